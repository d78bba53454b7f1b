/** Functions that call others, or that end the run. */
import { LIMITS } from '../../../text/limits';
import { callHandle, callUnknown, unknownFrom, unknownResult, unread } from '../evaluation/calls';
import { evaluate } from '../evaluation/expressions';
import type { Builtin } from '../evaluation/hooks';
import { handOver } from '../evaluation/lost-handles';
import { RAISED } from '../evaluation/run';
import { parse } from '../syntax/parser';
import { indexValue } from '../values/indexing';
import { lift } from '../values/merge';
import { truthOf } from '../values/operators';
import {
  countOf,
  isKnown,
  list,
  matrix,
  number,
  scalarOf,
  shapeOf,
  text,
  textOf,
  type Known,
  type Value,
} from '../values/value';
import { each, pure, valuesOf, type Builtins } from './define';

const feval: Builtin = (call) => {
  const [target, ...args] = call.args;
  return target ? callHandle(target.value, { ...call, args }) : unknownResult(call);
};

/** Passes over the user's function of that name, which is often the caller. */
const builtin: Builtin = (call) => {
  const [target, ...args] = call.args;
  const name = textOf(target?.value) ?? '';
  const own = call.run.builtins.get(name);
  return own ? own({ ...call, name, args }) : unread(call);
};

const applyToEach: Builtin = (call) => {
  const [target, ...rest] = valuesOf(call);
  const optionsAt = rest.findIndex((value) => /^(?:uni|errorh)/i.test(textOf(value) ?? ''));
  const inputs = optionsAt < 0 ? rest : rest.slice(0, optionsAt);
  const [first] = inputs;
  const giveUp = (): Value => unknownFrom(call);
  const catchesErrors = rest.some((value) => /^errorh/i.test(textOf(value) ?? ''));
  if (
    !target ||
    !first ||
    !isKnown(first) ||
    !inputs.every(isKnown) ||
    countOf(first) > LIMITS.loopIterations ||
    catchesErrors
  ) {
    if (target?.kind === 'text')
      handOver(call, { kind: 'handle', program: call.run.enclosingProgram, target: target.text });
    callUnknown(call);
    return [giveUp()];
  }
  const element = (input: Known, i: number): Value | undefined =>
    call.name === 'cellfun' && input.kind === 'cell' ? input.items[i] : indexValue(input, [number(i + 1)]);
  const items = Array.from({ length: countOf(first) }, (_, i) => {
    const args = inputs.map((input) => ({ value: element(input, i) ?? giveUp() }));
    return callHandle(target, { ...call, args })[0] ?? giveUp();
  });
  const { rows, cols } = shapeOf(first);
  if (optionsAt >= 0 && truthOf(rest[optionsAt + 1] ?? giveUp()) === false)
    return [list('cell', { rows, cols, items })];
  const gather = (known: readonly Known[]): Value | undefined => {
    const numbers = known.map(scalarOf);
    const className = known[0]?.kind === 'numeric' ? known[0].className : undefined;
    return numbers.every((item) => item !== undefined) ? matrix(rows, cols, numbers, className) : undefined;
  };
  return [lift(items, gather, giveUp)];
};

const onCleanup: Builtin = (call) => {
  const [handle] = valuesOf(call);
  const token = unknownFrom(call);
  if (handle) call.run.workspace.cleanups.set(token, () => callHandle(handle, { ...call, args: [], nargout: 0 }));
  return [token];
};

const raise: Builtin = () => {
  throw RAISED;
};

export const CONTROL: Builtins = {
  feval,
  builtin,
  onCleanup,
  import: (call) => {
    for (const value of valuesOf(call)) call.run.workspace.imports.add(textOf(value) ?? '');
    return [];
  },
  ...each('cellfun arrayfun', () => applyToEach),
  str2func: (call) =>
    pure((name) => {
      if (name.kind !== 'text') return undefined;
      if (/^[\w.]+$/.test(name.text)) return { kind: 'handle', program: call.run.enclosingProgram, target: name.text };
      const program = parse({ path: call.at.source.path, text: name.text });
      const { workspace } = call.run;
      const [only] = program.body;
      if (only?.kind !== 'expression' || !name.text.trimStart().startsWith('@')) return undefined;
      return call.run.within({ program, workspace, evaluatedAt: call.at }, () => evaluate(call.run, only.expression));
    })(call),
  func2str: pure((handle) =>
    handle.kind === 'handle' && typeof handle.target === 'string' ? text(handle.target) : undefined,
  ),
  ...each('rethrow throw exit quit print_usage', () => raise),
  error: (call) => {
    // error('') does nothing, and old code relies on it: error(nargchk(1, 2, nargin)).
    const [message, ...others] = valuesOf(call);
    if (message && (others.length > 0 || (isKnown(message) && countOf(message) > 0))) throw RAISED;
    call.run.mayFail();
    return [];
  },
  assert: (call) => {
    const [condition] = valuesOf(call);
    if (condition && truthOf(condition) === false && call.args.length === 1) call.run.failIfGuarded();
    if (!condition || truthOf(condition) !== true) call.run.mayFail();
    return [];
  },
};
