/** A notebook is analysed as one script. On disk it is one document, and in an editor each cell is one. */
import type { Fix } from '../../model/finding';
import type { Diagnostic } from '../../rules/checking/report';
import { replace, withEdit } from '../../text/edits';
import { editsInJson } from '../../text/notebook-edits';
import { codeOfNotebook } from '../../text/notebook';
import { cellAt, inCell, shifted, type CellSpan, type Source, type Unreadable } from '../../text/source';
import { fixAll } from '../fix-all';
import type { AnalysedDocument } from './document';

/** Opens the code of a notebook. */
type Open = (code: Source) => AnalysedDocument;

/** Its findings lie in the cells. Its fixes change only their own characters of the JSON. */
export function notebookDocument(file: Source, code: Source, open: Open): AnalysedDocument {
  const { kind, context, catalog, analysis, findings, resolve } = open(code);
  const inJson = (json: Source, found: readonly Diagnostic[]): Diagnostic[] => {
    const convert = editsInJson(json.text);
    return found.flatMap(({ at, fixes, ...rest }) => {
      const safe = at.source.cells ? fixes.filter((fix) => fix.safe) : [];
      return {
        ...rest,
        at: { ...at, source: json },
        fixes: safe.map((fix) => ({ ...fix, edits: convert(at.source, fix.edits) })),
      };
    });
  };
  const check = (json: Source): readonly Diagnostic[] => {
    const current: Source | Unreadable = json === file ? code : codeOfNotebook(json);
    const found = 'problem' in current ? [] : current === code ? findings() : open(current).findings();
    return found.some(({ fixes }) => fixes.some(({ safe }) => safe)) ? inJson(json, found) : [];
  };
  return { kind, source: file, context, catalog, analysis, findings, resolve, fixAll: () => fixAll(file, check) };
}

/** With its places counted within their cells. A fix that would reach into another cell is left out. */
export function diagnosticInCell(found: Diagnostic): Diagnostic {
  const cell = cellAt(found.at.source, found.at.start);
  const fixIn = ({ start }: CellSpan, fix: Fix): Fix[] =>
    fix.edits.every((edit) => cellAt(found.at.source, edit.start) === cell)
      ? [{ ...fix, edits: fix.edits.map((edit) => shifted(edit, -start)) }]
      : [];
  return {
    ...found,
    at: inCell(found.at),
    fixes: cell ? found.fixes.flatMap((fix) => fixIn(cell, fix)) : found.fixes,
  };
}

/** One cell of the notebook `whole`. Undefined for a cell that holds no Python. */
export function cellDocument(whole: AnalysedDocument, path: string): AnalysedDocument | undefined {
  const cell = whole.source.cells?.find(({ source }) => source.path === path);
  if (!cell) return undefined;
  const { source, start } = cell;
  const { kind, context, catalog, resolve, reopen } = whole;
  const check = (current: Source): Diagnostic[] => {
    const document = current === source ? whole : reopen?.(withEdit(whole.source, replace(cell, current.text)));
    const own = (document?.findings() ?? []).map(diagnosticInCell).filter(({ at }) => at.source.path === path);
    return own.map((found) => ({ ...found, at: { ...found.at, source: current } }));
  };
  return {
    kind,
    source,
    context,
    catalog,
    resolve,
    findings: () => check(source),
    echoes: () => (whole.echoes?.() ?? []).map(diagnosticInCell),
    fixAll: () => fixAll(source, check),
    complete(offset) {
      const completions = whole.complete?.(start + offset, []);
      return completions && { ...completions, replaces: shifted(completions.replaces, -start) };
    },
    hover(offset, markup) {
      const hover = whole.hover?.(start + offset, markup, []);
      return hover && { ...hover, span: shifted(hover.span, -start) };
    },
    lenses: () =>
      (whole.lenses?.() ?? [])
        .filter(({ span }) => cellAt(whole.source, span.start) === cell)
        .map((lens) => ({ ...lens, span: shifted(lens.span, -start) })),
  };
}
