/** Merges what several documents find, since a script's findings lie in the files that it draws on too. */
import type { Diagnostic } from '../../rules/checking/report';
import { isSamePath } from '../../text/paths';
import { keyOf, type Source } from '../../text/source';
import type { AnalysedDocument } from './document';

export interface Findings {
  /** The document that found them. */
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
}

function faultOf({ code, at, related: [other] = [] }: Diagnostic): string {
  return `${code} ${keyOf(at)} ${other ? keyOf(other.at) : ''}`;
}

/** Each fault once. A caller knows more than a file does alone, so its message wins; but an error stays an error. */
export function mergeFindings(all: readonly Findings[]): Diagnostic[] {
  const told = all.flatMap(({ source, diagnostics }) =>
    diagnostics.map((found) => ({
      found,
      fault: faultOf(found),
      isOwn: isSamePath(found.at.source.path, source.path),
    })),
  );
  const errors = new Set(told.flatMap(({ found, fault }) => (found.severity === 'error' ? fault : [])));
  const gravest = told.filter(({ found, fault }) => found.severity === 'error' || !errors.has(fault));
  const byCallers = new Map(gravest.flatMap(({ found, fault, isOwn }) => (isOwn ? [] : [[fault, found] as const])));
  const chosen = gravest.map(({ found, fault, isOwn }) => (isOwn ? (byCallers.get(fault) ?? found) : found));
  return [...new Map(chosen.map((found) => [`${found.code} ${keyOf(found.at)} ${found.message}`, found])).values()];
}

/** What an editor shows in one document. */
export function diagnosticsIn(document: AnalysedDocument, callers: readonly AnalysedDocument[]): Diagnostic[] {
  const { path, text } = document.source;
  const isHere = ({ at }: Diagnostic): boolean => at.source.path === path && at.source.text === text;
  return mergeFindings([
    { source: document.source, diagnostics: [...document.findings(), ...(document.echoes?.() ?? [])].filter(isHere) },
    ...callers.map(({ source, findings }) => ({ source, diagnostics: findings().filter(isHere) })),
  ]);
}
