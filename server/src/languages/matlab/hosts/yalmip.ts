/** YALMIP: `sdpsettings`, then `optimize`. OPTI changes its defaults and its names, and is taken not to be installed. */
import type { Stored } from '../../../catalog/option';
import { because } from '../../../model/cause';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../../model/host';
import { information, notTheSolver, severityFor, type Solve } from '../../../model/solve';
import { ipoptUnused } from '../../../rules/scripts/ipopt-unused';
import { lostOption } from '../../../rules/scripts/lost-option';
import { missingHessian } from '../../../rules/scripts/missing-hessian';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { LIMITS } from '../../../text/limits';
import type { Location } from '../../../text/source';
import { suggest } from '../../../text/suggest';
import { asciiLower, excerpt, quoted } from '../../../text/wording';
import { each, inert } from '../builtins/define';
import { siteOfPair } from '../builtins/structs';
import type { Argument, Call } from '../evaluation/hooks';
import type { Workspace } from '../evaluation/workspace';
import { answerOf, derivedFrom, functionsOf, reachOfCall, unread, type Library } from '../library';
import type { Recorder } from '../recorder';
import { valueOfStored, ValueStack } from '../value-stack';
import { assignInto, type Step } from '../values/assignment';
import { fieldsOf, sitesOf, valueAt } from '../values/fields';
import { exposedTo, mapCandidates } from '../values/merge';
import {
  ABSENT,
  alternatives,
  fieldOf,
  isKnown,
  number,
  struct,
  text,
  textOf,
  unknown,
  weightOf,
  type Known,
  type Value,
} from '../values/value';
import { checkMexCall, throughMex } from './mex-interface';
import { reportMisplaced } from './misplaced';

const IDENTITY = { id: 'yalmip', title: 'YALMIP' };
const DEFAULTS = defaultsLayer(IDENTITY);
const OPTIONS: Layer = { id: 'ops', title: 'ops.ipopt', role: 'user' };
const FORCED: Layer = { id: 'yalmip', title: 'Set by YALMIP', role: 'forced' };

const YALMIP = throughMex({
  ...IDENTITY,
  layers: [IPOPT_DEFAULT, DEFAULTS, OPTIONS, FORCED, OPTION_FILE],
  defaults: new Map<string, Stored>([
    ['tol', 1e-7],
    ['mu_strategy', 'adaptive'],
    ['hessian_approximation', 'limited-memory'],
  ]),
  failure: 'fails, and optimize returns problem 9',
});

/** Of its hundreds of settings, those that bear on Ipopt. The rest are left open. */
function defaultSettings(call: Call): Value {
  const ipopt = struct(new Map([...YALMIP.defaults].map(([name, stored]) => [name, valueOfStored(stored)])));
  const fields = { solver: text(''), verbose: number(1), debug: number(0), ipopt };
  return struct(new Map(Object.entries<Value>(fields)), unknown(because.call(call.at, call.name)));
}

/** Letter case does not matter, and the start of a name will do if only one name has it. */
function matching(written: string, names: readonly string[]): string | undefined {
  const starting = names.filter((name) => asciiLower(name).startsWith(asciiLower(written)));
  return starting.find(({ length }) => length === written.length) ?? (starting.length === 1 ? starting[0] : undefined);
}

/** The Ipopt option that a pair's name means, if it means one. */
function ipoptNameIn({ catalog }: Recorder, settings: Value, written: string): string | undefined {
  const [, dotted] = /^ipopt\.(.*)/i.exec(written) ?? [];
  const isBare =
    textOf(valueAt(settings, 'solver')) === 'ipopt' && /_|^tol$/i.test(written) && catalog.meantBy(written);
  return dotted ?? (isBare ? written : undefined);
}

function withPair(recorder: Recorder, call: Call, settings: Value, name: Argument, given: Argument): Value {
  const written = textOf(name.value);
  if (written === undefined) return exposedTo(settings, because.sideEffect(call.at, call.name));
  const refuse = (why: string, isSure: boolean): void =>
    recorder.report(refusedCall, {
      at: name.at ?? call.at,
      severity: severityFor(reachOfCall(call, isSure)),
      message: why,
    });
  const option = ipoptNameIn(recorder, settings, written);
  const { fields, rest } = fieldsOf(valueAt(settings, 'ipopt'));
  const field = option === undefined ? undefined : matching(option, [...fields.keys()]);
  if (option !== undefined && field === undefined && !rest) {
    const isRefusedByOpti = option === 'print_level';
    const unless = isRefusedByOpti ? '' : ', unless OPTI is installed';
    const advice = isRefusedByOpti
      ? 'Set verbose instead.'
      : `Assign it afterwards: ops.ipopt.${excerpt(option)} = ...`;
    refuse(
      `sdpsettings stops at ${quoted(written)}${unless}: a pair must name a field that exists. ${advice}`,
      isRefusedByOpti,
    );
  } else if (
    option === undefined &&
    written === 'tol' &&
    /^(?:IPOPT)?$/.test(textOf(valueAt(settings, 'solver')) ?? '?')
  ) {
    refuse(`sdpsettings stops at "tol" before 'solver', 'ipopt' is given in lower case. Write 'ipopt.tol'.`, true);
  } else if (written === 'ipopt' && call.args[0]?.value.kind === 'text') {
    refuse('sdpsettings stops at "ipopt" with no settings to start from. Assign ops.ipopt afterwards.', true);
  }
  const own =
    written.length >= 4 ? matching(written, ['solver', 'verbose', 'debug', 'ipopt', 'bmibnb.uppersolver']) : undefined;
  const steps = (option === undefined ? (own ?? written).split('.') : ['ipopt', field ?? option]).slice(
    0,
    LIMITS.nesting,
  );
  const last = steps.at(-1) ?? '';
  const site = written.endsWith(last)
    ? siteOfPair(name, given, call.at, written.length - last.length, last.length)
    : { at: name.at ?? call.at, value: given.at };
  const access = steps.map((step, i): Step => ({
    kind: 'field',
    name: text(step),
    site: i === steps.length - 1 ? site : { at: site.at },
  }));
  return assignInto(settings, access, given.value, because.call(call.at, call.name));
}

function isMeantForIpopt(settings: Value): boolean {
  const names = alternatives(valueAt(settings, 'solver')).map((one) => textOf(one) ?? '');
  return (
    names.some((name) => /ipopt/i.test(name) || suggest(name, ['ipopt']).length > 0) ||
    [...fieldsOf(valueAt(settings, 'ipopt')).fields.values()].some((value) => sitesOf(value).length > 0)
  );
}

/** `count` arguments of the call are names and values. */
function checkSettingsCall(recorder: Recorder, call: Call, settings: Value, count: number): void {
  const refuse = (at: Location, why: string): void =>
    recorder.report(refusedCall, {
      at,
      severity: severityFor(reachOfCall(call)),
      message: `sdpsettings stops with an error: ${why}.`,
    });
  const verbose = valueAt(settings, 'verbose');
  const isCounted = call.args.every(({ value, spread }, i) => !spread && (i > 0 || isKnown(value)));
  if (isCounted && count % 2 === 1) refuse(call.args.at(-1)?.at ?? call.at, 'each name needs a value');
  else if (verbose.kind === 'text') refuse(sitesOf(verbose)[0]?.value ?? call.at, 'verbose takes a number');
  if (call.nargout === 0 && count > 0) {
    const message = 'The result of sdpsettings is thrown away, so these options never take effect. Assign it.';
    recorder.report(lostOption, { at: call.at, message });
  }
}

function sdpsettings(recorder: Recorder, call: Call): Value {
  const [first] = call.args;
  const hasBase = first !== undefined && first.value.kind !== 'text';
  let settings = hasBase ? first.value : defaultSettings(call);
  for (let i = Number(hasBase); i < call.args.length; i += 2) {
    const [name, given = name] = [call.args[i], call.args[i + 1]];
    call.run.charge(8 + weightOf(settings) / 2);
    if (name && given) settings = withPair(recorder, call, settings, name, given);
  }
  if (isMeantForIpopt(settings)) checkSettingsCall(recorder, call, settings, call.args.length - Number(hasBase));
  return settings;
}

/** Null where the model and the installed solvers decide. A list is tried in order. */
function namesIpopt(solver: Known, settings: Value): boolean | null {
  const names = asciiLower(textOf(solver) ?? '')
    .replace(/[+\s]/g, '')
    .split(',');
  const isUpperSolver =
    names[0] === 'bmibnb' && asciiLower(textOf(valueAt(settings, 'bmibnb.uppersolver')) ?? '') === 'ipopt';
  return names[0] === 'ipopt' || (names.includes('ipopt') || names.includes('') || isUpperSolver ? null : false);
}

function stackOf({ catalog }: Recorder, call: Call, settings: Value): ValueStack {
  const stack = new ValueStack(YALMIP, catalog);
  const { fields, rest } = fieldsOf(valueAt(settings, 'ipopt'));
  // A default that is still there has no site.
  const written = (value: Value): Value => mapCandidates(value, (one) => (isKnown(one) && !one.sites ? ABSENT : one));
  stack.putAll(
    DEFAULTS,
    [...YALMIP.defaults].filter(([name]) => fieldOf(struct(fields, rest), name).kind !== 'absent'),
  );
  stack.mergeIn(OPTIONS, struct(new Map([...fields].map(([name, value]) => [name, written(value)])), rest));
  const lowered = (verbose: number): number => (call.name === 'optimizer' ? Math.max(0, verbose - 1) : verbose);
  stack.set(
    FORCED,
    'print_level',
    derivedFrom(valueAt(settings, 'verbose'), call, (verbose) => lowered(verbose) + 2),
  );
  return stack;
}

function checkSolve(recorder: Recorder, call: Call, settings: Value, solve: Solve, needsHessian: boolean): void {
  checkMexCall(recorder, solve, {
    noMultipliers: 'YALMIP passes none',
    consoleAdvice: "Set YALMIP's verbose for that.",
  });
  reportMisplaced(recorder, YALMIP, settings, 'ipopt');
  const solver = textOf(valueAt(settings, 'solver')) ?? '';
  if (solve.usesIpopt === false && suggest(solver, ['ipopt']).length > 0) {
    const at = sitesOf(valueAt(settings, 'solver'))[0]?.value ?? call.at;
    recorder.report(ipoptUnused, {
      at,
      message: `YALMIP has no solver ${quoted(solver)}, so ${call.name} returns problem -9. Did you mean ipopt?`,
    });
  }
  if (solve.usesIpopt && needsHessian) {
    const message = `YALMIP supplies a Hessian only for a quadratic program. Any other model fails unless ops.ipopt.hessian_approximation is 'limited-memory'.`;
    recorder.report(missingHessian, { at: call.at, severity: 'warning', message });
  }
}

function optimize(recorder: Recorder, call: Call): readonly Value[] {
  const settings = call.args[2]?.value ?? ABSENT;
  const solver = valueAt(settings, 'solver');
  const usesIpopt = answerOf(solver, (name) => namesIpopt(name, settings));
  if (solver.kind === 'absent' || !isMeantForIpopt(settings)) return unread(call);
  const stack = stackOf(recorder, call, settings);
  const approximation = stack.valueOf('hessian_approximation');
  stack.putAll(
    FORCED,
    [['hessian_approximation', 'exact']],
    because.model(call.at, 'the model is a quadratic program'),
  );
  const solve = recorder.solve(call, stack, [settings], {
    usesIpopt,
    notices: () => [
      ...(usesIpopt === false ? [notTheSolver(`solver is ${excerpt(textOf(solver) ?? 'another')}`)] : []),
      ...information(
        usesIpopt === null && 'The model and the installed solvers decide whether Ipopt is the solver.',
        'OPTI is taken not to be installed. With it, YALMIP starts from other defaults.',
      ),
    ],
    whyForced: () => ({ cause: 'YALMIP sets print_level to verbose + 2 after this', advice: 'Set verbose instead.' }),
  });
  const isExactInFile = stack
    .candidatesOf('hessian_approximation')
    .some((one) => one.layer === OPTION_FILE && one.kind === 'value' && one.stored === 'exact');
  checkSolve(
    recorder,
    call,
    settings,
    solve,
    approximation === undefined || approximation === 'exact' || isExactInFile,
  );
  return inert(call);
}

/** For `optimize(c, f)` beside settings for Ipopt that nothing reads. */
function reportNotPassed(
  recorder: Recorder,
  { name, at }: Call,
  workspace: Workspace,
  outputs: readonly string[],
): void {
  for (const [variable, value] of workspace.variables.all()) {
    const [site] = sitesOf(valueAt(value, 'solver'));
    const isSettings = value.kind === 'struct' && value.rest && value.fields.has('debug') && isMeantForIpopt(value);
    if (!isSettings || recorder.run.used.has(value) || outputs.includes(variable)) continue;
    if (site?.at.source === at.source && site.at.start < at.start)
      recorder.report(ipoptUnused, { at, message: `Ipopt is configured in ${variable}, but ${name} is not given it.` });
  }
}

export function yalmip(recorder: Recorder): Library {
  const withoutSettings = recorder.journal<{ call: Call; workspace: Workspace }>();
  return {
    markerFiles: ['sdpsettings.m', 'yalmiptest.m', '../sdpsettings.m'],
    functions: functionsOf({
      sdpsettings: (call) => [sdpsettings(recorder, call)],
      ...each('optimize solvesdp optimizer', () => (call) => {
        if (call.args.length < 3) withoutSettings.push({ call, workspace: call.run.workspace });
        return optimize(recorder, call);
      }),
    }),
    onEnd(workspace, outputs) {
      const first = withoutSettings.find((one) => one.workspace === workspace);
      if (first && recorder.solves.length === 0) reportNotPassed(recorder, first.call, workspace, outputs);
    },
  };
}
