/** A direct call of Ipopt's MATLAB interface: `ipopt(x0, funcs, options)`. */
import { codeOf } from '../syntax/code';
import { because } from '../../../model/cause';
import { IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../../model/host';
import { placesThatSet, severityFor, type Solve } from '../../../model/solve';
import { missingHessian } from '../../../rules/scripts/missing-hessian';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { describePlace, type Location, type Source } from '../../../text/source';
import { asciiLower } from '../../../text/wording';
import { each, valuesOf } from '../builtins/define';
import { inert, unread } from '../evaluation/calls';
import type { Call } from '../evaluation/hooks';
import { functionsOf, type Library } from '../library';
import type { Recorder } from '../recorder';
import { ValueStack } from '../value-stack';
import { fieldsOf, isInherited, sitesOf, valueAt } from '../values/fields';
import { alternatives, isEmpty, isKnown, type Value } from '../values/value';
import { checkMexCall, throughMex } from './mex-interface';
import { reportMisplaced } from './misplaced';

const OPTIONS: Layer = { id: 'options', title: 'options.ipopt', role: 'user' };
const MULTIPLIERS: Layer = { id: 'multipliers', title: 'Multipliers', role: 'forced' };

const MEX = throughMex({
  id: 'mex',
  title: "Ipopt's MATLAB interface",
  layers: [IPOPT_DEFAULT, OPTIONS, MULTIPLIERS, OPTION_FILE],
  defaults: new Map(),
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
  const [constrained, lambda] = [isConstrained(options), has(options, 'lambda')];
  const needs = [
    has(options, 'zl'),
    has(options, 'zu'),
    lambda === true || constrained === false || (constrained && lambda),
  ];
  return needs.includes(false) ? false : needs.includes(undefined) ? undefined : true;
}

function checkArguments(recorder: Recorder, call: Call, funcs: Value, options: Value, { reach }: Solve): void {
  const refuse = (at: Location, why: string): void =>
    recorder.report(refusedCall, {
      at,
      severity: severityFor(reach),
      message: `${call.name} stops with an error: ${why}.`,
    });
  if (call.name === 'ipopt' && call.nargout !== 2) refuse(call.at, 'it needs two outputs, [x, info]');
  const placeOf = (value: Value): Location => sitesOf(value)[0]?.at ?? call.at;
  const [ipopt, hessian] = [valueAt(options, 'ipopt'), valueAt(funcs, 'hessian')];
  if (isKnown(ipopt) && ipopt.kind !== 'struct') refuse(placeOf(ipopt), 'ipopt must be a struct, or be left out');
  if (isEmpty(hessian)) refuse(placeOf(hessian), 'hessian must be a function handle, or be left out');
  if (hessian.kind === 'handle' && has(funcs, 'hessianstructure') === false)
    refuse(placeOf(hessian), 'hessian needs hessianstructure beside it');
  for (const name of isKnown(valueAt(options, 'cl')) && isConstrained(options)
    ? ['zl', 'zu', 'lambda']
    : ['zl', 'zu']) {
    const [value, owner] = [valueAt(options, name), name === 'lambda' ? 'constraint' : 'variable'];
    if (isEmpty(value)) refuse(placeOf(value), `${name} needs one multiplier for each ${owner}, or must be left out`);
  }
}

/** The interface looks for a Hessian before it reads the option file, and Ipopt again after it. */
function checkHessian(recorder: Recorder, solve: Solve): void {
  const { handed, stack, call, reach } = solve;
  const name = 'hessian_approximation';
  const given = handed.get(name)?.current.candidates ?? (stack.open?.layer === OPTIONS ? [stack.open] : []);
  const mayBeLimited = given.some(
    (one) => one.kind === 'unknown' || (one.kind === 'value' && asciiLower(String(one.stored)) !== 'exact'),
  );
  if (!mayBeLimited) {
    const inFile = stack.valueOf(name) === 'limited-memory' ? ' The option file is read too late for that.' : '';
    const message = `funcs has no hessian, so ${call.name} stops with an error. Set options.ipopt.${name} = 'limited-memory'.${inFile}`;
    recorder.report(missingHessian, { at: call.at, severity: severityFor(reach), message });
  }
  for (const place of mayBeLimited && stack.candidatesOf(name).some(({ layer }) => layer.role === 'file')
    ? placesThatSet(solve, name, 'exact')
    : []) {
    const message = `${name} exact needs a Hessian, and the call on ${describePlace(call.at, place.at.source)} gives none, so the solve fails.`;
    recorder.report(missingHessian, { at: place.at, severity: severityFor(place.reach), message });
  }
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
    whyForced: () => ({
      cause: 'Multipliers in the options switch the warm start on',
      advice: 'Leave out zl and zu for a cold start.',
    }),
  });
  checkMexCall(recorder, solve, {
    noMultipliers: isWarm === false ? 'the options lack zl, zu or lambda' : undefined,
    consoleAdvice: 'Set options.ipopt.print_level for that.',
  });
  checkArguments(recorder, call, funcs, options, solve);
  if (funcs.kind === 'struct' && has(funcs, 'hessian') === false) checkHessian(recorder, solve);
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
