/** Reads a Python script or the cells of a notebook, and gathers the solves. */
import type { Analysis, Setup } from '../../model/analysis';
import { LANGUAGES } from '../../model/languages';
import type { Notice } from '../../model/solve';
import { describePlace, type Source } from '../../text/source';
import { evaluateProgram } from './evaluation/entry';
import { LimitReached } from './evaluation/run';
import { casadi } from './hosts/casadi';
import { cyipopt } from './hosts/cyipopt';
import { pyomo } from './hosts/pyomo';
import { rewriterOf } from './literals';
import { parse, type Program } from './parser';
import { Recorder } from './recorder';
import { lateOptions, writesOf } from './writes';

function brokenNotices({ broken: [first] }: Program, script: Source): Notice[] {
  const text =
    first && `The code on ${describePlace(first, script)} could not be read whole. The result may leave that out.`;
  return text ? [{ level: 'warning', text }] : [];
}

export function analyse(script: Source, setup: Setup): Analysis {
  const program: Program = LANGUAGES.python.isRelated(script) ? parse(script) : { parts: [], broken: [], limits: [] };
  const recorder = new Recorder(setup, [casadi, pyomo, cyipopt]);
  try {
    evaluateProgram(recorder.run, script, program, recorder);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
  }
  const solves = recorder.solves();
  const [writes, findings] = [writesOf(recorder, solves), [...recorder.findings()]];
  const limits = [...program.limits, ...recorder.run.limits];
  // The code that was not read may hold the solve that gets them.
  const isWhole = limits.length === 0 && program.broken.length === 0;
  return {
    script,
    assumed: setup,
    catalog: recorder.catalog,
    solves,
    writes,
    sources: [script],
    notices: solves.length > 0 ? brokenNotices(program, script) : [],
    concernsIpopt: solves.length + writes.length + findings.length > 0,
    limits,
    findings: () => [...findings, ...(isWhole ? lateOptions(recorder, solves) : [])],
    rewriterOf,
  };
}
