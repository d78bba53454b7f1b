/** Runs the rules. */
import { filesInUse, type Analysis } from '../../model/analysis';
import type { Finding } from '../../model/finding';
import type { OptionFile } from '../../optfile/option-file';
import type { Edit, Source } from '../../text/source';
import { RULES } from '../index';
import type { Assignment, Combination, Rule } from '../rule';
import { limitReached } from '../scripts/limit-reached';
import { checkUnexplained, misread } from '../syntax/misread';
import { assignmentOf, combinationOf } from './file-subjects';
import { Report, type Diagnostic, type Levels } from './report';
import { assignmentsOf, combinationsOf } from './script-subjects';

function* overAssignments(rule: Rule, assignments: readonly Assignment[]): Iterable<Finding> {
  for (const assignment of assignments) {
    const finding = rule.checkAssignment?.(assignment);
    if (!finding) continue;
    yield assignment.isShared ? { ...finding, fixes: finding.fixes?.map((fix) => ({ ...fix, safe: false })) } : finding;
  }
}

function checkAssignments(
  report: Report,
  assignments: readonly Assignment[],
  combinations: readonly Combination[],
): void {
  for (const rule of RULES) {
    if (rule.checkAssignment) report.add(rule, overAssignments(rule, assignments));
    if (rule.checkCombinations) report.add(rule, rule.checkCombinations(combinations));
  }
}

function checkFile(file: OptionFile, levels: Levels, combinations: readonly Combination[]): Diagnostic[] {
  const report = new Report(levels);
  for (const rule of RULES) if (rule.checkFile) report.add(rule, rule.checkFile(file));
  checkAssignments(
    report,
    file.entries.map((entry) => assignmentOf(file, entry)),
    [],
  );
  report.add(misread, checkUnexplained(file, report.found));
  checkAssignments(report, [], combinations);
  return report.finish(file.source);
}

export function checkOptionFile(file: OptionFile, levels: Levels): Diagnostic[] {
  return checkFile(file, levels, [combinationOf(file)]);
}

export function checkMentions(source: Source, assignments: readonly Assignment[], levels: Levels): Diagnostic[] {
  const report = new Report(levels);
  for (const rule of RULES) if (rule.checkComments) report.add(rule, rule.checkComments(source));
  checkAssignments(report, assignments, []);
  return report.finish(source);
}

/** A fix in a script may be applied unasked only if what it changes goes nowhere but to a solve. */
function withSafety(analysis: Analysis, found: Diagnostic): Diagnostic {
  const { source } = found.at;
  const mayChangeRun = ({ start, end }: Edit): boolean =>
    analysis.sources.includes(source) && analysis.isUsedElsewhere({ source, start, end });
  const fixes = found.fixes.map((fix) => (fix.safe && fix.edits.some(mayChangeRun) ? { ...fix, safe: false } : fix));
  return { ...found, fixes };
}

/** For a script in which nothing about Ipopt was found. A limit may be the very reason. */
export function checkLimits(analysis: Analysis, levels: Levels): Diagnostic[] {
  const report = new Report(levels);
  report.add(limitReached, limitReached.checkScript?.(analysis) ?? []);
  return report.finish(analysis.script);
}

/** The diagnostics of a script, and of every file that it drew on. */
export function checkScript(analysis: Analysis, levels: Levels): Diagnostic[] {
  const { script, concernsIpopt } = analysis;
  if (!concernsIpopt) return /ipopt\.opt|['"]ipopt['".]/i.test(script.text) ? checkLimits(analysis, levels) : [];
  const report = new Report(levels);
  for (const rule of RULES) if (rule.checkScript) report.add(rule, rule.checkScript(analysis));
  for (const finding of analysis.findings()) report.add(finding.rule, [finding]);
  checkAssignments(report, [...assignmentsOf(analysis)], combinationsOf(analysis));
  // The rules across options have judged each file's settings as part of a solve, where less is left to guess.
  const inOptionFiles = filesInUse(analysis).flatMap(({ file, reach }) =>
    checkFile(file, levels, []).map((found): Diagnostic =>
      found.severity === 'error' && reach !== 'surely' ? { ...found, severity: 'warning' } : found,
    ),
  );
  return [...report.finish(script).map((found) => withSafety(analysis, found)), ...inOptionFiles];
}
