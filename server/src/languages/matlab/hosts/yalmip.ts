/** YALMIP: `sdpsettings`, then `optimize`. OPTI changes its defaults and its names, and is taken not to be installed. */
import { because } from '../../../model/cause';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../../model/host';
import { information, notTheSolver } from '../../../model/solve';
import { ipoptUnused } from '../../../rules/scripts/ipopt-unused';
import { suggest } from '../../../text/suggest';
import { asciiLower, excerpt } from '../../../text/wording';
import { each } from '../builtins/define';
import { inert, unread } from '../evaluation/calls';
import type { Call } from '../evaluation/hooks';
import type { Workspace } from '../evaluation/workspace';
import { answerOf, derivedFrom, functionsOf, type Library } from '../library';
import type { Recorder } from '../recorder';
import { ValueStack } from '../value-stack';
import { fieldsOf, sitesOf, valueAt } from '../values/fields';
import { mapCandidates } from '../values/merge';
import { ABSENT, fieldOf, isKnown, struct, textOf, type Known, type Value } from '../values/value';
import { openLog, throughMex } from './mex-interface';
import { reportMisplaced } from './misplaced';
import { isMeantForIpopt, sdpsettings, YALMIP_DEFAULTS } from './sdpsettings';

const IDENTITY = { id: 'yalmip', title: 'YALMIP' };
const DEFAULTS = defaultsLayer(IDENTITY);
const OPTIONS: Layer = { id: 'ops', title: 'ops.ipopt', role: 'user' };
const FORCED: Layer = { id: 'yalmip', title: 'Set by YALMIP', role: 'forced' };

const YALMIP = throughMex({
  ...IDENTITY,
  layers: [IPOPT_DEFAULT, DEFAULTS, OPTIONS, FORCED, OPTION_FILE],
  defaults: YALMIP_DEFAULTS,
  failure: 'fails, and optimize returns problem 9',
  consoleSetting: "YALMIP's verbose",
  passesNoMultipliers: true,
});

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

function optimize(recorder: Recorder, call: Call): readonly Value[] {
  const settings = call.args[2]?.value ?? ABSENT;
  const solver = valueAt(settings, 'solver');
  const usesIpopt = answerOf(solver, (name) => namesIpopt(name, settings));
  if (solver.kind === 'absent' || !isMeantForIpopt(settings)) return unread(call);
  const stack = stackOf(recorder, call, settings);
  stack.putAll(
    FORCED,
    [['hessian_approximation', 'exact']],
    because.model(call.at, 'the model is a quadratic program'),
  );
  const solve = recorder.solve(call, stack, [settings], {
    usesIpopt,
    lacksHessian: 'unless-quadratic',
    notices: () => [
      ...(usesIpopt === false ? [notTheSolver(`solver is ${excerpt(textOf(solver) ?? 'another')}`)] : []),
      ...information(
        usesIpopt === null && 'The model and the installed solvers decide whether Ipopt is the solver.',
        'OPTI is taken not to be installed. With it, YALMIP starts from other defaults.',
      ),
    ],
    whyForced: () => ({ cause: 'YALMIP sets print_level to verbose + 2 after this', advice: 'Set verbose instead.' }),
  });
  const chosen = textOf(solver) ?? '';
  if (usesIpopt === false && suggest(chosen, ['ipopt']).length > 0)
    recorder.report(ipoptUnused, {
      kind: 'no-such-solver',
      at: sitesOf(solver)[0]?.value ?? call.at,
      call: call.name,
      chosen,
    });
  openLog(recorder, solve);
  reportMisplaced(recorder, YALMIP, settings, 'ipopt');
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
      recorder.report(ipoptUnused, { kind: 'not-passed', at, call: name, variable });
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
