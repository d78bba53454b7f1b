import type { Catalog } from '../catalog/catalog';
import type { OptionSet } from '../catalog/interactions/option-set';
import type { Offered, Verdict } from '../catalog/judge';
import type { Option } from '../catalog/option';
import type { Analysis } from '../matpower/analysis';
import type { OptionFile } from '../optfile/option-file';
import type { Edit, Location } from '../text/source';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** What a fix does that no edit of the text can. */
export type Action = { readonly kind: 'resave' } | { readonly kind: 'add-extra-option'; readonly entry: string };

export interface Fix {
  readonly title: string;
  /** In the file of the finding. */
  readonly edits: readonly Edit[];
  /** It has one sure meaning, so it may be applied unasked. */
  readonly sure?: boolean;
  readonly action?: Action;
}

export interface Finding {
  readonly at: Location;
  readonly message: string;
  /** The rule's own, when absent. */
  readonly severity?: Severity;
  readonly fixes?: readonly Fix[];
  readonly faded?: boolean;
  readonly related?: readonly { readonly at: Location; readonly message: string }[];
}

/** What becomes of something that Ipopt does not accept. That depends on the rest of the file or of the run. */
export interface Consequence {
  readonly severity: Severity;
  /** A whole sentence. */
  readonly outcome: string;
}

export interface WrittenValue {
  readonly at: Location;
  readonly offered: Offered;
  /** Absent when the name is unknown. */
  readonly verdict: Verdict | undefined;
  readonly consequence: () => Consequence;
  /** Absent when the value is computed. Takes the new value as an option file would spell it. */
  readonly rewrite?: (token: string, option: Option) => Edit;
}

/** An option as someone wrote it, in a file or in a script. */
export interface Setting {
  readonly catalog: Catalog;
  /** Absent in a script. */
  readonly file?: OptionFile;
  /** Without its prefix. */
  readonly name: string;
  readonly nameAt: Location;
  /** False when the name is computed. */
  readonly canRename: boolean;
  /** Found whatever the name's letter case. */
  readonly option: Option | undefined;
  readonly consequence: () => Consequence;
  readonly value: WrittenValue | undefined;
}

/** Options that act together: those of a file, or those of one solve. */
export interface Combination {
  readonly set: OptionSet;
  /** Where the user set each option. */
  readonly places: ReadonlyMap<string, Location>;
  /** Whether a program that we cannot see may set the others. */
  readonly isOpen: boolean;
  /** Whether a conflict is sure to be met. */
  readonly isReached: boolean;
  /** An edit, in the file of `near`, that gives an option a value. */
  assign(name: string, token: string, near: Location): Edit | undefined;
}

export interface Example {
  readonly language: 'ipopt' | 'matlab';
  readonly text: string;
  /** Further files in the same folder. */
  readonly files?: Readonly<Record<string, string>>;
  readonly settings?: object;
  /** The text after the first fix. */
  readonly fixed?: string;
}

export interface Rule {
  readonly code: string;
  readonly severity: Severity;
  /** Markdown, for the rule reference. */
  readonly explanation: string;
  readonly example: Example;
  checkFile?(file: OptionFile): Iterable<Finding>;
  checkSetting?(setting: Setting): Finding | undefined;
  checkCombinations?(combinations: readonly Combination[]): Iterable<Finding>;
  checkScript?(analysis: Analysis): Iterable<Finding>;
}
