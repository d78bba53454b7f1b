/** Runs the rules. */
import type { Analysis } from '../../matpower/analysis';
import type { OptionFile } from '../../optfile/option-file';
import { RULES } from '../index';
import type { Combination, Finding, Rule, Setting } from '../rule';
import { limitReached } from '../scripts/limit-reached';
import { filesInUse } from '../scripts/option-file-refused';
import { checkUnexplained, misread } from '../syntax/misread';
import { combinationOf, settingOf } from './file-subjects';
import { Report, type Diagnostic, type Levels } from './report';
import { combinationsOf, settingsOf } from './script-subjects';

function* overSettings(rule: Rule, settings: readonly Setting[]): Iterable<Finding> {
  for (const setting of settings) {
    const finding = rule.checkSetting?.(setting);
    if (finding) yield finding;
  }
}

function checkSettings(report: Report, settings: readonly Setting[], combinations: readonly Combination[]): void {
  for (const rule of RULES) {
    if (rule.checkSetting) report.add(rule, overSettings(rule, settings));
    if (rule.checkCombinations) report.add(rule, rule.checkCombinations(combinations));
  }
}

function checkFile(file: OptionFile, levels: Levels, combinations: readonly Combination[]): Diagnostic[] {
  const report = new Report(levels);
  for (const rule of RULES) if (rule.checkFile) report.add(rule, rule.checkFile(file));
  checkSettings(
    report,
    file.entries.map((entry) => settingOf(file, entry)),
    [],
  );
  report.add(misread, checkUnexplained(file, report.found));
  checkSettings(report, [], combinations);
  return report.finish(file.source);
}

export function checkOptionFile(file: OptionFile, levels: Levels): Diagnostic[] {
  return checkFile(file, levels, [combinationOf(file)]);
}

/** The diagnostics of a script, and of every file that it drew on. `isAsked`: the user wants this script resolved. */
export function checkScript(analysis: Analysis, levels: Levels, isAsked = false): Diagnostic[] {
  const { script, concernsIpopt } = analysis;
  const report = new Report(levels);
  // A limit may be the very reason why nothing about Ipopt was found.
  const rules = concernsIpopt ? RULES : isAsked || /ipopt\.opt|'ipopt'/i.test(script.text) ? [limitReached] : [];
  for (const rule of rules) if (rule.checkScript) report.add(rule, rule.checkScript(analysis));
  if (!concernsIpopt) return report.finish(script);
  checkSettings(report, [...settingsOf(analysis)], combinationsOf(analysis));
  // The rules across options have judged each file's settings as part of a solve, where less is left to guess.
  const inOptionFiles = filesInUse(analysis).flatMap(({ file, isSure }) =>
    checkFile(file, levels, []).map((found): Diagnostic =>
      found.severity === 'error' && !isSure ? { ...found, severity: 'warning' } : found,
    ),
  );
  return [...report.finish(script), ...inOptionFiles];
}
