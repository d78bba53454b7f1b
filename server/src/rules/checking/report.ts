/** Collects findings: it applies the user's severities, drops repeats, and bounds how many a file gets. */
import type { Finding, Fix, Severity } from '../../model/finding';
import { LIMITS } from '../../text/limits';
import { authoredAt, keyOf, lineOf, type Location, type Source } from '../../text/source';
import type { Rule } from '../rule';
import { limitReached } from '../scripts/limit-reached';
import { directivesIn, type Level } from './directives';

export interface Diagnostic extends Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly fixes: readonly Fix[];
}

export type Levels = ReadonlyMap<string, Level>;

// Ends a rule early on a file with endless faults, even when the user has switched most of them off line by line.
const MOST_SILENCED = 2 * LIMITS.diagnosticsPerFile;

export class Report {
  /** What the rules found, before the user's severities. */
  readonly found = new Set<Severity>();
  private readonly diagnostics = new Map<string, Diagnostic>();

  constructor(private readonly levels: Levels) {}

  add(rule: Pick<Rule, 'code' | 'severity' | 'checkCombinations'>, findings: Iterable<Finding>): void {
    const enough = this.diagnostics.size + LIMITS.diagnosticsPerFile;
    let silenced = 0;
    for (const finding of findings) {
      const { message, severity = rule.severity, faded } = finding;
      const at = authoredAt(finding.at);
      // An edit of the text that a script writes is no edit of the script.
      const fixes = at === finding.at ? (finding.fixes ?? []) : [];
      const related = finding.related?.map((other) => ({ ...other, at: authoredAt(other.at) }));
      this.found.add(severity);
      const level = this.levelFor(rule.code, at) ?? severity;
      const key = `${rule.code} ${keyOf(at)} ${rule.checkCombinations ? message : ''}`;
      const earlier = this.diagnostics.get(key);
      if (level === 'off') silenced++;
      // A loop meets the same fault on every pass. The surest telling of it is kept.
      else if (!earlier || (level === 'error' && earlier.severity !== 'error')) {
        this.diagnostics.set(key, { code: rule.code, severity: level, at, message, fixes, faded, related });
      }
      if (this.diagnostics.size > enough || silenced > MOST_SILENCED) return;
    }
  }

  /** File by file, in the order of the text. */
  finish(first: Source): Diagnostic[] {
    const byFile = new Map<Source, Diagnostic[]>([[first, []]]);
    for (const diagnostic of this.diagnostics.values()) {
      const { source } = diagnostic.at;
      if (!byFile.get(source)?.push(diagnostic)) byFile.set(source, [diagnostic]);
    }
    return [...byFile].flatMap(([source, diagnostics]) => bounded(source, diagnostics));
  }

  private levelFor(code: string, at: Location): Level | undefined {
    const directives = directivesIn(at.source);
    const line = directives.length > 0 ? lineOf(at) : 0;
    return (
      directives.find((directive) => directive.line === line && directive.code === code)?.level ?? this.levels.get(code)
    );
  }
}

/** `exceeds` follows the words "This file". */
export function notChecked(source: Source, exceeds: string): Diagnostic {
  return limitNotice(source, `This file ${exceeds}, so it is not checked.`);
}

export function limitNotice(source: Source, message: string): Diagnostic {
  return { code: limitReached.code, severity: 'information', at: { source, start: 0, end: 0 }, message, fixes: [] };
}

function bounded(source: Source, diagnostics: Diagnostic[]): Diagnostic[] {
  const byPosition = (a: Diagnostic, b: Diagnostic): number => a.at.start - b.at.start;
  const most = LIMITS.diagnosticsPerFile;
  diagnostics.sort(byPosition);
  if (diagnostics.length <= most) return diagnostics;
  const errorsFirst = diagnostics.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const notice = limitNotice(source, `This file has more than ${most} problems. The rest are not shown.`);
  return [notice, ...errorsFirst.slice(0, most - 1).sort(byPosition)];
}
