/** cyipopt: `Problem.add_option` and `minimize_ipopt`. The Python type of a value chooses Ipopt's setter. */
import { because } from '../../../model/cause';
import type { Fault } from '../../../model/finding';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../../model/host';
import type { Solve } from '../../../model/solve';
import { overriddenValue } from '../../../rules/scripts/overridden-value';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { replace } from '../../../text/edits';
import { argument } from '../evaluation/functions';
import { contentsOf, dictOf, newDict, read, store } from '../evaluation/dicts';
import { FOREIGN_BASE, lookUp, type Table } from '../evaluation/heap';
import { answerOf } from '../evaluation/operators';
import type { Builtin, Call } from '../evaluation/run';
import {
  ABSENT,
  candidatesOf,
  either,
  float,
  int,
  isNumeric,
  mapCandidates,
  orElse,
  mayBeAbsent,
  printed,
  sitesOf,
  str,
  tableValue,
  textOf,
  type Single,
  type Value,
} from '../evaluation/values';
import { faultsAt, type Library, type Recorder } from '../recorder';
import type { PythonHost } from '../option-tree';

const IDENTITY = { id: 'cyipopt', title: 'cyipopt' };
const ADDED: Layer = { id: 'add-option', title: 'add_option', role: 'user' };
const GIVEN: Layer = { id: 'minimize-options', title: 'Options of minimize_ipopt', role: 'user' };

export const CYIPOPT: PythonHost = {
  ...IDENTITY,
  layers: [IPOPT_DEFAULT, defaultsLayer(IDENTITY), ADDED, OPTION_FILE],
  defaults: new Map(),
  supports: ['nlp_scaling_method'],
  numberTypes: { integer: 'a Python int', number: 'a Python float' },
  convert(value, option) {
    if (value.kind === 'str') return { form: 'string', text: value.text };
    if (!isNumeric(value)) return { form: 'refused' };
    const meant = printed(
      option?.type === 'number' ? float(value.value) : value.kind === 'bool' ? int(value.value) : value,
    );
    if (value.isNumpy || value.kind === 'bool' || (value.kind === 'int' && option?.type === 'number'))
      return { form: 'refused', meant };
    if (value.kind === 'float') return { form: 'real', value: value.value };
    return Math.abs(value.value) < 2 ** 31 ? { form: 'integer', value: value.value } : { form: 'refused' };
  },
};

const MINIMIZE: PythonHost = {
  ...CYIPOPT,
  layers: CYIPOPT.layers.map((layer) => (layer === ADDED ? GIVEN : layer)),
  defaults: new Map(Object.entries({ print_level: 0, tol: 1e-8, mu_strategy: 'adaptive' })),
  // It passes print_level through int().
  convert: (value, option) =>
    CYIPOPT.convert(option?.name === 'print_level' && isNumeric(value) ? int(Math.trunc(value.value)) : value, option),
};

/** SciPy's words. */
const RENAMED = new Map(Object.entries({ disp: 'print_level', maxiter: 'max_iter' }));
const PARAMETERS = 'fun x0 args kwargs method jac hess hessp bounds constraints tol callback options'.split(' ');
const OPTIONS = '\0options';

function isLeftOut(value: Value): boolean | undefined {
  return answerOf(value, ({ kind }) => (kind === 'unknown' ? undefined : kind === 'absent' || kind === 'none'));
}

/** What `hessian_approximation` starts as. */
function approximation(lacksHessian: boolean | undefined, { at }: Call): Value {
  const limited = str('limited-memory');
  return lacksHessian === undefined
    ? either([limited, ABSENT], because.model(at, 'the problem has a Hessian'))
    : lacksHessian
      ? limited
      : ABSENT;
}

function lacksHessian(problem: Single): boolean | undefined {
  if (problem.kind !== 'table') return undefined;
  const method = lookUp(problem.table, 'hessian');
  const base = lookUp(problem.table, FOREIGN_BASE);
  if (method) return isLeftOut(method);
  const isSeen = !base || (base.kind === 'unknown' && base.path?.includes('ipopt.'));
  return isSeen && lookUp(problem.table, 'objective') ? true : undefined;
}

export function cyipopt(recorder: Recorder): Library {
  const { run } = recorder;

  const problem: Builtin = (made) => {
    const options = run.heap.make('dict');
    const given = made.self ? tableValue(made.self) : argument(made, 2, 'problem_obj');
    const watched = { host: CYIPOPT, nameOf: (key: string) => key };
    /** What add_option surely refuses ends the run, so nothing replaces it. */
    const refused = new Map<string, Value>();
    const add: Builtin = (call): undefined => {
      const key = argument(call, 0, 'keyword');
      const name = textOf(key);
      store(run, options, key, argument(call, 1, 'val'), call.node, call.argNodes[1]);
      if (!name || run.mode !== 'real' || recorder.reach !== 'surely') return;
      const value = read(run, options, name);
      const stack = recorder.stackFor(CYIPOPT, call, [ADDED, { entries: new Map([[name, value]]) }]);
      if (stack.candidatesOf(name).every((one) => one.kind === 'value' && one.refused)) refused.set(name, value);
    };
    const addOption: Builtin = (call) => {
      const at = { ...call.at, start: call.at.end - 'addOption'.length };
      const refusal = {
        cause: 'cyipopt has had no addOption since 1.6',
        advice: 'Write add_option.',
        isDoubtful: true,
      };
      const fixes = [{ title: 'Change to add_option', edits: [replace(at, 'add_option')] }];
      // The old package, `ipopt`, has nothing else.
      if (made.path?.startsWith('cyipopt.')) recorder.report(refusedCall, { ...refusal, at, fixes });
      return add(call);
    };
    const solve = (_: Table, call: Call, facts: Partial<Solve>): void => {
      const { entries, rest } = contentsOf(run, tableValue(options));
      const first = new Map([['hessian_approximation', approximation(answerOf(given, lacksHessian), made)]]);
      const added = { entries: new Map([...entries, ...refused]), rest };
      const stack = recorder.stackFor(CYIPOPT, call, [ADDED, { entries: first }], [ADDED, added]);
      const taker = recorder.solve(call, stack, refused.size > 0 ? { ...facts, reach: 'surely' } : facts);
      if (!facts.kind) recorder.watch(tableValue(options), { ...watched, taker });
    };
    const object = recorder.makeSolver(made, solve, { add_option: add, addOption });
    run.heap.set(object, OPTIONS, tableValue(options));
    recorder.watch(tableValue(options), watched);
    return tableValue(object);
  };

  /** It changes the caller's own dict. A value that it adds has no site. */
  function prepare(options: Table, call: Call, faults: Fault[]): void {
    const of = (name: string): Value => argument(call, PARAMETERS.indexOf(name), name);
    const fillIn = (name: string, value: Value): void =>
      run.heap.set(options, name, orElse(read(run, options, name), value));
    run.heap.set(options, 'eps', ABSENT);
    for (const [word, name] of RENAMED) {
      const old = options.entries.get(word);
      const other = options.entries.get(name);
      const cause = `minimize_ipopt renames ${word} only if ${name} is not in the dict`;
      if (other && !mayBeAbsent(other)) faults.push(...faultsAt(refusedCall, old, () => ({ cause })));
      if (old) fillIn(name, old);
      run.heap.set(options, word, ABSENT);
    }
    const tolAt = call.argNodes[PARAMETERS.indexOf('tol')];
    const kept = options.entries.get('tol');
    const tol = mapCandidates(of('tol'), (one) => {
      if (one.kind === 'absent' || one.kind === 'none') return float(1e-8);
      const site = tolAt ? { at: tolAt, value: tolAt } : one.site && { at: one.site.at, value: one.site.value };
      return isNumeric(one) ? { ...float(one.value), site } : { ...one, site };
    });
    if (isNumeric(kept) && isNumeric(tol) && kept.value !== tol.value) {
      const cause = kept.site?.name
        ? 'The tol in options beats this one'
        : 'An earlier minimize_ipopt wrote its tol into this dict';
      faults.push(...faultsAt(overriddenValue, tol, () => ({ cause, gets: printed(kept) ?? '' })));
    }
    const hessians = [isLeftOut(of('hess')), isLeftOut(of('hessp'))];
    fillIn('print_level', int(0));
    fillIn('tol', tol);
    fillIn('mu_strategy', str('adaptive'));
    fillIn('hessian_approximation', approximation(hessians.includes(false) ? false : hessians[0] && hessians[1], call));
  }

  const minimize: Builtin = (call): undefined => {
    const method = argument(call, PARAMETERS.indexOf('method'), 'method');
    const given = argument(call, PARAMETERS.length - 1, 'options');
    const usesIpopt = isLeftOut(method) ?? null;
    if (textOf(method)?.toLowerCase() === 'ipopt') {
      const cause = 'Since cyipopt 1.3 any method goes to SciPy, which has no "ipopt"';
      recorder.report(refusedCall, { at: sitesOf(method)[0]?.at ?? call.at, cause, advice: 'Leave method out.' });
    }
    if (usesIpopt === false) return;
    const faults: Fault[] = [];
    const options = mapCandidates(given, (one) => (dictOf(one) ? one : newDict(run)));
    for (const table of candidatesOf(options).flatMap((one) => dictOf(one) ?? [])) prepare(table, call, faults);
    const stack = recorder.stackFor(MINIMIZE, call, [GIVEN, contentsOf(run, options)]);
    // With keywords that cannot be seen, it is still most likely that no method is given.
    const isLikely = candidatesOf(method).every(
      (one) => one.kind === 'absent' || (one.kind === 'unknown' && one.inherited),
    );
    const taker = recorder.solve(call, stack, { usesIpopt, faults: () => faults, ...(isLikely && { isGuess: false }) });
    const nameOf = (key: string): string | undefined => (key === 'eps' ? undefined : (RENAMED.get(key) ?? key));
    recorder.watch(given, { host: MINIMIZE, nameOf, taker, isGuess: !usesIpopt });
  };

  const functions = ['cyipopt', 'ipopt'].flatMap((module) =>
    Object.entries({ Problem: problem, problem, minimize_ipopt: minimize }).map(
      ([name, model]) => [`${module}.${name}`, model] as const,
    ),
  );
  return { functions: { ...Object.fromEntries(functions), minimize_ipopt: minimize } };
}
