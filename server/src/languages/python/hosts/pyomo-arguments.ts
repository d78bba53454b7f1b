/** What the arguments of Pyomo's calls say about options. */
import { because } from '../../../model/cause';
import type { Fault } from '../../../model/finding';
import { lostOption } from '../../../rules/scripts/lost-option';
import { EMPTY, entryOf, type Contents } from '../evaluation/dicts';
import type { Table } from '../evaluation/heap';
import type { Call } from '../evaluation/run';
import {
  ABSENT,
  candidatesOf,
  causeOf,
  either,
  mapCandidates,
  NONE,
  orElse,
  present,
  str,
  type Value,
} from '../evaluation/values';
import { faultsAt } from '../recorder';
import { type Driver } from './pyomo-drivers';
import { PLACES } from './pyomo-places';

const PAIR = /([^\s=]+)(?:\s*=\s*|\s+)("[^"]*"|'[^']*'|\S*)/dg;

export function withoutNone(value: Value): Value {
  return mapCandidates(value, (one) => (one.kind === 'none' ? ABSENT : one));
}

/** The value of whichever of `names` the call has. */
export function keywordAmong({ keywords }: Call, names: readonly string[]): Value | undefined {
  return names.map((name) => present(withoutNone(keywords.entries.get(name) ?? NONE))).find(Boolean);
}

export function timeLimitOf(driver: Driver, config: Table, { keywords }: Call): Value {
  const { timeLimit } = PLACES[driver];
  const configured = driver === 'cyipopt' || driver === 'appsi' ? undefined : config.entries.get('time_limit');
  if (!timeLimit) return withoutNone(configured ?? ABSENT);
  if (!configured) return withoutNone(keywords.entries.get(timeLimit) ?? ABSENT);
  const given = entryOf(keywords, timeLimit);
  return withoutNone(orElse(driver === 'v2' ? withoutNone(given) : given, configured));
}

/** Under appsi_ipopt, the arguments of `solve` take the place of the solver's options and of its time limit. */
export function replacedBySolve(
  config: Table,
  own: Contents,
  passed: Contents,
  call: Call,
): { kept: Contents; lost: Fault[] } {
  const limit = present(withoutNone(config.entries.get('time_limit') ?? NONE));
  const lost = faultsAt(lostOption, limit, () => ({ kind: 'time-limit', name: 'config.time_limit' }) as const);
  const given = withoutNone(call.keywords.entries.get('options') ?? NONE);
  if (given.kind === 'absent') return { kept: own, lost };
  if (candidatesOf(given).some(({ kind }) => kind !== 'table')) {
    const doubt = causeOf(given) ?? because.expression(call.at);
    const entries = new Map([...own.entries].map(([key, value]) => [key, either([value, ABSENT], doubt)]));
    return { kept: { ...own, entries }, lost };
  }
  for (const [name, value] of own.entries)
    if (!passed.rest && !passed.entries.has(name))
      lost.push(...faultsAt(lostOption, value, () => ({ kind: 'replaced-for-solve', name }) as const));
  return { kept: EMPTY, lost };
}

/** Reads 'tol=1e-6 max_iter=50'. */
export function pairsIn(value: Value | undefined): Contents {
  if (value?.kind !== 'str') return { ...EMPTY, rest: causeOf(value) };
  const { text, spelt, site } = value;
  const whole = spelt && spelt.end - spelt.start === text.length ? spelt : undefined;
  const place = ([from, to] = [0, 0]): typeof spelt =>
    whole && { ...whole, start: whole.start + from, end: whole.start + to };
  const entries = [...text.matchAll(PAIR)].map(({ 1: key = '', 2: token = '', indices = [] }) => {
    const at = place(indices[0]) ?? site?.at ?? value.literal;
    const own = at && { at, name: place(indices[1]), value: place(indices[2]), isInString: true };
    return [key, { ...str(token.replace(/^(['"])(.*)\1$/, '$2')), site: own }] as const;
  });
  return { entries: new Map(entries) };
}
