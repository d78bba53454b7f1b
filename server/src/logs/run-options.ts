/** The value that an option had in a run, and how we know. */
import { stockCatalog, type Catalog } from '../catalog/catalog';
import type { Stored } from '../catalog/option';
import { NEWEST_SERIES, parseRelease, type Release } from '../catalog/release';
import { parseNumber } from './numbers';
import { endedInRestoration, messageOf, type ListedOption, type Run } from './run';

export interface OptionValue {
  /** Undefined when it is set to something that we cannot tell. */
  readonly value: Stored | undefined;
  readonly source: 'log' | 'option-file' | 'script' | 'assumed';
  /** In words: "line 3 of ipopt.opt". */
  readonly origin: string;
  /** Nothing that we know of sets it. */
  readonly isDefault?: true;
  /** The host sets it over the user's script. */
  readonly isForced?: boolean;
}

/** What the option file or script beside a log sets now. */
export type CurrentOptions = ReadonlyMap<string, OptionValue>;

export function releaseOf(run: Run): Release | undefined {
  return parseRelease(run.version ?? '');
}

export function catalogOf(run: Run): Catalog {
  return stockCatalog(releaseOf(run) ?? parseRelease(NEWEST_SERIES) ?? '');
}

export function listOf(run: Run): readonly ListedOption[] | undefined {
  return run.allOptions ?? run.userOptions;
}

function storedOf(text: string): Stored {
  return /^[-+.,\de]+$/.test(text) && !Number.isNaN(parseNumber(text)) ? parseNumber(text) : text;
}

/** Everything that the log proves, with or without a list. */
export function provenOptions(run: Run): Map<string, OptionValue> {
  const proven = new Map<string, OptionValue>();
  const prove = (name: string, value: Stored | undefined, origin: string): void => {
    if (value !== undefined && !proven.has(name)) proven.set(name, { value, source: 'log', origin });
  };
  for (const { name, value } of listOf(run) ?? []) prove(name, storedOf(value), "the log's list");
  for (const [name, value] of run.tolerances) prove(name, value, "the log's convergence checks");
  prove('linear_solver', run.linearSolver, "the log's version line");
  if (run.exit?.status === 'Maximum_Iterations_Exceeded' && run.rows.length > 0 && !endedInRestoration(run))
    prove('max_iter', run.iterations, "the log's iteration count");
  if (run.hessianEvaluations === 0 && !run.hessianEntries && run.iterations)
    prove('hessian_approximation', 'limited-memory', "the log's count of Hessian evaluations");
  return proven;
}

/** GAMS changes these defaults, in some releases or all, and hides that from the list. */
const HIDDEN_BY_GAMS = ['constr_viol_tol', 'acceptable_iter', 'mu_strategy', 'max_iter', 'max_wall_time'];

/** Gives a function that answers for any option: from the log, else from the files of today, else by assumption. */
export function optionsOf(run: Run, current: CurrentOptions): (name: string) => OptionValue {
  const proven = provenOptions(run);
  const catalog = catalogOf(run);

  function unlisted(name: string): OptionValue | undefined {
    const now = current.get(name);
    const requested = run.requested?.find((option) => option.name === name);
    // The option file beats the AMPL executable's command line.
    if (!requested || now?.source === 'option-file') return now;
    return { value: storedOf(requested.value), source: 'assumed', origin: 'the echo of the command line' };
  }

  function byDefault(name: string): OptionValue {
    const option = catalog.get(name);
    const value = option?.defaultVaries ? undefined : option?.default;
    if (run.allOptions)
      return { value, isDefault: true, source: 'log', origin: "the default, as the log's full list lacks it" };
    if (messageOf(run, 'gams') && HIDDEN_BY_GAMS.includes(name))
      return { value: undefined, source: 'assumed', origin: 'GAMS, which does not list its own defaults' };
    const origin = listOf(run) ? "the default, as the log's list lacks it" : 'the default';
    return { value, isDefault: true, source: 'assumed', origin };
  }

  return (name) => proven.get(name) ?? (listOf(run) ? undefined : unlisted(name)) ?? byDefault(name);
}

export type RunOptions = ReturnType<typeof optionsOf>;

export function numberOf({ value }: OptionValue): number | undefined {
  return value === 'inf' ? Infinity : typeof value === 'number' ? value : undefined;
}
