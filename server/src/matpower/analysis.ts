/** Evaluates a `.m` file, and gathers its solves. */
import { enter, evaluateOnItsOwn } from '../matlab/evaluation/entry';
import type { Shortfall } from '../matlab/evaluation/run';
import type { Workspace } from '../matlab/evaluation/workspace';
import type { FunctionDefinition, Program } from '../matlab/syntax/ast';
import { parse } from '../matlab/syntax/parser';
import type { Site, Value } from '../matlab/values/value';
import type { Catalog } from '../catalog/catalog';
import { LIMITS } from '../text/limits';
import { suggest } from '../text/suggest';
import { keyOf, type Source } from '../text/source';
import type { Event } from './journal';
import { tryAsUserFunction } from './lone-user-function';
import { fieldsOf, ipoptSites, optionsIn, sitesOf, valueAt } from './mpopt';
import type { OptionFileUse } from './option-file-layer';
import { placesUsedBy, solveWith, type Solve } from './solve';
import { Study, type Setup, type Write } from './study';

export interface Analysis {
  readonly script: Source;
  readonly setup: Setup;
  readonly catalog: Catalog;
  /** In the order of a run. A loop gives one for each pass. */
  readonly solves: readonly Solve[];
  readonly events: readonly Event[];
  readonly writes: readonly Write[];
  /** The script, and each file that it drew on. */
  readonly programs: readonly Program[];
  readonly shortfalls: readonly Shortfall[];
  /** `ipopt.opt` in the working directory, which MATPOWER's test for Ipopt reads whatever the solves do. */
  readonly usualOptionFile: OptionFileUse | undefined;
  /** The user's files that ran in place of MATPOWER's. */
  readonly shadows: readonly Source[];
  /** False for a file that has nothing to do with MATPOWER's Ipopt options, about which we say nothing unasked. */
  readonly concernsIpopt: boolean;
  /** Whether the code read a variable or a field with this value. */
  wasRead(value: Value): boolean;
}

function solvesIn(events: readonly Event[]): Solve[] {
  return events.flatMap((event) => (event.kind === 'solve' ? [event.solve] : []));
}

/** Notes the options in a variable that were set after it was last solved with, and that nothing has read since. */
function noteLateOptions(study: Study, mpopt: Value, solves: readonly Solve[], covered: ReadonlySet<string>): void {
  const solve = solves.at(-1);
  const isCovered = ({ at }: Site): boolean => covered.has(keyOf(at));
  if (solve?.kind !== 'solver' || study.run.used.has(mpopt) || !solves.some(({ usesIpopt }) => usesIpopt !== false))
    return;
  if (!ipoptSites(mpopt).some(isCovered)) return;
  for (const value of fieldsOf(valueAt(mpopt, 'ipopt.opts')).fields.values()) {
    for (const site of study.run.used.has(value) ? [] : sitesOf(value))
      if (site.name?.source === study.script && !isCovered(site)) study.record({ kind: 'late', at: site.name, solve });
  }
}

/** Resolves the options that the code returns, or that it leaves in a variable without having used them. */
function resolveLeftovers(study: Study, workspace: Workspace, outputs: readonly string[]): void {
  study.run.charge(4 * study.events.length);
  const solves = solvesIn(study.events).filter(({ kind }) => kind !== 'direct');
  const covered = placesUsedBy(solves);
  const left = [...workspace.variables.all()].flatMap(([name, value]) => {
    const at = study.lastChangeOf(name);
    return at ? optionsIn(value, name).map((mpopt) => ({ name, at, mpopt, isOutput: outputs.includes(name) })) : [];
  });
  for (const { name, mpopt, isOutput } of left)
    if (!isOutput && !workspace.globals.has(name) && workspace.variables.get(name) === mpopt)
      noteLateOptions(study, mpopt, solves, covered);
  // Outputs and later variables first: an earlier one that they grew from needs no entry of its own.
  left.sort((a, b) => Number(b.isOutput) - Number(a.isOutput) || b.at.start - a.at.start);
  const chosen = left.filter(({ mpopt, isOutput }, i) => {
    const sites = ipoptSites(mpopt).map(({ at }) => keyOf(at));
    const isNew =
      solves.length === 0
        ? sites.some((site) => !covered.has(site))
        : sites.length > 0 && !sites.some((site) => covered.has(site));
    if (
      study.handedOver.has(mpopt) ||
      !(isOutput || isNew || (i === 0 && study.events.every(({ kind }) => kind !== 'solve')))
    )
      return false;
    for (const site of sites) covered.add(site);
    return true;
  });
  for (const { name, at, mpopt, isOutput } of chosen.reverse()) {
    const solve = solveWith(study, { run: study.run, name, args: [], nargout: 1, at }, { kind: 'left', mpopt });
    study.recordSolve({ ...solve, isReturned: isOutput }, mpopt);
  }
}

function evaluate(study: Study, program: Program, definition: FunctionDefinition | undefined): void {
  evaluateOnItsOwn(study.run, program, definition, (workspace) => {
    resolveLeftovers(study, workspace, definition?.outputs ?? []);
  });
}

/** Methods and callbacks run although no call of them is in sight. Other uncalled functions are only checked. */
function evaluateUncalled(study: Study, program: Program): void {
  const { run } = study;
  for (const definition of program.functions) {
    if (run.steps > LIMITS.evaluationSteps) return;
    if (run.entered.has(definition) || definition.parent) continue;
    const forget = study.checkpoint();
    evaluate(study, program, definition);
    if (program.kind !== 'class' && !run.referenced.has(definition.name.name)) forget();
  }
}

/** Returns whether it surely is one. */
function resolveAsUserFunction(study: Study, program: Program, main: FunctionDefinition): boolean {
  let isSure = false;
  enter(study.run, program, () => {
    const tried = tryAsUserFunction(study, program, main);
    if (tried) study.recordSolve(tried.solve, undefined);
    isSure = tried?.isSure ?? false;
  });
  return isSure;
}

export function analyse(script: Source, setup: Setup, mayTrustDisk = true): Analysis {
  const program = parse(script);
  const study = new Study(script, setup, mayTrustDisk);
  const { run, events } = study;
  const main = program.kind === 'function' ? program.functions[0] : undefined;
  if (program.kind !== 'class') evaluate(study, program, main);
  // A script may stop for want of data, or skip a solve whose results exist. Its options still deserve a check.
  if (mayTrustDisk && study.hasTrustedDisk && !solvesIn(events).some(({ kind }) => kind !== 'left'))
    return analyse(script, setup, false);
  const isSureUserFunction =
    main !== undefined && solvesIn(events).length === 0 && resolveAsUserFunction(study, program, main);
  evaluateUncalled(study, program);
  const solves = solvesIn(events);
  const programs = [...run.programs];
  const namesIpopt = (): boolean => programs.some(({ source }) => /ipopt/i.test(source.text));
  return {
    script,
    setup,
    catalog: study.catalog,
    solves,
    events,
    writes: [...study.writes.values()],
    programs,
    shortfalls: run.shortfalls,
    usualOptionFile: study.probed,
    shadows: [...study.shadows.values()],
    concernsIpopt:
      isSureUserFunction ||
      events.some((event) => event.kind === 'refused-solver' && suggest(event.name, ['IPOPT']).length > 0) ||
      solves.some(({ kind, usesIpopt }) => usesIpopt && kind !== 'left') ||
      (!solves.some(({ evidence }) => evidence) && (events.length > 0 || study.writes.size > 0) && namesIpopt()),
    wasRead: (value) => run.used.has(value),
  };
}
