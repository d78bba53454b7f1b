/** Names, fields and indexes. Until a name is looked up, `f(1)` may be a call or an element. */
import { because } from '../../../model/cause';
import { dottedPath, type Expression, type FieldAccess, type Identifier, type Index } from '../syntax/ast';
import { indexValue, readGrid } from '../values/indexing';
import { exposedTo, lift, mapCandidates, mergeAll } from '../values/merge';
import {
  alternatives,
  countOf,
  fieldOf,
  isKnown,
  number,
  partOf,
  shapeOf,
  text,
  unknown,
  type Value,
} from '../values/value';
import { callFunction, callHandle, callUnknownValue, isInPackage } from './calls';
import { evaluate, evaluateList, type EndValue } from './expressions';
import type { Argument, Call } from './hooks';
import { loseHandles, mayCallLostHandles } from './lost-handles';
import type { Run } from './run';

/** A path on which the value is missing would fail here, so what follows need not count it. */
function withoutAbsent(run: Run, value: Value): Value | undefined {
  if (value.kind !== 'choice') return value.kind === 'absent' ? undefined : value;
  const present = value.candidates.filter(({ kind }) => kind !== 'absent');
  if (present.length === value.candidates.length) return value;
  run.mayFail();
  return mergeAll(present, value.cause);
}

function variable(run: Run, identifier: Identifier): Value | undefined {
  const { name } = identifier;
  const value = run.workspace.variables.get(name);
  if (value) return withoutAbsent(run, value);
  const { definition } = run.frame;
  if (!definition?.parameters.some((parameter) => parameter.name === name)) return undefined;
  if (run.conditions.length === 0 && run.guards.length === 0) run.missingArguments.push({ definition, name });
  run.failIfGuarded();
  return unknown(because.expression(run.locate(identifier)));
}

function evaluateArguments(
  run: Run,
  expressions: readonly Expression[],
  endAt?: (position: number) => Value,
): Argument[] {
  const args: Argument[] = [];
  expressions.forEach((given, position) => {
    // MATLAB reads f(Name=value) as f('Name', value).
    const name = given.kind === 'assign' && !run.frame.program.isOctave ? given.targets[0] : undefined;
    const isNamed = given.kind === 'assign' && name?.kind === 'name' && name.end < given.value.start;
    if (isNamed) args.push({ value: text(name.name), at: run.locate(name) });
    const expression = isNamed ? given.value : given;
    const results = evaluateList(run, expression, 1, endAt && (() => endAt(position)));
    const only = results.length === 1 ? results[0] : undefined;
    if (only) args.push({ value: only.value, spread: only.spread, at: run.locate(expression), expression });
    else for (const result of results) args.push(result);
  });
  return args;
}

export function evaluateSubscripts(run: Run, { args }: Index, base: Value, outer?: EndValue): Argument[] {
  const endAt = (position: number): Value =>
    mapCandidates(base, (candidate) => {
      if (candidate.kind === 'absent') return number(0);
      if (candidate.kind === 'handle' && outer) return outer();
      if (candidate.kind === 'unknown') return unknown(candidate.cause);
      const { rows, cols } = shapeOf(candidate);
      return number(args.length === 1 ? countOf(candidate) : ([rows, cols][position] ?? 1));
    });
  return evaluateArguments(run, args, endAt);
}

export function fieldName(run: Run, { field, dynamic }: FieldAccess): Value {
  return !dynamic && field.kind === 'name' ? text(field.name) : evaluate(run, field);
}

function readField(run: Run, expression: FieldAccess, base: Value): readonly Argument[] {
  const names = fieldName(run, expression);
  const giveUp = (): Value => unknown(because.expression(run.locate(expression)));
  if (!isKnown(names)) loseHandles(run, base, run.locate(expression));
  if (expression.dynamic) run.inspected.add(base);
  const read = (owner: Value): Value => {
    const found = mapCandidates(owner, (candidate) =>
      mapCandidates(names, (name) => {
        if (name.kind !== 'text') return name.kind === 'unknown' ? unknown(name.cause) : giveUp();
        if (candidate.kind === 'struct' || candidate.kind === 'unknown') return fieldOf(candidate, name.text);
        return candidate.kind === 'structs' ? giveUp() : { kind: 'absent' };
      }),
    );
    run.noteUse(found);
    const present = withoutAbsent(run, found);
    if (!present) run.failIfGuarded();
    return (
      present ??
      (names.kind === 'text' && owner.kind === 'struct'
        ? unknown(because.unset(run.locate(expression), names.text))
        : giveUp())
    );
  };
  return (base.kind === 'structs' ? base.items : [base]).map((owner) => ({ value: read(owner) }));
}

export function picksSeveral({ args }: Index): boolean {
  return args.some(({ kind }) => kind === 'colon' || kind === 'range');
}

function readCells(run: Run, expression: Index, base: Value, subscripts: readonly Value[]): readonly Argument[] {
  const giveUp = (): Value => unknown(because.expression(run.locate(expression)));
  if (base.kind === 'cell' && subscripts.every(isKnown)) {
    const grid = readGrid(base, subscripts);
    if (grid) return grid.items.map((value) => ({ value }));
    run.failIfGuarded();
  }
  const spread = picksSeveral(expression);
  const open = subscripts.find((subscript) => subscript.kind === 'unknown');
  if (base.kind === 'cell' && open && !spread) return [{ value: mergeAll(base.items, open.cause) }];
  if (base.kind === 'unknown') return [{ value: { ...unknown(base.cause), pattern: base.itemPattern }, spread }];
  loseHandles(run, base, run.locate(expression));
  const value = lift(
    [base, ...subscripts],
    ([cells, ...known]) => (cells?.kind === 'cell' && !spread ? readGrid(cells, known)?.items[0] : undefined),
    giveUp,
  );
  return [{ value, spread }];
}

function isPlain({ value: { kind } }: Argument): boolean {
  return kind === 'numeric' || kind === 'text' || kind === 'unknown';
}

function tellOfMethod(run: Run, callee: Expression, whole: Expression, args: readonly Argument[]): void {
  const method = callee.kind === 'field' && callee.field.kind === 'name' && !callee.dynamic ? callee.field.name : '';
  const name = (): string => dottedPath(callee)?.join('.') ?? method;
  run.hooks.method(method)?.({ run, name: name(), args, nargout: 1, at: run.locate(whole) });
}

function readIndex(run: Run, expression: Index, base: Value, nargout: number, end: EndValue): readonly Argument[] {
  const args = evaluateSubscripts(run, expression, base, end);
  if (base.kind === 'unknown' && !expression.braces) tellOfMethod(run, expression.base, expression, args);
  // Nothing can be learnt from indexing case data by numbers, and most statements of a study do just that.
  if (base.kind === 'unknown' && !expression.braces && args.every(isPlain) && run.lostHandles.size === 0)
    return [{ value: partOf(base) }];
  const subscripts = args.map(({ value }) => value);
  if (expression.braces) return readCells(run, expression, base, subscripts);
  const at = run.locate(expression);
  const asCall = (): Call => ({
    run,
    name: dottedPath(expression.base)?.join('.') ?? 'a function handle',
    args,
    nargout,
    at,
  });
  if (alternatives(base).some(({ kind }) => kind === 'handle'))
    return callHandle(base, asCall()).map((value) => ({ value }));
  if (base.kind === 'choice' && base.candidates.some(({ kind }) => kind === 'unknown')) mayCallLostHandles(asCall());
  if (base.kind === 'unknown') {
    // It may be a handle, a method or a function in a package.
    if (args.every(isPlain)) mayCallLostHandles(asCall());
    else callUnknownValue(asCall());
    return [{ value: partOf(base) }];
  }
  const giveUp = (): Value => unknown(because.expression(at));
  const value = lift([base, ...subscripts], ([array, ...known]) => array && indexValue(array, known), giveUp);
  if (!isKnown(value)) loseHandles(run, base, at);
  return [{ value }];
}

/** "study.options", when that is a function in a package rather than a field. */
function packagedName(run: Run, expression: Expression): string | undefined {
  let root = expression;
  while (root.kind === 'field') root = root.base;
  if (root === expression || root.kind !== 'name' || run.workspace.variables.get(root.name)) return undefined;
  const name = dottedPath(expression)?.join('.');
  return name !== undefined && isInPackage(run, name) ? name : undefined;
}

/** `x.relax(2);` with no result is a method, if `x` is not known to have that field. It may then change `x`. */
function noteMethodCall(run: Run, expression: Index | FieldAccess): void {
  const [name = '', method, ...deeper] = dottedPath(expression.kind === 'index' ? expression.base : expression) ?? [];
  const owner = run.workspace.variables.get(name);
  if (owner?.kind !== 'struct' || !owner.rest || !method || deeper.length > 0 || owner.fields.has(method)) return;
  run.workspace.set(name, exposedTo(owner, because.mayReplace(run.locate(expression), `${name}.${method}`)));
}

export function evaluateReference(
  run: Run,
  expression: Identifier | Index | FieldAccess,
  nargout: number,
  end: EndValue,
): readonly Argument[] {
  const callNamed = (name: string, args?: readonly Argument[]): Argument[] =>
    callFunction({ run, name, args: args ?? [], nargout, at: run.locate(expression), isBare: !args }).map((value) => ({
      value,
    }));
  if (expression.kind === 'name') {
    const value = variable(run, expression);
    if (!value) return callNamed(expression.name);
    run.noteUse(value);
    return [{ value }];
  }
  const { base } = expression;
  const packaged = packagedName(run, expression.kind === 'index' ? base : expression);
  if (packaged)
    return callNamed(packaged, expression.kind === 'index' ? evaluateArguments(run, expression.args, end) : []);
  if (nargout === 0) noteMethodCall(run, expression);
  let owner = base.kind === 'name' ? variable(run, base) : undefined;
  if (!owner && base.kind === 'name' && expression.kind === 'index' && !expression.braces) {
    return callNamed(base.name, evaluateArguments(run, expression.args, end));
  }
  owner ??= evaluate(run, base, end);
  // `opti.solve` needs no parentheses. With them, it is told of twice, and first with no arguments.
  if (owner.kind === 'unknown' && expression.kind === 'field') tellOfMethod(run, expression, expression, []);
  return expression.kind === 'field'
    ? readField(run, expression, owner)
    : readIndex(run, expression, owner, nargout, end);
}
