/** The data that the command line prints and the editor shows. Types only, so that the client can import them. */
import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { Role } from '../model/host';
import type { Notice, Solve } from '../model/solve';

type ViewValue = number | string;

export interface ValueView {
  readonly known: boolean;
  /** When unknown: null, or the default if it is the caller that may change it. */
  readonly value: ViewValue | null;
  /** The value as people write it, or the candidates for an unknown one. */
  readonly display: string;
  readonly reason?: string;
  /** The part of the reason that other values may share. It completes "The value ...". */
  readonly cause?: string;
  readonly candidates?: readonly ViewValue[];
  /** Set when Ipopt would refuse the name or the value. */
  readonly refused?: boolean;
  /** In the panel, the message of the error that a refused value gets. */
  readonly error?: string;
  readonly layer: string;
  readonly layerTitle: string;
  readonly role: Role;
  /** Set when the place may only change the value: the title of the layer that holds otherwise. Left out of JSON. */
  readonly otherwiseFrom?: string;
  /** Set on a beaten value that was the user's last word, so that its loss is most likely unwanted. */
  readonly lost?: boolean;
  readonly file?: string;
  /** In a notebook. The line and the range are then within the cell. */
  readonly cell?: number;
  readonly line?: number;
  readonly range?: Range;
}

export interface OptionView extends ValueView {
  /** Set when some line of the user's bears on the option. */
  readonly written?: boolean;
  /** Strongest first. */
  readonly overridden: readonly ValueView[];
}

export interface SolveView {
  readonly host: string;
  readonly hostTitle: string;
  readonly kind: Solve['kind'];
  /** Why none of its values is certain to be what Ipopt gets. It completes "Each value ...". */
  readonly doubt?: string;
  /** In a notebook. The line is then within the cell. */
  readonly cell?: number;
  readonly line: number;
  readonly call: string | null;
  readonly usesIpopt: boolean | null;
  readonly label: string;
  readonly notices: readonly Notice[];
  /** Which option file was read or looked for. */
  readonly optionFile: string;
  readonly options: Readonly<Record<string, OptionView>>;
  /** Options that a user function removed, so that Ipopt's default holds. */
  readonly removed: Readonly<Record<string, OptionView>>;
}

/** A solve that reads an option file. */
export interface ReaderView extends Pick<SolveView, 'host' | 'cell' | 'line' | 'label'> {
  readonly script: string;
  /** Among the solves of that script. */
  readonly index: number;
  /** False when only a run can tell whether it gets to the file. */
  readonly certain: boolean;
}

interface Assumptions {
  readonly ipoptVersion: string;
  readonly matpowerVersion: string;
  readonly workingDirectory: string | null;
}

export interface Resolution {
  readonly script: string;
  readonly assumed: Assumptions;
  /** The programs that are assumed: "MATPOWER 8.1", "Ipopt 3.14.19". */
  readonly programs: readonly string[];
  readonly notices: readonly Notice[];
  readonly solves: readonly SolveView[];
  /** For an option file. */
  readonly readers?: readonly ReaderView[];
}

/** A `cause` that many values have, and the sentence that says it for all of them. */
export interface SharedCause {
  readonly cause: string;
  readonly text: string;
}

/** What only the panel needs. */
export interface PanelData extends Resolution {
  readonly summaries: Readonly<Record<string, string>>;
  /** For each solve. */
  readonly sharedCauses: readonly (readonly SharedCause[])[];
  /** For each solve, the option file that it reads, where there is just one. */
  readonly optionFiles: readonly (string | null)[];
  /** For each solve, the options that it leaves alone. Null unless asked for. */
  readonly untouched: readonly (Readonly<Record<string, OptionView>> | null)[];
}

export type ExportFormat = 'ipopt.opt' | 'markdown' | 'json';

/** The program that an option file is checked for. */
export interface HostInfo {
  readonly id: string;
  readonly title: string;
  readonly by: 'comment' | 'name' | 'setting';
  /** Where no host is chosen: those of the scripts that read the file, as in "MATPOWER, perhaps Pyomo". */
  readonly readBy?: string;
  /** Whether the setting alone decides. If not, another host takes a comment. */
  readonly followsSetting: boolean;
  /** Each with the edit that names it in a comment. */
  readonly choices: readonly { readonly id: string; readonly title: string; readonly edit: TextEdit }[];
}

export interface BrowsedOption {
  readonly name: string;
  readonly category: string;
  readonly brief: string;
  readonly summary: string;
  readonly description: string;
  /** The default first. */
  readonly values: readonly string[];
  readonly isChoice: boolean;
  readonly isText: boolean;
}
