/** What a log holds about one solve. Lines are counted from 1. */
import type { Exit } from './exits';
import type { MessageKind } from './messages';

/** A row of the iteration table, under Ipopt's own column names. */
export interface Row {
  readonly line: number;
  readonly iter: number;
  readonly restoration: boolean;
  readonly objective: number;
  readonly inf_pr: number;
  readonly inf_du: number;
  readonly lg_mu: number;
  readonly d_norm: number;
  readonly lg_rg: number | null;
  readonly alpha_du: number;
  readonly alpha_pr: number;
  readonly step: string;
  readonly ls: number;
  readonly info: string;
}

export interface ListedOption {
  readonly name: string;
  readonly value: string;
  /** Whether Ipopt had read it before iteration 0. That does not tell whether it had an effect. */
  readonly used: boolean;
}

/** A warning, with its repeats counted. */
export interface Message {
  readonly kind: MessageKind;
  /** What the groups of its pattern matched. */
  readonly parts: readonly string[];
  count: number;
  /** Of the last repeat. */
  line: number;
}

interface Figure {
  readonly scaled: number;
  readonly unscaled: number;
}

export type FigureName =
  | 'Objective'
  | 'Dual infeasibility'
  | 'Constraint violation'
  | 'Variable bound violation'
  | 'Complementarity'
  | 'Overall NLP error';

export interface Run {
  readonly line: number;
  lastLine: number;
  /** As printed, so it may be "3.12" or "trunk". */
  version?: string;
  linearSolver?: string;
  /** From `print_user_options yes`. A host can hide its own settings from it. */
  userOptions?: ListedOption[];
  /** From `print_level` 6. It hides nothing. */
  allOptions?: ListedOption[];
  /** What the AMPL executable echoed from its command line. */
  requested?: ListedOption[];
  /** From `print_level` 7. */
  readonly tolerances: Map<string, number>;
  variables?: number;
  /** How many variables have a bound. */
  bounded?: number;
  equalities?: number;
  inequalities?: number;
  hessianEntries?: number;
  hessianEvaluations?: number;
  /** The log shows a program that computes the derivatives itself. */
  hostDifferentiates?: boolean;
  hasTable?: boolean;
  readonly rows: Row[];
  iterations?: number;
  /** The table after the iteration count. */
  readonly final: Partial<Record<FigureName, Figure>>;
  exception?: string;
  exit?: Exit;
  readonly messages: Message[];
}

export function messageOf(run: Run, kind: MessageKind): Message | undefined {
  return run.messages.find((message) => message.kind === kind);
}

/** The model's own error, if it ended the run. It goes to another stream, so it may also come before all the rest. */
export function lastFault({ messages, exit, line: first, lastLine }: Run): string | undefined {
  const fault = messages.find(({ kind, line }) => kind === 'model-fault' && (line > lastLine || line < first));
  return exit ? undefined : fault?.parts[0];
}

/** Then the user's tests were not being applied, and the final table rests on restoration's multipliers. */
export function endedInRestoration(run: Run): boolean {
  if (run.exit?.status === 'Solve_Succeeded') return false;
  if (run.exit?.fromRestoration === 'always' || messageOf(run, 'restoration-limit')) return true;
  return run.rows.at(-1)?.restoration ?? run.exit?.fromRestoration === 'mostly';
}
