/** CasADi from Python: `nlpsol(name, 'ipopt', problem, opts)` and `opti.solver('ipopt', opts, ipopt_opts)`. */
import { CASADI, numberForCasadi } from '../../../hosts/casadi';
import { because } from '../../../model/cause';
import type { Solve } from '../../../model/solve';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { OptiSolvers } from '../../casadi-opti';
import {
  CASADI_DEPTH,
  casadiSolve,
  choosesIpopt,
  optionUnderPrefix,
  strayFaults,
  type CasadiCall,
} from '../../casadi-options';
import { contentsOf } from '../evaluation/dicts';
import type { Table } from '../evaluation/heap';
import type { Builtin, Call } from '../evaluation/run';
import { ABSENT, candidatesOf, inherited, isNumeric, tableValue, textOf, type Value } from '../evaluation/values';
import { renameKey } from '../literals';
import { treeOf, type Conversion, type PythonHost } from '../option-tree';
import { faultsAt, type Library, type Recorder } from '../recorder';

export const convertForCasadi: Conversion = (value, option) => {
  if (value.kind === 'str') return { form: 'string', text: value.text };
  return isNumeric(value) ? numberForCasadi(value.value, option) : { form: 'refused' };
};

const HOST: PythonHost = { ...CASADI, convert: convertForCasadi };

/** Also where it is given by a keyword, which is a fault. */
function pluginOf({ args, keywords }: Call, position: number): Value | undefined {
  return args[position] ?? [...keywords.entries.values()].find((value) => textOf(value) === 'ipopt');
}

function checkArguments(recorder: Recorder, { keywords, args, argNodes, name }: Call, firstDict: number): void {
  const byName = { cause: `${name} takes no keywords`, advice: 'Give the arguments by position.' };
  for (const value of keywords.entries.values()) recorder.reportFaults(faultsAt(refusedCall, value, () => byName));
  for (const [i, at] of argNodes.entries())
    if (i >= firstDict && args[i]?.kind === 'none')
      recorder.report(refusedCall, { at, cause: `${name} takes a dict here and not None`, advice: 'Write {}.' });
}

export function casadi(recorder: Recorder): Library {
  const { run, catalog } = recorder;
  const optis = new OptiSolvers<Table>(recorder);
  let hasOtherPlugins = false;

  /** `first` is the position of the first dict. Returns what records the solve. */
  function configure(call: Call, plugin: Value, first: number): (() => Solve | undefined) | undefined {
    const { at, moreArgs } = call;
    const [options = moreArgs ? inherited(moreArgs.cause) : ABSENT, third = ABSENT] = call.args.slice(first);
    const contents = contentsOf(run, options);
    const plugins = candidatesOf(plugin).map((one) =>
      one.kind === 'unknown' ? undefined : (textOf(one) ?? 'other plugin'),
    );
    hasOtherPlugins ||= plugins.some((name) => name !== 'ipopt');
    const given: CasadiCall = {
      at,
      catalog,
      plugins,
      options: treeOf(run, contents, convertForCasadi, at, CASADI_DEPTH),
      third: treeOf(run, contentsOf(run, third), convertForCasadi, at, CASADI_DEPTH),
      hasOtherPlugins: () => hasOtherPlugins,
      rename: renameKey,
    };
    const usesIpopt = choosesIpopt(given);
    if (usesIpopt === false) {
      recorder.reportFaults(strayFaults(given));
      return undefined;
    }
    if (usesIpopt) checkArguments(recorder, call, first);
    return () => {
      const chosen = run.environment.entries.get('IPOPT_DEFAULT_LINEAR_SOLVER');
      const { stack, ...facts } = casadiSolve(given, chosen && (textOf(chosen) ?? because.expression(at)));
      const taker = recorder.solve(call, stack, { usesIpopt, ...facts });
      // Ipopt's own keys are worth a warning, whichever the plugin is.
      if (usesIpopt) recorder.watch(options, { host: HOST, nameOf: optionUnderPrefix, taker });
      if (usesIpopt) recorder.watch(contents.entries.get('ipopt'), { host: HOST, nameOf: (key) => key, taker });
      recorder.watch(third, { host: HOST, nameOf: (key) => key, taker, isGuess: !usesIpopt });
      return taker;
    };
  }

  const nlpsol: Builtin = (call): undefined => {
    const plugin = pluginOf(call, 1);
    if (plugin) configure(call, plugin, 3)?.();
  };

  function optiMethods(opti: Table): ReadonlyMap<string, Builtin> {
    const solver: Builtin = (call): undefined => {
      const plugin = pluginOf(call, 0);
      const record = plugin && configure(call, plugin, 1);
      if (plugin && run.mode === 'real') optis.configure(opti, call.name, record);
      else record?.();
    };
    const solve: Builtin = (): undefined => {
      if (run.mode === 'real') optis.solve(opti);
    };
    return new Map(Object.entries({ solver, solve, solve_limited: solve, to_function: solve }));
  }

  const Opti: Builtin = ({ self }) => {
    const opti = self ?? run.heap.make('object');
    opti.methods = optiMethods(opti);
    return tableValue(opti);
  };

  return {
    functions: { 'casadi.nlpsol': nlpsol, nlpsol, 'casadi.Opti': Opti },
    // As for an Opti that a function is given.
    method: (name, object) =>
      optis.unsolved.has(object) || (name === 'solver' && run.packages.has('casadi'))
        ? optiMethods(object).get(name)
        : undefined,
  };
}
