/** What the log's panel asks for and shows. Types only, so that the client can import them. */
import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { Advice } from '../../logs/advice/advice';
import type { History } from './history';

/** Text that is read on its own: a file, a selection, or the output of a notebook's cell. */
export interface LogPart {
  readonly text: string;
  /** Counted from 1. */
  readonly cell?: number;
}

export interface LogChoice {
  /** Among the runs. The last one, unless this or `line` says otherwise. */
  readonly run?: number;
  /** Picks the run around this line. */
  readonly line?: number;
  readonly compared?: number;
  /** The `id` of the option file or solve to hold the run against. */
  readonly basis?: string;
}

/** One entry for each row. Null stands for a number that is not finite. */
export interface Curves {
  readonly line: readonly number[];
  readonly iter: readonly number[];
  readonly objective: readonly (number | null)[];
  /** These three are log10 of the figure, so a zero is null too. */
  readonly inf_pr: readonly (number | null)[];
  readonly inf_du: readonly (number | null)[];
  readonly mu: readonly (number | null)[];
  /** The first and last iteration of each phase. */
  readonly restoration: readonly (readonly [number, number])[];
  /** `constr_viol_tol`, the one tolerance that limits a column. */
  readonly tolerance?: { readonly log10: number; readonly label: string };
  /** The plot in words. */
  readonly description: string;
}

export interface EditView extends TextEdit {
  readonly uri: string;
  /** In a notebook, the range lies within this cell. Counted from 1. */
  readonly cell?: number;
  readonly isNewFile: boolean;
}

export interface AdviceView extends Pick<Advice, 'kind' | 'text'> {
  /** "max_iter 3000" */
  readonly setting?: string;
  readonly action?: {
    /** "Set max_iter 3000 in ipopt.opt" */
    readonly title: string;
    readonly edits: readonly EditView[];
    /** To be stored once the edits are made. */
    readonly history?: History;
  };
  /** Why there is no edit, or why it may not arrive. */
  readonly remark?: string;
}

export interface TestView {
  readonly option: string;
  readonly measure: string;
  readonly figure: string;
  readonly limit: string;
  readonly result: 'met' | 'missed' | 'cannot tell';
  /** Where the limit came from, and anything else to know. */
  readonly remark: string;
}

export interface Place {
  readonly uri: string;
  readonly range: Range;
}

export interface ComparisonRow {
  readonly name: string;
  readonly values: readonly [string, string];
  readonly differs: boolean;
  /** Under each value. */
  readonly remarks?: readonly [string | undefined, string | undefined];
  /** Where the second value is set. */
  readonly place?: Place;
}

interface RunView {
  readonly index: number;
  /** Among the parts of the log. */
  readonly part: number;
  readonly curves: Curves;
}

export interface LogView {
  /** A label for each. */
  readonly runs: readonly string[];
  readonly shown: RunView;
  readonly compared?: RunView & { readonly results: readonly ComparisonRow[] };
  readonly summary: string;
  readonly level: 'success' | 'warning' | 'error' | 'unfinished';
  /** Against the run that the log held before. */
  readonly rerun?: { readonly text: string; readonly level: 'success' | 'warning' };
  readonly tests: readonly TestView[];
  readonly advice: readonly AdviceView[];
  readonly failed: NonNullable<History['failed']>;
  readonly notes: readonly AdviceView[];
  /** Against the compared run, or else against the basis. */
  readonly options: readonly ComparisonRow[];
  readonly bases: readonly { readonly id: string; readonly label: string }[];
  readonly basis: string;
  /** The run's Ipopt, when `ipopt.version` names another. */
  readonly otherVersion?: string;
  /** To be stored, and sent with the next request. */
  readonly history?: History;
}

/** The problem completes "The file ...". */
export type LogPanelData = LogView | { readonly problem: string };
