/** Hover in a log: columns, step letters, info tags, the final table, exits and option names. */
import { splitPrefix, type Catalog } from '../../catalog/catalog';
import { EXIT_LINE, exitBeginning } from '../../logs/exits';
import { FINAL_FIGURE, HEADER } from '../../logs/landmarks';
import { COLUMNS, STEPS, tagsIn, type Meaning } from '../../logs/meanings';
import { fieldsOfRow } from '../../logs/rows';
import { STOPPING_TESTS } from '../../logs/stopping-tests';
import { LIMITS } from '../../text/limits';
import { contains, lineAround, type Source, type Span } from '../../text/source';
import { documentOption } from '../documentation';
import { paragraphs, type Markup } from '../markup';
import type { Hover } from '../option-files/hover';

/** Its span lies within the line. */
interface Term extends Span {
  readonly title: string;
  readonly meaning: Meaning;
}

function termsOfRow(line: string): Term[] {
  return fieldsOfRow(line).flatMap(({ field, start, end }): Term[] => {
    const text = line.slice(start, end);
    if (field === 'info')
      return tagsIn(text).map((tag) => ({
        start: start + tag.start,
        end: start + tag.start + tag.text.length,
        title: tag.text,
        meaning: tag.meaning,
      }));
    const { heading, meaning } = field === 'step' ? { heading: text, meaning: STEPS.get(text) } : COLUMNS[field];
    return meaning ? [{ start, end, title: heading, meaning }] : [];
  });
}

function termsOfHeader(line: string): Term[] {
  return [...(HEADER.test(line) ? line.matchAll(/\S+/g) : [])].flatMap(({ 0: title, index: start }) => {
    const meaning = Object.values(COLUMNS).find(({ heading }) => heading === title)?.meaning;
    return meaning ? { start, end: start + title.length, title, meaning } : [];
  });
}

function termsOfSummary(line: string): Term[] {
  const exitMatch = EXIT_LINE.exec(line);
  const figureMatch = FINAL_FIGURE.exec(line);
  const span = { start: (exitMatch ?? figureMatch)?.index ?? 0, end: line.length };
  const exit = exitBeginning(exitMatch?.[1]);
  if (exit) return [{ ...span, title: exit.status, meaning: [exit.meaning, ...exit.options] }];
  const title = figureMatch?.[1];
  if (!title) return [];
  const test = STOPPING_TESTS.find((one) => one.line === title);
  const meaning: Meaning = test
    ? [
        `For success, the ${test.column} figure must be at or below ${test.option}.`,
        test.option,
        `acceptable_${test.option}`,
      ]
    : ['No stopping test looks at this figure.'];
  return [{ ...span, title, meaning }];
}

/** A bare word such as "tol" or "sb" counts only where a value follows it. */
function optionAt(line: string, column: number, catalog: Catalog, markup: Markup): Hover | undefined {
  for (const { 0: word, index: start } of line.matchAll(/\w+(?:\.\w+)*/g)) {
    const span = { start, end: start + word.length };
    if (!contains(span, column)) continue;
    const { prefix, name } = splitPrefix(word);
    const option = catalog.get(name);
    if (option && (name.includes('_') || /^(?: ?=|"|\.)/.test(line.slice(span.end))))
      return { span, text: documentOption(markup, option, { prefix }) };
  }
  return undefined;
}

function documentTerm(
  { title, meaning: [text, ...options], start, end }: Term,
  catalog: Catalog,
  markup: Markup,
): Hover {
  const known = options.filter((name) => catalog.get(name)).map((name) => markup.code(name));
  const related = known.length > 0 ? `Options: ${known.join(', ')}` : undefined;
  return { span: { start, end }, text: paragraphs(markup.bold(markup.code(title)), markup.text(text), related) };
}

export function hoverInLog(source: Source, offset: number, catalog: Catalog, markup: Markup): Hover | undefined {
  const { start: lineStart, end } = lineAround(source, offset);
  const start = Math.max(lineStart, end - LIMITS.logLineChars);
  const line = source.text.slice(start, end);
  const column = offset - start;
  // Fields touch, and the character under the mouse is the one after the offset.
  const term = [...termsOfRow(line), ...termsOfHeader(line), ...termsOfSummary(line)].findLast((one) =>
    contains(one, column),
  );
  const hover = term ? documentTerm(term, catalog, markup) : optionAt(line, column, catalog, markup);
  return hover && { ...hover, span: { start: start + hover.span.start, end: start + hover.span.end } };
}
