import type { Catalog } from '../catalog/catalog';
import type { OptionSet } from '../catalog/interactions/option-set';
import type { Offered, Verdict } from '../catalog/judge';
import type { Option } from '../catalog/option';
import type { Analysis, Rewrite } from '../model/analysis';
import type { Finding, Fix, Severity } from '../model/finding';
import type { Host } from '../model/host';
import type { LanguageId } from '../model/languages';
import type { Reach } from '../model/solve';
import type { OptionFile } from '../optfile/option-file';
import type { Edit, Location, Source } from '../text/source';

/** What becomes of something that Ipopt does not accept. That depends on the rest of the file or of the run. */
export interface Consequence {
  readonly severity: Severity;
  /** A whole sentence. */
  readonly outcome: string;
}

export interface WrittenValue {
  readonly at: Location;
  /** As the user wrote it, for a message. */
  readonly shown: string;
  readonly offered: Offered;
  /** What another option would be offered. */
  readonly offerTo: (option: Option) => Offered;
  /** Absent when the name is unknown. */
  readonly verdict: Verdict | undefined;
  readonly consequence: () => Consequence;
  /** Absent when the value is computed. */
  readonly rewrite?: Rewrite;
}

export type SetterType = 'number' | 'integer' | 'string' | 'switch';

/** A function that sets options of one type. */
export interface Setter {
  readonly type: SetterType;
  readonly at: Location;
  /** Its own, and those of the others of its family. */
  readonly names: ReadonlyMap<SetterType, string>;
}

/** An option as someone wrote it, in a file or in a script. */
export interface Assignment {
  readonly catalog: Catalog;
  /** Absent in a script. */
  readonly file?: OptionFile;
  readonly host?: Host;
  /** Without its prefix. */
  readonly name: string;
  readonly nameAt: Location;
  /** False when the name is computed. */
  readonly canRename: boolean;
  /** Found whatever the name's letter case. */
  readonly option: Option | undefined;
  readonly consequence: () => Consequence;
  readonly value: WrittenValue | undefined;
  readonly setter?: Setter;
  /** Set when other code may read the name or the value, so that no fix is safe. */
  readonly isShared?: boolean;
}

/** Options that act together: those of a file, or those of one solve. */
export interface Combination {
  readonly host?: Host;
  readonly set: OptionSet;
  /** Where the user set each option. */
  readonly places: ReadonlyMap<string, Location>;
  /** Whether a program that we cannot see may set the others. */
  readonly isOpen: boolean;
  /** Whether a conflict is sure to be met. */
  readonly reach: Reach;
  /** An edit, in the file of `near`, that gives an option a value. */
  assign(name: string, token: string, near: Location): Edit | undefined;
}

export interface Example {
  readonly language: 'ipopt' | LanguageId;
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
  /** The same slip in other languages, where it does not follow from an option file's. */
  readonly also?: Readonly<Partial<Record<LanguageId, string>>>;
  checkFile?(file: OptionFile): Iterable<Finding>;
  checkAssignment?(assignment: Assignment): Finding | undefined;
  checkCombinations?(combinations: readonly Combination[]): Iterable<Finding>;
  /** For the comments in code of any language. */
  checkComments?(source: Source): Iterable<Finding>;
  checkScript?(analysis: Analysis): Iterable<Finding>;
}

export interface Fact {
  readonly at: Location;
  readonly fixes?: readonly Fix[];
  /** Set when it holds only for some runs or releases. */
  readonly isDoubtful?: boolean;
}

/** For what only a host can know. The host reports the fact, and the rule puts it into words. */
export interface HostRule<F> extends Rule {
  describe(fact: F & Fact): Finding;
}
