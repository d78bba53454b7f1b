/** CasADi from Python: `nlpsol(name, 'ipopt', problem, opts)` and `opti.solver('ipopt', opts, ipopt_opts)`. */
import { RESTORATION_PREFIX, splitPrefix } from '../../../catalog/catalog';
import * as shared from '../../../hosts/casadi';
import { because } from '../../../model/cause';
import { notTheSolver, type Notice, type Reach } from '../../../model/solve';
import { lostOption } from '../../../rules/scripts/lost-option';
import { missingHessian } from '../../../rules/scripts/missing-hessian';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { quoted } from '../../../text/wording';
import { contentsOf, dictOf, EMPTY, type Contents } from '../evaluation/dicts';
import type { Table } from '../evaluation/heap';
import { answerOf } from '../evaluation/operators';
import type { Builtin, Call } from '../evaluation/run';
import {
  ABSENT,
  candidatesOf,
  either,
  inherited,
  isNumeric,
  mapCandidates,
  mayBeAbsent,
  present,
  tableValue,
  textOf,
  type Value,
} from '../evaluation/values';
import { renameKey } from '../literals';
import { faultsAt, type Fault, type Library, type Recorded, type Recorder } from '../recorder';
import type { PythonHost } from '../value-stack';

const { CASADI, CASADI_LAYERS, CASADI_PREFIXES } = shared;
const STOPS = 'so it stops with an error.';

export const convertForCasadi: PythonHost['convert'] = (value, option) => {
  if (value.kind === 'str') return { form: 'string', text: value.text };
  return isNumeric(value) ? shared.numberForCasadi(value.value, option) : { form: 'refused' };
};

const HOST: PythonHost = { ...CASADI, convert: convertForCasadi };

/** "resto.tol" for the key 'ipopt__resto__tol'. */
export function optionUnderPrefix(key: string, prefixes = CASADI_PREFIXES): string | undefined {
  const [prefix] = prefixes.find(([start]) => key.startsWith(start)) ?? [];
  return prefix === undefined ? undefined : key.slice(prefix.length).replace('__', '.');
}

/** CasADi drops an entry that is None. */
function withoutNones({ entries }: Contents): Map<string, Value> {
  const kept = [...entries].map(
    ([key, value]) => [key, mapCandidates(value, (one) => (one.kind === 'none' ? ABSENT : one))] as const,
  );
  return new Map(kept.filter(([, value]) => present(value)));
}

/** Also where it is given by a keyword, which is a fault. */
function pluginOf({ args, keywords }: Call, position: number): Value | undefined {
  return args[position] ?? [...keywords.entries.values()].find((value) => textOf(value) === 'ipopt');
}

/** What the two dicts hold when the call copies them. Each of Ipopt's options has its full name. */
interface Given {
  readonly top: Contents;
  readonly nested: Contents;
  readonly third: Contents;
  readonly prefixed: readonly Contents[];
}

export function casadi(recorder: Recorder): Library {
  const { run, catalog } = recorder;
  /** By Opti object: its last `solver` call, while nothing has solved with it. */
  const unsolved = new Map<Table, { recorded: Recorded; reach: Reach; again: () => Recorded | undefined }>();
  let hasOtherPlugins = false;

  function flattened({ entries, rest }: Contents): Contents {
    const flat = [...entries].flatMap(([key, value]) => {
      if (key !== 'resto' || !candidatesOf(value).some(dictOf)) return [[key.replace('__', '.'), value] as const];
      return [...contentsOf(run, value).entries].map(([name, inner]) => [RESTORATION_PREFIX + name, inner] as const);
    });
    return { entries: new Map(flat), rest };
  }

  function take(options: Value, solverOptions: Value): Given {
    const top = contentsOf(run, options);
    const prefixed = CASADI_PREFIXES.map((form) => {
      const named = [...top.entries].map(([key, value]) => [optionUnderPrefix(key, [form]) ?? '', value] as const);
      return flattened({
        entries: new Map(named.filter(([name]) => name)),
        rest: form[1] === CASADI_LAYERS.dotted ? top.rest : undefined,
      });
    });
    const [nested = EMPTY, third = EMPTY] = [top.entries.get('ipopt'), solverOptions].map((one) =>
      flattened(contentsOf(run, one)),
    );
    return { top, nested, third, prefixed };
  }

  function* ownKeyFaults({ top }: Given): Iterable<Fault> {
    for (const [key, value] of withoutNones(top)) {
      // Which keys are set may hang on the very condition that chose the plugin.
      if (optionUnderPrefix(key) !== undefined || (hasOtherPlugins && mayBeAbsent(value))) continue;
      const [head = ''] = key.split(/\.|__/);
      const refused = shared.refusedKey(head, catalog) && shared.refusedKey(key, catalog);
      yield* faultsAt(refusedCall, value, (site, one) => {
        const fixes = refused?.meant.flatMap((meant) => renameKey(site, key, meant));
        if (refused) return { message: refused.message, isDoubtful: !refused.isSure || one.kind === 'unknown', fixes };
        const isBadSwitch = shared.isCasadiSwitch(key) && (one.kind === 'str' || one.kind === 'float');
        return isBadSwitch && { at: site.value, message: shared.describeBadSwitch(key) };
      });
    }
  }

  function* nestedFaults({ entries }: Contents, { prefixed }: Given): Iterable<Fault> {
    for (const [key, value] of entries) {
      const { prefix, name } = splitPrefix(key);
      const isHessian = key === 'hessian_approximation' && !prefixed.some((dotted) => withoutNones(dotted).has(key));
      yield* faultsAt(refusedCall, value, (site, { kind }) => {
        if (kind === 'none')
          return (
            (isHessian || prefix === RESTORATION_PREFIX) &&
            value.kind === 'none' && {
              at: site.at,
              message: `CasADi does not drop None for ${key} in a nested dict, ${STOPS} Leave the entry out.`,
            }
          );
        const message = `This dict takes Ipopt's bare names, so CasADi stops with an error at ${quoted(key)}. Write ${name}.`;
        return /^ipopt\./.test(prefix) && { message, fixes: renameKey(site, key, name) };
      });
    }
  }

  function record(call: Call, given: Given, usesIpopt: true | null): Recorded | undefined {
    const { nested, third, prefixed } = given;
    const stack = recorder.stackFor(HOST, call);
    const thirds = [...third.entries.values()];
    // A third argument that is not empty takes the place of the whole nested dict.
    const isReplaced = thirds.some((value) => !mayBeAbsent(value));
    const doubt = third.rest ?? (thirds.length > 0 ? because.expression(call.at) : undefined);
    const kept = [...(isReplaced ? [] : withoutNones(nested))];
    stack.add(
      CASADI_LAYERS.nested,
      doubt ? kept.map(([name, value]) => [name, either([value, ABSENT], doubt)]) : kept,
      isReplaced ? undefined : nested.rest,
    );
    stack.add(CASADI_LAYERS.solverOptions, withoutNones(third), third.rest);
    for (const [i, [, layer]] of CASADI_PREFIXES.entries())
      stack.add(layer, withoutNones(prefixed[i] ?? EMPTY), prefixed[i]?.rest);
    const inUse = isReplaced ? third : nested;
    const lost = [...(isReplaced ? withoutNones(nested) : [])].flatMap(([name, value]) =>
      faultsAt(lostOption, value, ({ at }) => !third.entries.has(name) && shared.replacedByThird(name, at, call.at)),
    );
    const chosen = run.environment.entries.get('IPOPT_DEFAULT_LINEAR_SOLVER');
    const hasDefault = inUse.entries.get('linear_solver')?.kind !== 'none';
    const linearSolver = chosen ? (textOf(chosen) ?? because.expression(call.at)) : undefined;
    const recorded = recorder.solve(
      call,
      stack,
      { usesIpopt, notices: () => (chosen ? [] : shared.casadiNotices(stack)) },
      () => shared.completeCasadiStack(stack, call.at, recorder.files.open, hasDefault ? linearSolver : null),
    );
    if (!recorded) return undefined;
    const hessian = shared.checkCasadiHessian(recorded.solve).map((found) => ({ ...found, rule: missingHessian }));
    recorded.faults = () => [...ownKeyFaults(given), ...nestedFaults(inUse, given), ...lost, ...hessian];
    return recorded;
  }

  function argumentFaults({ keywords, args, argNodes, name }: Call, firstDict: number): Fault[] {
    const byName = [...keywords.entries.values()].flatMap((value) =>
      faultsAt(refusedCall, value, () => ({
        message: `${name} takes no keywords, ${STOPS} Give the arguments by position.`,
      })),
    );
    const message = `${name} takes a dict here, not None, ${STOPS} Write {}.`;
    const nones = argNodes.flatMap((at, i) =>
      i >= firstDict && args[i]?.kind === 'none' ? { rule: refusedCall, at, message } : [],
    );
    return [...byName, ...nones];
  }

  /** `first` is the position of the first dict. Returns what records the solve. */
  function configure(call: Call, plugin: Value | undefined, first: number): (() => Recorded | undefined) | undefined {
    if (!plugin) return undefined;
    const unseen = call.moreArgs ? inherited(call.moreArgs.cause) : ABSENT;
    const [options = unseen, solverOptions = ABSENT] = call.args.slice(first);
    const given = take(options, solverOptions);
    const ipoptKeys = [...withoutNones(given.top)].filter(
      ([key]) => key === 'ipopt' || optionUnderPrefix(key) !== undefined,
    );
    const isIpopt = answerOf(plugin, (one) => (one.kind === 'unknown' ? undefined : textOf(one) === 'ipopt'));
    hasOtherPlugins ||= !isIpopt;
    if (isIpopt === false) {
      const message = shared.describeStrayIpopt(textOf(plugin) ?? 'other plugin');
      for (const { at, isDoubtful } of ipoptKeys
        .flatMap(([, value]) => faultsAt(refusedCall, value, () => ({ message })))
        .slice(0, 1))
        if (!isDoubtful) recorder.report(refusedCall, { at, message, severity: recorder.severity });
      return undefined;
    }
    const mayBeIpopt = candidatesOf(plugin).some((one) => textOf(one) === 'ipopt');
    if (!isIpopt && ipoptKeys.length === 0 && !mayBeIpopt) return undefined;
    for (const { at, message } of isIpopt ? argumentFaults(call, first) : [])
      recorder.report(refusedCall, { at, message, severity: recorder.severity });
    const watch = (taker?: Recorded): void => {
      // Ipopt's own keys are worth a warning, whichever the plugin is.
      if (isIpopt) recorder.watch(options, { host: HOST, nameOf: optionUnderPrefix, taker });
      if (isIpopt) recorder.watch(given.top.entries.get('ipopt'), { host: HOST, nameOf: (key) => key, taker });
      recorder.watch(solverOptions, { host: HOST, nameOf: (key) => key, taker, isGuess: !isIpopt });
    };
    return () => {
      const recorded = record(call, given, isIpopt ?? null);
      watch(recorded);
      return recorded;
    };
  }

  const nlpsol: Builtin = (call): undefined => {
    configure(call, pluginOf(call, 1), 3)?.();
  };

  /** `opti.solver` checks nothing. Errors come from the first solve, which also reads the option file. */
  function optiMethods(opti: Table): ReadonlyMap<string, Builtin> {
    const solver: Builtin = (call): undefined => {
      if (!pluginOf(call, 0)) return;
      const [earlier, again] = [unsolved.get(opti)?.recorded, configure(call, pluginOf(call, 0), 1)];
      const recorded = again?.();
      if (run.mode !== 'real') return;
      if (earlier && recorder.reach === 'surely') {
        const notices = (): Notice[] => [notTheSolver(`a later ${call.name} replaces this one before anything solves`)];
        earlier.solve = { ...earlier.solve, usesIpopt: false, reach: 'never', notices };
      }
      unsolved.delete(opti);
      if (!again || !recorded) return;
      unsolved.set(opti, { recorded, again, reach: recorded.solve.reach });
      recorded.solve = { ...recorded.solve, reach: 'maybe' };
    };
    const solve: Builtin = (): undefined => {
      const { recorded, again, reach } = unsolved.get(opti) ?? {};
      const fresh = run.mode === 'real' ? again?.() : undefined;
      if (!recorded || !fresh) return;
      recorded.isObsolete = () => true;
      if (reach !== 'surely') fresh.solve = { ...fresh.solve, reach: 'maybe', condition: recorded.solve.condition };
      unsolved.delete(opti);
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
      unsolved.has(object) || (name === 'solver' && run.packages.has('casadi'))
        ? optiMethods(object).get(name)
        : undefined,
  };
}
