import { showValue } from '../../catalog/option';
import type { Analysis } from '../../model/analysis';
import { overriddenIn } from '../../model/overrides';
import type { Solve } from '../../model/solve';
import { isUnset, isWritten, type Given } from '../../model/stack';
import { fileNameOf, keyOf, type Span } from '../../text/source';
import { counted, excerpt } from '../../text/wording';
import { distinctSolves } from './resolution';

export interface Lens {
  readonly span: Span;
  readonly title: string;
  /** The default is `resolve`. */
  readonly command?: 'resolve' | 'explain';
  /** Among the solves of the resolution; to explain, the line of a run. */
  readonly index: number;
}

/** What people ask about first. */
const HEADLINES = ['tol', 'max_iter', 'linear_solver'];
const MOST_VALUES = 2;

/** The options that the user set, the most telling first. */
function writtenNames({ stack }: Solve): string[] {
  const names = [...stack.histories].flatMap(([name, history]) => (isWritten(history) ? name : []));
  return [...new Set([...HEADLINES.filter((name) => names.includes(name)), ...names])];
}

/** "tol 1e-7 · max_iter 600 · 2 settings overridden" */
function summaryOf(solve: Solve): string[] {
  const { stack, host, optionFiles } = solve;
  const refusedFile = optionFiles.find(({ file }) => file?.reading.refused);
  if (refusedFile) return [`${excerpt(fileNameOf(refusedFile.path))} does not load`];
  const names = writtenNames(solve);
  const set = [...stack.histories].flatMap(([name, { current }]) => (isUnset(current) ? [] : name));
  const givenFor = (name: string): Given | undefined => stack.agreed(name, stack.candidatesOf(name));
  const values = names.flatMap((name) => {
    const given = givenFor(name);
    return given && !given.refused ? `${excerpt(name)} ${excerpt(showValue(given.stored))}` : [];
  });
  const troubles = Object.entries({
    refused: set.filter((name) => givenFor(name)?.refused),
    overridden: names.filter((name) => overriddenIn(solve, name).length > 0),
    unknown: names.filter((name) => set.includes(name) && !givenFor(name)),
  }).filter(([, { length }]) => length > 0);
  const counts = troubles.map(([word, { length }], i) => `${i === 0 ? counted(length, 'setting') : length} ${word}`);
  const parts = [...values.slice(0, MOST_VALUES), ...counts];
  if (stack.open) return [...parts, parts.length > 0 ? 'the rest unknown' : 'only a run can tell its options'];
  if (counts.length === 0 && values.length > MOST_VALUES) return [...parts, `${values.length - MOST_VALUES} more`];
  return parts.length > 0 ? parts : [`${host.title}'s defaults`];
}

/** "3 results · tol varies" */
function variationOf(solves: readonly Solve[]): string[] {
  const names = [...new Set(solves.flatMap(writtenNames))];
  const varying = names.filter((name) => new Set(solves.map(({ stack }) => stack.valueOf(name))).size > 1);
  const which = varying.length > MOST_VALUES ? counted(varying.length, 'option') : varying.map(excerpt).join(' and ');
  return [`${solves.length} results`, ...(which ? [`${which} ${varying.length > 1 ? 'vary' : 'varies'}`] : [])];
}

/** Only a call that surely goes to Ipopt may read as what Ipopt gets. */
function leadOf({ kind, usesIpopt, doubt }: Solve): string {
  if (kind === 'preview') return 'Builds';
  if (doubt) return 'Ipopt may get';
  if (kind === 'unused-options') return 'Ipopt would get';
  return usesIpopt ? 'Ipopt' : 'If Ipopt solves';
}

function titleOf(solve: Solve, all: readonly Solve[]): string {
  if (solve.kind === 'opaque-call') return `Ipopt options: handed to ${excerpt(solve.call.name)}`;
  if (all.every(({ usesIpopt }) => usesIpopt === false)) return 'Ipopt is not the solver';
  return `${leadOf(solve)}: ${(all.length > 1 ? variationOf(all) : summaryOf(solve)).join(' · ')}`;
}

/** One for each place that solves. */
export function lensesOf(analysis: Analysis): Lens[] {
  const places = new Map<string, { solve: Solve; index: number; all: Solve[] }>();
  for (const [index, solve] of (analysis.concernsIpopt ? distinctSolves(analysis) : []).entries()) {
    const place = places.get(keyOf(solve.at)) ?? { solve, index, all: [] };
    place.all.push(solve);
    places.set(keyOf(solve.at), place);
  }
  return [...places.values()].map(({ solve, index, all }) => ({ span: solve.at, title: titleOf(solve, all), index }));
}
