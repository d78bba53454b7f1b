import { splitPrefix } from '../../catalog/catalog';
import { showValue } from '../../catalog/option';
import { PLAIN_IPOPT } from '../../hosts';
import type { Analysis } from '../../model/analysis';
import type { Solve } from '../../model/solve';
import type { Candidates } from '../../model/stack';
import type { Write } from '../../model/writes';
import { wordAround } from '../../text/match';
import { contains, describePlace, keyOf, textAt, type Source } from '../../text/source';
import { excerpt } from '../../text/wording';
import { documentOption, documentValue } from '../documentation';
import { paragraphs, prose, shortList, type Markup } from '../markup';
import type { Hover } from '../option-files/hover';
import { versionsIn, type ScriptContext } from './analyse';

function fateIn(markup: Markup, { name, site }: Write, solve: Solve, from: Source): string | undefined {
  const { stack, at, usesIpopt } = solve;
  const history = stack.histories.get(name);
  const holds = ({ candidates }: Candidates): boolean =>
    candidates.some(({ sites }) => sites.some((other) => keyOf(other.at) === keyOf(site.at)));
  if (!history || ![history.current, ...history.beaten].some(holds)) return undefined;
  const where = markup.text(`${solve.name} on ${describePlace(at, from)}`);
  if (solve.kind === 'opaque-call') return `${markup.bold('Handed')} to ${where}, which cannot be read.`;
  if (usesIpopt === false) return `${markup.bold('Unused')} in ${where}: Ipopt is not the solver.`;
  const { candidates } = history.current;
  const agreed = stack.agreed(name, candidates);
  if (holds(history.current)) {
    const isAlone = agreed !== undefined || candidates.every((candidate) => holds({ candidates: [candidate] }));
    return isAlone ? `${markup.bold('Wins')} in ${where}.` : `${markup.bold('Wins on some runs')} in ${where}.`;
  }
  const [winner] = candidates;
  const place = winner?.sites[0] ? `, ${describePlace(winner.sites[0].at, from)}` : '';
  const by = markup.text(winner?.kind === 'unset' ? 'a removal' : `${winner?.layer.title ?? ''}${place}`);
  return `${markup.bold('Overridden')} in ${where} (${by})${agreed ? `: Ipopt gets ${markup.code(excerpt(showValue(agreed.stored)))}` : ''}.`;
}

function fateOf(markup: Markup, write: Write, analyses: readonly Analysis[], from: Source): string {
  const fates = [
    ...new Set(analyses.flatMap(({ solves }) => solves.flatMap((solve) => fateIn(markup, write, solve, from) ?? []))),
  ];
  if (fates.length === 0) return `${markup.bold('Reaches no solve')}: it is replaced first, or comes too late.`;
  return shortList(fates);
}

/** `analyses` are those of the open scripts that draw on this file, and its own. */
export function hoverInScript(
  context: ScriptContext,
  source: Source,
  offset: number,
  analyses: readonly Analysis[],
  markup: Markup,
): Hover | undefined {
  const catalog = context.catalogs();
  const relevant = analyses.filter(({ concernsIpopt }) => concernsIpopt);
  for (const write of relevant.flatMap(({ writes }) => writes)) {
    const { name, value } = write.site;
    const isPlain = value !== undefined && /^[\w'".+-]+$/.test(textAt(value));
    const span = [name, isPlain ? value : undefined].find(
      (at) => at?.source.path === source.path && contains(at, offset),
    );
    const option = catalog.meantBy(splitPrefix(write.name).name);
    if (!span || !option) continue;
    const meaning = span === value ? documentValue(markup, option, textAt(span).slice(1, -1)) : undefined;
    // A script that calls this file knows more than the file does alone.
    const callers = relevant.filter(
      ({ script, writes }) =>
        script.path !== source.path && writes.some(({ site }) => keyOf(site.at) === keyOf(write.site.at)),
    );
    const judges = callers.length > 0 ? callers : relevant;
    const solve = judges.flatMap(({ solves }) => solves).findLast(({ stack }) => stack.histories.has(write.name));
    const note = paragraphs(write.host && fateOf(markup, write, judges, source), meaning);
    return { span, text: documentOption(markup, option, { note, set: solve?.stack, host: write.host ?? PLAIN_IPOPT }) };
  }
  const { replaces, terms = [] } = context.language.termsAt?.(source, offset, versionsIn(context.config)) ?? {};
  const { meaning } = terms.find(({ label }) => label === source.text.slice(replaces?.start, replaces?.end)) ?? {};
  if (replaces && meaning) return { span: replaces, text: prose(markup, meaning) };
  // Code that no run reaches still deserves its documentation.
  const word = wordAround(source.text, offset, /\w/);
  const host = context.language.hostByPrefix(source.text, word.start);
  const option = host && catalog.meantBy(source.text.slice(word.start, word.end));
  return option && { span: word, text: documentOption(markup, option, { host }) };
}
