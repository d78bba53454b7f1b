/** CasADi from MATLAB: `nlpsol(name, 'ipopt', problem, opts)` and `opti.solver('ipopt', opts, ipoptOpts)`. */
import { RESTORATION_PREFIX } from '../../../catalog/catalog';
import {
  CASADI,
  CASADI_LAYERS,
  CASADI_PREFIXES,
  casadiNotices,
  checkCasadiHessian,
  completeCasadiStack,
  describeBadSwitch,
  describeStrayIpopt,
  isCasadiSwitch,
  numberForCasadi,
  refusedKey,
  replacedByThird,
} from '../../../hosts/casadi';
import type { Finding } from '../../../model/finding';
import type { Site } from '../../../model/site';
import { severityFor, type Reach, type Solve } from '../../../model/solve';
import { lostOption } from '../../../rules/scripts/lost-option';
import { missingHessian } from '../../../rules/scripts/missing-hessian';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { each, valuesOf } from '../builtins/define';
import { inert } from '../evaluation/calls';
import type { Environment } from '../evaluation/environment';
import type { Builtin, Call } from '../evaluation/hooks';
import { answerOf, functionsOf, reachOfCall, type Library } from '../library';
import type { Recorder } from '../recorder';
import { dottedPath } from '../syntax/ast';
import { ValueStack, type Conversion, type MatlabHost } from '../value-stack';
import { fieldsOf, sitesOf, valueAt } from '../values/fields';
import { mapCandidates } from '../values/merge';
import { ABSENT, alternatives, scalarOf, struct, textOf, type Struct, type Value } from '../values/value';
import { renameField } from './misplaced';

/** A scalar of any class is a number, and a logical is 0 or 1. */
export const convertForCasadi: Conversion = (value, option) => {
  if (value.kind === 'text') return { form: 'string', text: value.text };
  const scalar = scalarOf(value);
  return scalar === undefined ? { form: 'refused' } : numberForCasadi(scalar, option);
};

const HOST: MatlabHost = { ...CASADI, convert: convertForCasadi };

/** The fields of a nested `resto` become options with that prefix. */
export function withRestoration(options: Struct): Struct {
  const resto = options.fields.get('resto');
  if (resto === undefined || !alternatives(resto).some(({ kind }) => kind === 'struct')) return options;
  const prefixed = [...fieldsOf(resto).fields].map(([name, value]) => [RESTORATION_PREFIX + name, value] as const);
  return struct(new Map([...[...options.fields].filter(([name]) => name !== 'resto'), ...prefixed]), options.rest);
}

/** The keys that start with `prefix`, without it, and with their sites narrowed to the option's name. */
function keysWith(prefix: string, { fields }: Struct): Struct {
  const narrowed = ({ at, name, value }: Site): Site => ({
    at,
    value,
    name: name && { ...name, start: name.start + prefix.length },
  });
  const found = [...fields].filter(([key]) => key.startsWith(prefix));
  return struct(
    new Map(
      found.map(([key, value]) => [
        key.slice(prefix.length).replace('__', '.'),
        mapCandidates(value, (one) => ({ ...one, sites: one.sites?.map(narrowed) })),
      ]),
    ),
  );
}

function stackOf({ catalog }: Recorder, options: Value, solverOptions: Value): ValueStack {
  const stack = new ValueStack(HOST, catalog);
  const bare = withRestoration(fieldsOf(solverOptions));
  // A third argument that is not empty takes the place of the whole nested struct.
  if (bare.fields.size === 0) stack.mergeIn(CASADI_LAYERS.nested, withRestoration(fieldsOf(valueAt(options, 'ipopt'))));
  stack.mergeIn(CASADI_LAYERS.solverOptions, bare);
  for (const [prefix, layer] of CASADI_PREFIXES) stack.mergeIn(layer, keysWith(prefix, fieldsOf(options)));
  return stack;
}

function* checkKeys({ catalog }: Recorder, options: Value, reach: Reach): Iterable<Finding> {
  for (const [key, value] of fieldsOf(options).fields) {
    if (value.kind === 'absent' || CASADI_PREFIXES.some(([prefix]) => key.startsWith(prefix))) continue;
    const refused = refusedKey(key, catalog);
    const isFraction = !Number.isInteger(scalarOf(value) ?? 0);
    const isBadSwitch = isCasadiSwitch(key) && (value.kind === 'text' || isFraction);
    const severity = severityFor(refused?.isSure === false || value.kind === 'choice' ? 'maybe' : reach);
    for (const site of sitesOf(value)) {
      if (refused)
        yield {
          at: site.at,
          severity,
          message: refused.message,
          fixes: refused.meant.flatMap((meant) => renameField(site, meant)),
        };
      else if (isBadSwitch)
        yield {
          at: site.value ?? site.at,
          severity,
          message: describeBadSwitch(key),
        };
    }
  }
}

/** `opts.ipopt` beside a third argument. */
function reportReplaced(recorder: Recorder, options: Value, solverOptions: Value, { call }: Solve): void {
  const { fields } = fieldsOf(solverOptions);
  for (const [name, value] of fields.size > 0 ? fieldsOf(valueAt(options, 'ipopt')).fields : []) {
    for (const { at } of fields.has(name) ? [] : sitesOf(value))
      recorder.report(lostOption, replacedByThird(name, at, call.at));
  }
}

export function casadi(recorder: Recorder): Library {
  const { fileSystem } = recorder.run;
  const made = recorder.journal<{ solve: Solve; options: Value }>();
  /** By object: the last `solver` call, while nothing has solved with it. */
  const unsolved = new Map<string, { solve: Solve; call: Call; environment: Environment }>();

  function configure(
    call: Call,
    [plugin, options = ABSENT, solverOptions = ABSENT]: (Value | undefined)[],
  ): Solve | undefined {
    const usesIpopt = plugin && answerOf(plugin, (name) => textOf(name) === 'ipopt');
    const [stray] = sitesOf(valueAt(options, 'ipopt'));
    if (usesIpopt === false && stray && plugin?.kind === 'text') {
      const message = describeStrayIpopt(plugin.text);
      recorder.report(refusedCall, { at: stray.at, severity: severityFor(reachOfCall(call)), message });
    }
    if (
      !usesIpopt &&
      !(usesIpopt === null && (stray ?? alternatives(plugin ?? ABSENT).some((one) => textOf(one) === 'ipopt')))
    )
      return undefined;
    const stack = stackOf(recorder, options, solverOptions);
    const solve = recorder.solve(
      call,
      stack,
      [options, solverOptions],
      { usesIpopt, notices: () => casadiNotices(stack) },
      completeCasadiStack,
    );
    reportReplaced(recorder, options, solverOptions, solve);
    made.push({ solve, options });
    return solve;
  }

  const nlpsol: Builtin = (call) => {
    const [, plugin, , options] = valuesOf(call);
    configure(call, [plugin, options]);
    return inert(call);
  };

  function solver(call: Call): void {
    if (call.args.length === 0) return;
    const earlier = unsolved.get(call.name);
    const solve = configure(call, valuesOf(call));
    if (earlier && reachOfCall(call) === 'surely')
      recorder.withdraw(earlier.solve, `a later ${call.name} replaces this one before anything solves`);
    if (solve) unsolved.set(call.name, { solve, call, environment: fileSystem.environment });
    else unsolved.delete(call.name);
  }

  /** Opti reads the option file only now. */
  function solveAll(): void {
    for (const { solve, call, environment } of unsolved.values()) {
      const isStale = environment !== fileSystem.environment && recorder.solves.includes(solve);
      if (isStale && configure(call, valuesOf(call))) recorder.supersede(solve);
    }
    unsolved.clear();
  }

  return {
    functions: functionsOf(each('nlpsol casadi.nlpsol', () => nlpsol)),
    methods: { solver, ...each<() => void>('solve solve_limited to_function', () => solveAll) },
    onUnknownCall({ args }) {
      // Code that is handed the object may solve with it.
      for (const { expression } of args)
        if (expression) unsolved.delete([...(dottedPath(expression) ?? []), 'solver'].join('.'));
    },
    finish: () => ({
      *findings() {
        for (const { solve, options } of made.filter((one) => recorder.solves.includes(one.solve))) {
          for (const finding of checkKeys(recorder, options, solve.reach)) yield { ...finding, rule: refusedCall };
          for (const finding of checkCasadiHessian(solve)) yield { ...finding, rule: missingHessian };
        }
      },
    }),
  };
}
