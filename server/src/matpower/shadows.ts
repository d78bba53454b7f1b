/** The user's own copies of MATPOWER's functions, which run in their place. */
import path from 'node:path';
import { callFunction, shadowOf } from '../matlab/evaluation/calls';
import type { Call } from '../matlab/evaluation/hooks';
import { because } from '../matlab/values/causes';
import { EMPTY, unknown, type Cause, type Value } from '../matlab/values/value';
import type { Files, Source } from '../text/source';
import type { Problem } from './solve';
import type { Study } from './study';
import { isAtLeast } from './version';

/** Each of MATPOWER's packages has one of these beside its functions. */
const PACKAGE_MARKS = ['mpver.m', 'mpomver.m', 'mostver.m', 'mptestver.m', 't_begin.m', 'install_matpower.m'];

export function isPartOfMatpower(files: Files, source: Source): boolean {
  return PACKAGE_MARKS.some((mark) => files.kindAt(path.join(path.dirname(source.path), mark)) === 'file');
}

/** The functions that the options pass on their way from the solver to Ipopt. */
function functionsOnTheWay({ version }: Study, problem: Problem): string[] {
  const hasOptModel = isAtLeast(version, '7.1');
  if (problem === 'ac')
    return hasOptModel
      ? [
          'mpopt2nlpopt',
          'nlps_master',
          'nlps_ipopt',
          ...(isAtLeast(version, '8.0') ? [] : ['opf_execute', 'nlpopf_solver']),
        ]
      : ['opf_execute', 'ipoptopf_solver'];
  const legacy = problem === 'dc' && !isAtLeast(version, '8.0') ? ['opf_execute', 'dcopf_solver'] : [];
  return ['mpopt2qpopt', hasOptModel ? 'qps_master' : 'qps_matpower', 'qps_ipopt', ...legacy];
}

/** Why the model may not hold: the user has replaced a function deep inside the solver. */
export function doubtFromShadows(study: Study, call: Call, problems: readonly Problem[]): Cause | undefined {
  const names = problems.flatMap((problem) => functionsOnTheWay(study, problem));
  const name = names.find((candidate) => shadowOf(call.run, candidate, call.at.source));
  const source = name === undefined ? undefined : shadowOf(call.run, name, call.at.source);
  if (source) study.onShadowed({ ...call, name: name ?? '' }, source);
  return source && because.mayReplace(call.at, `your own ${name ?? ''}.m`);
}

/** What the user's own `ipopt_options` makes of the options; undefined when there is none. */
export function ownIpoptOptions(study: Study, call: Call, mpopt: Value, isWrapped: boolean): Value | undefined {
  const name = 'ipopt_options';
  if (study.userFunctions.has(name) || !shadowOf(call.run, name, call.at.source)) return undefined;
  const apply = (...values: Value[]): Value =>
    callFunction({ ...call, name, args: values.map((value) => ({ value })), nargout: 1 })[0] ??
    unknown(because.call(call.at, name));
  study.userFunctions.add(name);
  try {
    // The solver wrapper calls it again, with the first result for the overrides.
    return isWrapped ? apply(apply(EMPTY, mpopt)) : apply(EMPTY, mpopt);
  } finally {
    study.userFunctions.delete(name);
  }
}
