/** The user's own copies of MATPOWER's functions, which run in their place. */
import { isAtLeast } from '../../../../hosts/matpower-versions';
import { because, type Cause } from '../../../../model/cause';
import { callFunction, shadowOf } from '../../evaluation/calls';
import type { Call } from '../../evaluation/hooks';
import { EMPTY, unknown, type Value } from '../../values/value';
import type { Matpower } from './matpower';
import type { Problem } from './solve';

/** The functions that the options pass on their way from the solver to Ipopt. */
function functionsOnTheWay({ version }: Matpower, problem: Problem): string[] {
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
export function doubtFromShadows(matpower: Matpower, call: Call, problems: readonly Problem[]): Cause | undefined {
  const names = problems.flatMap((problem) => functionsOnTheWay(matpower, problem));
  const name = names.find((candidate) => shadowOf(call.run, candidate));
  const source = name === undefined ? undefined : shadowOf(call.run, name);
  if (source) matpower.recorder.onShadowed(name ?? '', source);
  return source && because.mayReplace(call.at, `your own ${name ?? ''}.m`);
}

/** What the user's own `ipopt_options` makes of the options; undefined when there is none. */
export function ownIpoptOptions(matpower: Matpower, call: Call, mpopt: Value, isWrapped: boolean): Value | undefined {
  const name = 'ipopt_options';
  if (matpower.userFunctions.has(name) || !shadowOf(call.run, name)) return undefined;
  const apply = (...values: Value[]): Value =>
    callFunction({ ...call, name, args: values.map((value) => ({ value })), nargout: 1 })[0] ??
    unknown(because.call(call.at, name));
  matpower.userFunctions.add(name);
  try {
    // The solver wrapper calls it again, with the first result for the overrides.
    return isWrapped ? apply(apply(EMPTY, mpopt)) : apply(EMPTY, mpopt);
  } finally {
    matpower.userFunctions.delete(name);
  }
}
