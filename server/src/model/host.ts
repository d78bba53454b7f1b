/** A host is a program that calls Ipopt. It stacks a few layers of options, and the strongest wins. */
import type { HostFacts } from '../catalog/host-facts';

/** Shared code asks for a layer's role, never for its id. */
export type Role = 'default' | 'derived' | 'user' | 'forced' | 'file';

export interface Layer {
  readonly id: string;
  readonly title: string;
  readonly role: Role;
}

export const IPOPT_DEFAULT: Layer = { id: 'ipopt-default', title: 'Ipopt default', role: 'default' };
export const OPTION_FILE: Layer = { id: 'option-file', title: 'Option file', role: 'file' };

/** The layer that holds a host's `defaults`. */
export function defaultsLayer({ id, title }: Pick<Host, 'id' | 'title'>): Layer {
  return { id: `${id}-default`, title: `${title} default`, role: 'default' };
}

export interface Host extends HostFacts {
  /** Weakest first. */
  readonly layers: readonly Layer[];
  /** Matches the names of the option files that no other program reads. */
  readonly optionFileNames?: RegExp;
  /** The other forms that it takes, each for the files that its `optionFileNames` match. */
  readonly variants?: readonly Host[];
  /** Completes "The solve ..." for an option that a script sets and Ipopt refuses. */
  readonly failure?: string;
  /** The options for which Ipopt asks the program for more, as `user-scaling` does, and which it answers. */
  readonly supports?: readonly string[];
  /** Set when the console's level is fixed before the option file is read: what the user sets in place of `print_level`. */
  readonly consoleSetting?: string;
  readonly passesNoMultipliers?: boolean;
  /** What its interface calls the type that each kind of number must have: "a double". */
  readonly numberTypes?: { readonly integer: string; readonly number: string };
}

/** The higher, the stronger. */
export function strengthOf({ layers }: Host, layer: Layer): number {
  return layers.findIndex(({ id }) => id === layer.id);
}

export function failureUnder(host: Host | undefined): string {
  return host?.failure ?? 'stops with an error';
}
