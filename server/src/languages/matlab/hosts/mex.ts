/** A direct call of Ipopt's MATLAB interface: `ipopt(x0, funcs, options)`. */
import { codeOf } from '../syntax/code';
import { because } from '../../../model/cause';
import type { Fault } from '../../../model/finding';
import { IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../../model/host';
import { refusedCall } from '../../../rules/scripts/refused-call';
import type { Location, Source } from '../../../text/source';
import { faultOf } from '../../recording';
import { each, valuesOf } from '../builtins/define';
import { inert, unread } from '../evaluation/calls';
import type { Call } from '../evaluation/hooks';
import { functionsOf, type Library } from '../library';
import type { Recorder } from '../recorder';
import { ValueStack } from '../value-stack';
import { fieldsOf, isInherited, sitesOf, valueAt } from '../values/fields';
import { alternatives, isEmpty, isKnown, type Value } from '../values/value';
import { openLog, throughMex } from './mex-interface';
import { reportMisplaced } from './misplaced';

const OPTIONS: Layer = { id: 'options', title: 'options.ipopt', role: 'user' };
const MULTIPLIERS: Layer = { id: 'multipliers', title: 'Multipliers', role: 'forced' };

const MEX = throughMex({
  id: 'mex',
  title: "Ipopt's MATLAB interface",
  layers: [IPOPT_DEFAULT, OPTIONS, MULTIPLIERS, OPTION_FILE],
  defaults: new Map(),
  consoleSetting: 'options.ipopt.print_level',
});

/** Undefined when only a run can tell. */
function has(owner: Value, name: string): boolean | undefined {
  const all = alternatives(valueAt(owner, name));
  if (all.every(({ kind }) => kind === 'absent')) return false;
  return all.some((one) => one.kind === 'absent' || isInherited(one)) ? undefined : true;
}

function isConstrained(options: Value): boolean | undefined {
  const bounds = valueAt(options, 'cl');
  return isKnown(bounds) ? !isEmpty(bounds) : has(options, 'cl');
}

/** It warm-starts when it has zl, zu and, if there are constraints, lambda. */
function hasMultipliers(options: Value): boolean | undefined {
  const constrained = isConstrained(options);
  const lambda = has(options, 'lambda');
  const needs = [
    has(options, 'zl'),
    has(options, 'zu'),
    lambda === true || constrained === false || (constrained && lambda),
  ];
  return needs.includes(false) ? false : needs.includes(undefined) ? undefined : true;
}

function argumentFaults(call: Call, funcs: Value, options: Value): Fault[] {
  const faults: Fault[] = [];
  const refuse = (at: Location, cause: string): unknown => faults.push(faultOf(refusedCall, { at, cause }));
  if (call.name === 'ipopt' && call.nargout !== 2) refuse(call.at, 'ipopt needs the two outputs [x, info]');
  const placeOf = (value: Value): Location => sitesOf(value)[0]?.at ?? call.at;
  const ipopt = valueAt(options, 'ipopt');
  const hessian = valueAt(funcs, 'hessian');
  if (isKnown(ipopt) && ipopt.kind !== 'struct')
    refuse(placeOf(ipopt), 'The field ipopt must be a struct or be left out');
  if (isEmpty(hessian)) refuse(placeOf(hessian), 'hessian must be a function handle or be left out');
  if (hessian.kind === 'handle' && has(funcs, 'hessianstructure') === false)
    refuse(placeOf(hessian), 'hessian needs hessianstructure beside it');
  const needsLambda = isKnown(valueAt(options, 'cl')) && isConstrained(options);
  for (const [name, owner] of Object.entries({ zl: 'variable', zu: 'variable', lambda: needsLambda && 'constraint' })) {
    const value = valueAt(options, name);
    if (owner && isEmpty(value))
      refuse(placeOf(value), `${name} must have one multiplier for each ${owner} or be left out`);
  }
  return faults;
}

function solveDirectly(recorder: Recorder, call: Call): readonly Value[] {
  const [, funcs, options, ...others] = valuesOf(call);
  // The interface of Ipopt 3.3 took a dozen arguments.
  if (!funcs || !options || others.length > 0) return unread(call);
  const stack = new ValueStack(MEX, recorder.catalog);
  const isWarm = hasMultipliers(options);
  stack.mergeIn(OPTIONS, fieldsOf(valueAt(options, 'ipopt')));
  if (isWarm !== false) {
    const doubt = isWarm ? undefined : (fieldsOf(options).rest?.cause ?? because.multipliers(call.at));
    stack.putAll(MULTIPLIERS, [['warm_start_init_point', 'yes']], doubt);
  }
  const solve = recorder.solve(call, stack, [options], {
    lacksHessian: funcs.kind === 'struct' && has(funcs, 'hessian') === false ? 'always' : undefined,
    lacksMultipliers: isWarm === false,
    faults: () => argumentFaults(call, funcs, options),
    whyForced: () => ({
      cause: 'Multipliers in the options switch the warm start on',
      advice: 'Leave out zl and zu for a cold start.',
    }),
  });
  openLog(recorder, solve);
  reportMisplaced(recorder, MEX, options, 'ipopt');
  return inert(call);
}

/** The interface's own .m files hold only help, or hand on to a MEX file that has "ipopt" in its name. */
function isOtherCode(source: Source): boolean {
  const code = codeOf(source)
    .replace(/^[ \t]*(?:function\b.*|end(?:function)?[ \t;]*$)/gm, '')
    .trim();
  return code !== '' && !/ipopt|mex/i.test(code);
}

export function mex(recorder: Recorder): Library {
  return {
    functions: functionsOf(each('ipopt ipopt_auxdata', () => (call) => solveDirectly(recorder, call))),
    disowns: isOtherCode,
  };
}
