import type { Analysis } from '../../model/analysis';
import type { Solve } from '../../model/solve';
import { isUnset } from '../../model/stack';
import { keyOf, type Span } from '../../text/source';
import { counted } from '../../text/wording';
import { distinctSolves } from './resolution';

export interface Lens {
  readonly span: Span;
  readonly title: string;
  /** The default is `resolve`. */
  readonly command?: 'resolve' | 'explain';
  /** Among the solves of the resolution; to explain, the line of a run. */
  readonly index: number;
}

function titleOf({ kind, call, stack, usesIpopt }: Solve, results: number): string {
  if (results > 1) return `Ipopt options: ${results} results`;
  if (kind === 'opaque-call') return `Ipopt options: handed to ${call.name}`;
  if (usesIpopt === false) return 'Ipopt is not the solver';
  const set = [...stack.histories].filter(([, { current }]) => !isUnset(current));
  const unknown = set.filter(([name, { current }]) => !stack.agreed(name, current.candidates)).length;
  return `Ipopt options: ${counted(set.length - unknown, 'value')} known${unknown > 0 ? `, ${unknown} not` : ''}`;
}

/** One for each place that solves. */
export function lensesOf(analysis: Analysis): Lens[] {
  const places = new Map<string, { solve: Solve; index: number; results: number }>();
  for (const [index, solve] of (analysis.concernsIpopt ? distinctSolves(analysis) : []).entries()) {
    const place = places.get(keyOf(solve.at)) ?? { solve, index, results: 0 };
    places.set(keyOf(solve.at), { ...place, results: place.results + 1 });
  }
  return [...places.values()].map(({ solve, index, results }) => ({
    span: solve.at,
    title: titleOf(solve, results),
    index,
  }));
}
