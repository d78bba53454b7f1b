/** The solves that read an option file, and what becomes of its lines in each. */
import { showValue } from '../../catalog/option';
import type { Analysis } from '../../model/analysis';
import { strengthOf } from '../../model/host';
import { mayCallIpopt, type Solve } from '../../model/solve';
import type { Candidate, Candidates } from '../../model/stack';
import { isSamePath } from '../../text/paths';
import { fileNameOf, inCell, lineOf, type Location, type Source } from '../../text/source';
import { counted, excerpt, listed } from '../../text/wording';
import { shortList, type Markup } from '../markup';
import type { Lens } from '../scripts/lenses';
import { distinctSolves, labelsOf } from '../scripts/resolution';
import type { ReaderView } from '../views';

const MOST_SCRIPTS_NAMED = 3;

export interface Reader {
  readonly analysis: Analysis;
  readonly solve: Solve;
  /** Among the solves of the script's resolution. */
  readonly index: number;
  /** False when only a run can tell whether the solve gets to the file. */
  readonly isCertain: boolean;
}

export function readersOf({ path }: Source, analyses: readonly Analysis[]): Reader[] {
  return analyses.flatMap((analysis) =>
    distinctSolves(analysis).flatMap((solve, index) => {
      const { usesIpopt, reach, doubt, optionFiles, isGuess } = solve;
      const use = optionFiles.find(({ file }) => file && isSamePath(file.source.path, path) && !file.source.writtenBy);
      const runs = mayCallIpopt(solve) && reach !== 'never';
      if (!use || !runs || isGuess || !analysis.concernsIpopt) return [];
      const isCertain = usesIpopt === true && !doubt && !use.doubt && optionFiles.length === 1;
      return { analysis, solve, index, isCertain };
    }),
  );
}

export function readerViews(readers: readonly Reader[], nameOf: (path: string) => string): ReaderView[] {
  return readers.map(({ analysis, solve, index, isCertain }) => ({
    script: nameOf(analysis.script.path),
    index,
    cell: inCell(solve.at).cell,
    line: lineOf(inCell(solve.at)),
    label: labelsOf(analysis)[index] ?? '',
    host: solve.host.id,
    certain: isCertain,
  }));
}

/** "Read by study.m and sweep.m" */
export function readersLens(readers: readonly Reader[]): Lens[] {
  const namesOf = (some: readonly Reader[]): string[] => [
    ...new Set(some.map(({ analysis }) => excerpt(fileNameOf(analysis.script.path)))),
  ];
  const certain = namesOf(readers.filter(({ isCertain }) => isCertain));
  const others = namesOf(readers).filter((name) => !certain.includes(name));
  const list = (names: readonly string[]): string => {
    const rest = names.length - MOST_SCRIPTS_NAMED;
    return listed(rest > 1 ? [...names.slice(0, MOST_SCRIPTS_NAMED), counted(rest, 'other')] : names, 'and');
  };
  const parts = [
    certain.length > 0 && `Read by ${list(certain)}`,
    others.length > 0 && `${certain.length > 0 ? 'perhaps' : 'May be read'} by ${list(others)}`,
  ].filter(Boolean);
  return parts.length > 0 ? [{ span: { start: 0, end: 0 }, title: parts.join(' · '), index: 0 }] : [];
}

/** Marks up a place as "study.m:7", with a link. */
export type LinkTo = (at: Location) => string;

/** "`1e-5` in study.m:7" or "`250` (MATPOWER default)" */
function describeRival(markup: Markup, linkTo: LinkTo, rival: Candidate): string {
  const value = rival.kind === 'value' ? markup.code(excerpt(showValue(rival.stored))) : 'an unknown value';
  const [site] = rival.layer.role === 'forced' ? [] : rival.sites;
  return site ? `${value} in ${linkTo(site.at)}` : `${value} (${markup.text(rival.layer.title)})`;
}

function fateIn(markup: Markup, linkTo: LinkTo, path: string, name: string, reader: Reader): string | undefined {
  const { stack } = reader.solve;
  const { current, beaten = [] } = stack.histories.get(name) ?? {};
  const isMine = ({ layer, sites }: Candidate): boolean => layer.role === 'file' && sites[0]?.at.source.path === path;
  const mine = [current, ...beaten].flatMap((state) => state?.candidates ?? []).find(isMine);
  if (!current || !mine) return undefined;
  const rivalsIn = ({ candidates }: Candidates): Candidate[] =>
    candidates.filter(
      (one) => one.layer.role !== 'file' && (one.kind === 'unknown' ? !one.inherited : one.kind !== 'unset'),
    );
  const say = (verb: string, unsure: string, rivals: readonly Candidate[]): string => {
    const described = new Set(rivals.map((rival) => describeRival(markup, linkTo, rival)));
    return `${markup.bold(reader.isCertain ? verb : unsure)} ${listed([...described], 'or')}`;
  };
  const rank = ({ layer }: Candidate): number => strengthOf(stack.host, layer);
  const stronger = rivalsIn(current).filter((rival) => rank(rival) > rank(mine));
  const weaker = [current, ...beaten].map(rivalsIn).filter(({ length }) => length > 0);
  // The user's own value is the one worth telling of, also where the host has replaced it in between.
  const written = weaker.find((rivals) => rivals.some(({ layer }) => layer.role === 'user'));
  const rivals = stronger.length > 0 ? stronger : (written ?? weaker[0]);
  if (!rivals) return undefined;
  if (stack.agreed(name, [mine, ...rivals])) return say('Repeats', 'Repeats', rivals);
  if (stronger.length === 0) return say('Beats', 'May beat', rivals);
  return say(current.candidates.includes(mine) ? 'Loses on some runs to' : 'Loses to', 'May lose to', rivals);
}

/** What the line that sets `name` in the file at `path` beats, or loses to. */
export function fateOfLine(
  markup: Markup,
  linkTo: LinkTo,
  path: string,
  name: string,
  readers: readonly Reader[],
): string | undefined {
  const solvesByFate = new Map<string, Set<string>>();
  const places = new Set(readers.map(({ solve }) => linkTo(solve.at)));
  for (const reader of readers.toSorted((a, b) => Number(b.isCertain) - Number(a.isCertain))) {
    const fate = fateIn(markup, linkTo, path, name, reader);
    if (fate) solvesByFate.set(fate, (solvesByFate.get(fate) ?? new Set<string>()).add(linkTo(reader.solve.at)));
  }
  const fates = [...solvesByFate].map(([fate, solves]) => {
    const [first = '', ...others] = solves;
    const more = others.length > 0 ? ` and ${counted(others.length, 'other')}` : '';
    return solves.size === places.size ? `${fate}.` : `${fate}, for the solve in ${first}${more}.`;
  });
  return shortList(fates) || undefined;
}
