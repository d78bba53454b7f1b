/** A log in an editor. The explanation itself is asked for apart, since it also serves text that is no document. */
import { SymbolKind, type DocumentSymbol, type Range } from 'vscode-languageserver-types';
import { factsOf } from '../../logs/facts';
import { readLog } from '../../logs/reader';
import type { Run } from '../../logs/run';
import { releaseOf } from '../../logs/run-options';
import { outcomeOf } from '../../logs/verdict';
import { once } from '../../text/memo';
import { lineAround, offsetOf, rangeOf, type Source, type Span } from '../../text/source';
import type { Context } from '../context';
import { hoverInLog } from '../logs/hover';
import type { AnalysedDocument } from './document';

function lineSpan(source: Source, line: number): Span {
  return lineAround(source, offsetOf(source, { line: line - 1, character: 0 }));
}

function rangeOfRun(source: Source, { line, lastLine }: Run): Range {
  return rangeOf(source, { start: lineSpan(source, line).start, end: lineSpan(source, lastLine).end });
}

function outcome(run: Run): string {
  return outcomeOf(factsOf(run)).slice(0, -1);
}

export function logDocument(context: Context, source: Source): AnalysedDocument {
  const runs = once(() => {
    const found = readLog(source.text);
    return 'problem' in found ? [] : found;
  });
  const symbolOf = (run: Run, i: number): DocumentSymbol => ({
    name: `Run ${i + 1}`,
    detail: outcome(run),
    kind: SymbolKind.Event,
    range: rangeOfRun(source, run),
    selectionRange: rangeOf(source, lineSpan(source, run.line)),
  });
  return {
    kind: 'log',
    source,
    context,
    catalog: context.catalogs(),
    findings: () => [],
    hover(offset, markup) {
      const { line } = rangeOf(source, { start: offset, end: offset }).start;
      const run = runs().findLast((one) => one.line <= line + 1);
      return hoverInLog(source, offset, context.catalogs(run && releaseOf(run)), markup);
    },
    outline: () => runs().map(symbolOf),
    folds: () =>
      runs().flatMap(({ line, lastLine }) => (lastLine > line ? { startLine: line - 1, endLine: lastLine - 1 } : [])),
    lenses: () =>
      runs().map((run) => ({
        span: lineSpan(source, run.line),
        title: `Explain: ${outcome(run)}`,
        command: 'explain',
        index: run.line,
      })),
  };
}
