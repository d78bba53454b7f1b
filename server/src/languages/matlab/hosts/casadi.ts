/** CasADi from MATLAB: `nlpsol(name, 'ipopt', problem, opts)` and `opti.solver('ipopt', opts, ipoptOpts)`. */
import { numberForCasadi } from '../../../hosts/casadi';
import type { Solve } from '../../../model/solve';
import { OptiSolvers } from '../../casadi-opti';
import { CASADI_DEPTH, casadiSolve, choosesIpopt, strayFaults, type CasadiCall } from '../../casadi-options';
import { each, valuesOf } from '../builtins/define';
import { inert } from '../evaluation/calls';
import type { Builtin, Call } from '../evaluation/hooks';
import { functionsOf, type Library } from '../library';
import type { Recorder } from '../recorder';
import { dottedPath } from '../syntax/ast';
import { treeOf, type Conversion } from '../value-stack';
import { fieldsOf } from '../values/fields';
import { ABSENT, alternatives, isKnown, scalarOf, textOf, type Value } from '../values/value';
import { renameField } from './misplaced';

/** A scalar of any class is a number, and a logical is 0 or 1. */
export const convertForCasadi: Conversion = (value, option) => {
  if (value.kind === 'text') return { form: 'string', text: value.text };
  const scalar = scalarOf(value);
  return scalar === undefined ? { form: 'refused' } : numberForCasadi(scalar, option);
};

export function casadi(recorder: Recorder): Library {
  /** By the name of the call: "opti.solver". */
  const optis = new OptiSolvers<string>(recorder);

  /** Returns what records the solve. */
  function configure(
    call: Call,
    plugin: Value = ABSENT,
    options: Value = ABSENT,
    third: Value = ABSENT,
  ): (() => Solve) | undefined {
    const given: CasadiCall = {
      at: call.at,
      catalog: recorder.catalog,
      plugins: alternatives(plugin).map((one) => (isKnown(one) ? (textOf(one) ?? 'other plugin') : undefined)),
      options: treeOf(fieldsOf(options), convertForCasadi, CASADI_DEPTH),
      third: treeOf(fieldsOf(third), convertForCasadi, CASADI_DEPTH),
      rename: renameField,
    };
    const usesIpopt = choosesIpopt(given);
    if (usesIpopt === false) {
      recorder.reportFaults(strayFaults(given));
      return undefined;
    }
    return () => {
      const { stack, ...facts } = casadiSolve(given);
      return recorder.solve(call, stack, [options, third], { usesIpopt, ...facts });
    };
  }

  const nlpsol: Builtin = (call) => {
    const [, plugin, , options] = valuesOf(call);
    configure(call, plugin, options)?.();
    return inert(call);
  };

  function solver(call: Call): void {
    if (call.args.length > 0) optis.configure(call.name, call.name, configure(call, ...valuesOf(call)));
  }

  // The object may go by another name by now.
  function solveAll(): void {
    for (const opti of [...optis.unsolved.keys()]) optis.solve(opti);
  }

  return {
    functions: functionsOf(each('nlpsol casadi.nlpsol', () => nlpsol)),
    methods: { solver, ...each<() => void>('solve solve_limited to_function', () => solveAll) },
    onUnknownCall({ args }) {
      // Code that is handed the object may solve with it.
      for (const { expression } of args)
        if (expression) optis.unsolved.delete([...(dottedPath(expression) ?? []), 'solver'].join('.'));
    },
  };
}
