/** A host is a program that calls Ipopt. It stacks a few layers of options, and the strongest wins. */
import type { Option, Stored } from '../catalog/option';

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

export interface Host {
  readonly id: string;
  readonly title: string;
  /** Weakest first. */
  readonly layers: readonly Layer[];
  /** What it sets before the user has a say. */
  readonly defaults: ReadonlyMap<string, Stored>;
  /** The options that it may set from the model, each with the words that follow "It sets this option". */
  readonly derived?: ReadonlyMap<string, string>;
  /** Matches the names of the option files that no other program reads. */
  readonly optionFileNames?: RegExp;
  /** The options that it adds to Ipopt's. A function, so that they load only when needed. */
  readonly ownOptions?: () => readonly Option[];
  /** The prefixes under which it looks up its own options, in lower case and with the dot. */
  readonly prefixes?: readonly string[];
  /** What it does when Ipopt refuses a line of the option file. It stops, unless this says otherwise. */
  readonly afterBadLine?: 'stops' | 'solves-on';
}
