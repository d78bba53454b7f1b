/** The options that a run got, beside those of today or of another run. */
import { splitPrefix } from '../../catalog/catalog';
import { sameValue, showValue, type Stored } from '../../catalog/option';
import type { Facts } from '../../logs/facts';
import { showFigure } from '../../logs/numbers';
import { messageOf, type Run } from '../../logs/run';
import { catalogOf, listOf, provenOptions } from '../../logs/run-options';
import { STOPPING_TESTS } from '../../logs/stopping-tests';
import { outcomeOf } from '../../logs/verdict';
import { rangeOf } from '../../text/source';
import type { Basis } from './basis';
import type { ComparisonRow } from './views';

interface Side {
  readonly value?: Stored;
  /** Surely left at its default. With no value either, we cannot tell. */
  readonly isUnset?: boolean;
  readonly text: string;
  readonly remark?: string;
}

/** The names that a run shows, and what it shows for any name. */
function sidesOf(run: Run): { names: string[]; of: (name: string) => Side } {
  const proven = provenOptions(run);
  const list = listOf(run);
  const hides = !run.allOptions && messageOf(run, 'gams') !== undefined;
  return {
    names: [...proven.keys()],
    of(name) {
      const { value, origin } = proven.get(name) ?? {};
      if (value === undefined) return list ? { isUnset: !hides, text: 'not listed' } : { text: 'not shown' };
      const listed = list?.find((option) => option.name === name);
      const remark = listed ? (listed.used ? undefined : 'not read before iteration 0') : `from ${origin ?? ''}`;
      return { value, text: showValue(value), remark };
    },
  };
}

function sideOfBasis({ options, isWhole }: Basis, name: string, isListed: boolean): Side {
  const now = options.get(name);
  if (!now) return { isUnset: isWhole && isListed, text: isWhole ? 'not set' : 'not set here' };
  return { value: now.value, text: now.value === undefined ? 'unknown' : showValue(now.value), remark: now.origin };
}

function rowOf(run: Run, name: string, a: Side, b: Side): ComparisonRow {
  const option = catalogOf(run).get(splitPrefix(name).name);
  const differs =
    a.value !== undefined && b.value !== undefined
      ? !sameValue(option, a.value, b.value)
      : (a.value ?? b.value) !== undefined && (a.isUnset === true || b.isUnset === true);
  return { name, values: [a.text, b.text], remarks: [a.remark, b.remark], differs };
}

function differencesFirst(names: readonly string[], row: (name: string) => ComparisonRow): ComparisonRow[] {
  return [...new Set(names)]
    .sort()
    .map(row)
    .sort((a, b) => Number(b.differs) - Number(a.differs));
}

export function optionsAgainstBasis(
  run: Run,
  basis: Basis | undefined,
  uriOf: (path: string) => string,
): ComparisonRow[] {
  const sides = sidesOf(run);
  return differencesFirst([...sides.names, ...(basis?.options.keys() ?? [])], (name) => {
    const isListed = listOf(run)?.some((option) => option.name === name) ?? false;
    const at = basis?.options.get(name)?.at;
    return {
      ...rowOf(run, name, sides.of(name), basis ? sideOfBasis(basis, name, isListed) : { text: '' }),
      place: at && { uri: uriOf(at.source.path), range: rangeOf(at.source, at) },
    };
  });
}

export function optionsAgainstRun(run: Run, other: Run): ComparisonRow[] {
  const mine = sidesOf(run);
  const theirs = sidesOf(other);
  // One run may prove a default, such as max_iter, that neither has set.
  const isListed = (name: string): boolean =>
    [run, other].some((one) => listOf(one)?.some((option) => option.name === name));
  return differencesFirst([...mine.names, ...theirs.names], (name) => {
    const sides = [mine.of(name), theirs.of(name)].map((side) => (isListed(name) ? side : { ...side, isUnset: false }));
    return rowOf(run, name, ...(sides as [Side, Side]));
  });
}

const RESULTS: readonly (readonly [string, (facts: Facts) => Stored | undefined])[] = [
  ['Result', outcomeOf],
  ['Ipopt', ({ run }) => run.version],
  ['Iterations', ({ run }) => run.iterations],
  ['Objective', ({ run }) => run.final.Objective?.unscaled],
  ...STOPPING_TESTS.map(
    ({ line }, i) => [line, ({ tests }: Facts) => tests[i] && showFigure(tests[i].figure)] as const,
  ),
];

export function resultsOf(first: Facts, second: Facts): ComparisonRow[] {
  return RESULTS.map(([name, valueOf]) => {
    const [a = '', b = ''] = [first, second].map((one) => showValue(valueOf(one) ?? 'not shown'));
    return { name, values: [a, b], differs: false };
  });
}
