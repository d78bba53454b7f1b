/** What each language gives the rest of the server. */
import type { Option } from '../catalog/option';
import type { Analysis, Setup } from '../model/analysis';
import type { Host } from '../model/host';
import type { EvaluatedId } from '../model/languages';
import type { Rule } from '../rules/rule';
import type { Source, Span } from '../text/source';

/** Where an option's name stands, or may stand. */
export interface NamePlace extends Span {
  /** What would finish the statement after the name, so that it can be read. */
  readonly ending: string;
  /** Where the statement ends now. */
  readonly statementEnd: number;
  /** Typed after a completed name to lead on to its value, when nothing follows it yet. */
  readonly separator?: string;
}

export interface CursorPlace {
  readonly name: NamePlace;
  /** Set when it is the name's value that is being typed. */
  readonly value?: Span & { readonly inString: boolean };
}

/** One of a host's own options, or a value for one. */
export interface Term {
  readonly label: string;
  readonly note?: string;
  /** With names between backticks. Only a term that has one gets a hover. */
  readonly meaning?: string;
}

export interface Terms {
  readonly replaces: Span;
  readonly isValue: boolean;
  readonly terms: readonly Term[];
}

export interface Language {
  readonly id: EvaluatedId;
  /** The rules that live beside its hosts, by the headings of the rule reference. */
  readonly rules: Readonly<Record<string, readonly Rule[]>>;
  /** A cheap test of whether a file deserves a look that nobody asked for. */
  mayConcernIpopt(script: Source, setup: Setup): boolean;
  /** Loads what `analyse` needs for this script, and for what it becomes by a completion or a fix. */
  prepare?(script: Source): Promise<void>;
  analyse(script: Source, setup: Setup): Analysis;
  /** What the user is typing, in a statement that may be far from whole. */
  placeAt(source: Source, offset: number): CursorPlace | undefined;
  /** Where a number is not written as in an option file. */
  spellNumber?(option: Option, token: string): string;
  /** What may stand at a place that is for a host's own option, not Ipopt's. */
  termsAt?(source: Source, offset: number, versions: Setup['versions']): Terms | undefined;
  /** The host, where the text before a name is enough to show that it is one of Ipopt's, as `ipopt.opts.` is. */
  hostByPrefix(text: string, nameStart: number): Host | undefined;
}
