/** Reads a Python script or the cells of a notebook, and gathers the solves. */
import type { Analysis, Setup } from '../../model/analysis';
import { LANGUAGES } from '../../model/languages';
import { assumptionNotices, type Notice } from '../../model/solve';
import { describePlace, textAt, type Location, type Source } from '../../text/source';
import { evaluateProgram } from './evaluation/entry';
import { LimitReached } from './evaluation/run';
import { LIBRARIES } from './hosts';
import { rewriterOf } from './literals';
import { parse, type Program } from './parser';
import { Recorder } from './recorder';
import { isUsedElsewhere, lateSites, writesOf } from './writes';

function brokenNotices({ broken: [first] }: Program, script: Source): Notice[] {
  const text =
    first && `The code on ${describePlace(first, script)} could not be read whole. The result may leave that out.`;
  return text ? [{ level: 'warning', text }] : [];
}

function assumptionsOf({ run, watched }: Recorder): Map<string, Location> {
  const assumptions = new Map(run.assumptions);
  for (const { trustedTo } of watched.keys())
    if (trustedTo)
      assumptions.set(`${textAt(trustedTo.at)} leaves alone the options in the object that it gets`, trustedTo.at);
  return assumptions;
}

export function analyse(script: Source, setup: Setup): Analysis {
  const program: Program = LANGUAGES.python.isRelated(script) ? parse(script) : { parts: [], broken: [], limits: [] };
  const recorder = new Recorder(setup, program, LIBRARIES);
  const { run } = recorder;
  try {
    evaluateProgram(run, script, program, recorder);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
  }
  const { solves } = recorder;
  const writes = writesOf(recorder, solves);
  const findings = recorder.findings();
  const limits = [...program.limits, ...run.limits];
  // The code that was not read may use any option, or hold a solve.
  const isWhole = limits.length === 0 && !run.lost;
  return {
    script,
    assumed: setup,
    catalog: recorder.catalog,
    solves,
    writes,
    sources: [script],
    notices:
      solves.length > 0
        ? [...brokenNotices(program, script), ...assumptionNotices(assumptionsOf(recorder), script)]
        : [],
    concernsIpopt: solves.length + writes.length + findings.length > 0,
    limits,
    findings: () => findings,
    lateSites: isWhole && program.broken.length === 0 ? lateSites(recorder) : [],
    isUsedElsewhere: (at) => !isWhole || isUsedElsewhere(run, at),
    rewriterOf,
  };
}
