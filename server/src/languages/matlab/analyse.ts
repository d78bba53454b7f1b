/** Evaluates a `.m` file, and gathers its solves. */
import type { Analysis, Setup } from '../../model/analysis';
import { assumptionNotices, type Notice } from '../../model/solve';
import { LIMITS } from '../../text/limits';
import { describePlace, fileNameOf, locate, type Source } from '../../text/source';
import { counted } from '../../text/wording';
import { enter, evaluateOnItsOwn } from './evaluation/entry';
import { LIBRARIES } from './hosts';
import { describeLimit } from './limits';
import { rewriterOf } from './literals';
import { Recorder } from './recorder';
import { findStringObjects } from './string-object';
import type { FunctionDefinition, Program } from './syntax/ast';
import { parse } from './syntax/parser';
import { isUsedElsewhere, lateSites } from './uses';

function evaluateFully(recorder: Recorder, program: Program, definition: FunctionDefinition | undefined): void {
  const outputs = definition?.outputs ?? [];
  evaluateOnItsOwn(recorder.run, program, definition, (workspace) => {
    for (const library of recorder.libraries) library.onEnd?.(workspace, outputs);
    recorder.lateSites.push(...lateSites(recorder, workspace, outputs));
    for (const [name, value] of workspace.variables.all())
      if (outputs.includes(name)) recorder.run.inspected.add(value);
  });
}

/** Methods and callbacks run although no call of them is in sight. Other uncalled functions are only checked. */
function evaluateUncalled(recorder: Recorder, program: Program): void {
  const { run } = recorder;
  for (const definition of program.functions) {
    if (run.steps > LIMITS.evaluationSteps) return;
    if (run.entered.has(definition) || definition.parent) continue;
    const forget = recorder.checkpoint();
    evaluateFully(recorder, program, definition);
    if (program.kind !== 'class' && !run.referenced.has(definition.name.name)) forget();
  }
}

function record(program: Program, setup: Setup, disk: 'trusted' | 'doubted'): Recorder {
  const recorder = new Recorder(program.source, setup, LIBRARIES, disk);
  const { run, solves, libraries } = recorder;
  const main = program.kind === 'function' ? program.functions[0] : undefined;
  if (program.kind !== 'class') evaluateFully(recorder, program, main);
  // A script may stop for want of data, or skip a solve whose results exist. Its options still deserve a check.
  if (disk === 'trusted' && recorder.hasTrustedDisk && solves.every(({ kind }) => kind === 'unused-options'))
    return record(program, setup, 'doubted');
  for (const library of libraries) {
    if (!main || !library.onLoneFunction || solves.length > 0) continue;
    // What it returns then goes to the library alone.
    run.inspected.clear();
    enter(run, program, () => library.onLoneFunction?.(program, main));
  }
  evaluateUncalled(recorder, program);
  return recorder;
}

function shadowNotice({ path: file }: Source): Notice {
  return {
    level: 'information',
    text: `Your own ${fileNameOf(file)} runs in place of the library's, since it comes first on the path.`,
  };
}

function skippedNotices({ source, skipped: [first, ...others] }: Program, script: Source): Notice[] {
  if (!first) return [];
  const more = others.length > 0 ? `, nor could ${counted(others.length, 'other')}` : '';
  const text = `The statement on ${describePlace(locate(source, first), script)} could not be read whole${more}. The result leaves that out.`;
  return [{ level: 'warning', text }];
}

export function analyse(script: Source, setup: Setup): Analysis {
  const recorder = record(parse(script), setup, 'trusted');
  const { run, solves, catalog } = recorder;
  const parts = recorder.libraries.flatMap((library) => library.finish?.() ?? []);
  const findings = recorder.findings();
  const programs = [...run.programs];
  const writes = recorder.writes.all();
  return {
    script: recorder.script,
    assumed: setup,
    catalog,
    solves,
    writes,
    sources: programs.map(({ source }) => source),
    furtherFiles: parts.flatMap(({ furtherFiles = [] }) => furtherFiles),
    links: parts.flatMap(({ links = [] }) => links),
    notices: [
      ...[...recorder.shadows].flatMap(([source, library]) =>
        recorder.inUse.has(library) ? shadowNotice(source) : [],
      ),
      ...(solves.length > 0 ? programs.flatMap((program) => skippedNotices(program, script)) : []),
      ...(solves.length > 0 ? assumptionNotices(run.assumptions, script) : []),
    ],
    concernsIpopt:
      parts.some(({ concernsIpopt }) => concernsIpopt) ||
      findings.length > 0 ||
      solves.some(({ kind, usesIpopt }) => usesIpopt && kind !== 'unused-options'),
    limits: run.limitsHit.map(describeLimit),
    *findings() {
      yield* findings;
      for (const part of parts) yield* part.findings?.() ?? [];
      yield* findStringObjects(writes, programs, catalog);
    },
    lateSites: recorder.lateSites,
    isUsedElsewhere: (at) => isUsedElsewhere(recorder, at),
    rewriterOf,
  };
}
