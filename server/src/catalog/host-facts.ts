import type { Option, Stored } from './option';

/** How a program that calls Ipopt changes its options. */
export interface HostFacts {
  readonly id: string;
  readonly title: string;
  /** What it sets before the user has a say. */
  readonly defaults: ReadonlyMap<string, Stored>;
  /** The options that it may set from the model, each with the words that follow "sets it". */
  readonly derived?: ReadonlyMap<string, string>;
  /** The options that it adds to Ipopt's. A function, so that they load only when needed. */
  readonly ownOptions?: () => readonly Option[];
  /** Each prefix that it looks under, in lower case and with the dot, and which options it looks for there. */
  readonly prefixes?: ReadonlyMap<string, (option: Option) => boolean>;
  /** What it does when Ipopt refuses a line of the option file. It stops, unless this says otherwise. */
  readonly afterBadLine?: 'stops' | 'solves-on';
}

/** What the host sets an option to. Null when that depends on the model. */
export function presetOf(host: HostFacts | undefined, name: string): Stored | null | undefined {
  return host?.derived?.has(name) ? null : host?.defaults.get(name);
}

/** The prefixes under which the host looks for an option. */
export function hostPrefixesOf(host: HostFacts | undefined, option: Option): string[] {
  return [...(host?.prefixes ?? [])].flatMap(([prefix, isRead]) => (isRead(option) ? prefix : []));
}
