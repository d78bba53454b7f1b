/** The data that the command line prints and the editor shows. Types only, so that the client can import them. */
import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { Notice } from '../model/solve';

export type ViewValue = number | string;

export interface ValueView {
  readonly known: boolean;
  /** When unknown: null, or the default if it is the caller that may change it. */
  readonly value: ViewValue | null;
  /** The value as people write it, or the candidates for an unknown one. */
  readonly display: string;
  readonly reason?: string;
  readonly candidates?: readonly ViewValue[];
  /** Set when Ipopt would refuse the name or the value. */
  readonly refused?: boolean;
  readonly layer: string;
  readonly layerTitle: string;
  readonly file?: string;
  readonly line?: number;
  readonly range?: Range;
}

export interface OptionView extends ValueView {
  /** Strongest first. */
  readonly overridden: readonly ValueView[];
}

export interface SolveView {
  readonly host: string;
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

export interface Assumptions {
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
}

/** What only the panel needs. */
export interface PanelData extends Resolution {
  readonly summaries: Readonly<Record<string, string>>;
  /** For each solve, the options that it leaves alone. Null unless asked for. */
  readonly untouched: readonly (Readonly<Record<string, OptionView>> | null)[];
}

export type ExportFormat = 'ipopt.opt' | 'markdown' | 'json';

/** The program that an option file is checked for. */
export interface HostInfo {
  readonly id: string;
  readonly title: string;
  readonly by: 'comment' | 'name' | 'setting';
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
