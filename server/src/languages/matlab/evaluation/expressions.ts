import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { memoized } from '../../../text/memo';
import type { Binary, Expression, FieldAccess, Identifier, Index, Matrix } from '../syntax/ast';
import { numericMatrixRows } from '../syntax/numeric-matrix';
import { assemble, concatenate, single } from '../values/concatenate';
import { COLON } from '../values/indexing';
import { lift } from '../values/merge';
import { applyBinary, applyUnary, range, truthOf } from '../values/operators';
import { patternOf, withPattern } from '../values/patterns';
import {
  countOf,
  isKnown,
  isTooLarge,
  list,
  logical,
  matrix,
  number,
  partOf,
  row,
  scalarOf,
  unknown,
  type Handle,
  type Known,
  type Value,
} from '../values/value';
import { assign } from './assignments';
import { perhaps } from './branches';
import type { Argument } from './hooks';
import { loseHandles } from './lost-handles';
import { evaluateReference } from './references';
import type { Run } from './run';

const DEEPEST_EVALUATION = 3 * LIMITS.nesting;

/** Gives what `end` stands for in the index being evaluated. */
export type EndValue = (() => Value) | undefined;

function undecided(run: Run, expression: Expression): Value {
  return unknown(because.expression(run.locate(expression)));
}

function compute(
  run: Run,
  expression: Expression,
  args: readonly Value[],
  operation: (known: readonly Known[]) => Value | undefined,
): Value {
  const metered = (known: readonly Known[]): Value | undefined => {
    run.charge(known.reduce((sum, value) => sum + countOf(value) / 8, 1));
    return operation(known);
  };
  const result = lift(args, metered, () => undecided(run, expression));
  if (!isKnown(result)) for (const arg of args) if (arg.kind === 'cell') loseHandles(run, arg, run.locate(expression));
  return result;
}

function evaluateShortCircuit(run: Run, expression: Binary, end: EndValue): Value {
  const decisive = expression.operator === '||';
  const left = evaluate(run, expression.left, end);
  if (truthOf(left) === decisive) return logical(decisive);
  const evaluateRight = (): Value => evaluate(run, expression.right, end);
  const right =
    truthOf(left) === undefined
      ? (perhaps(run, because.condition(run.locate(expression.left)), evaluateRight) ?? logical(decisive))
      : evaluateRight();
  if (truthOf(right) === decisive) return logical(decisive);
  const open = [left, right].find((side) => truthOf(side) === undefined);
  if (!open) return logical(!decisive);
  return 'cause' in open ? unknown(open.cause) : undecided(run, expression);
}

/** As the names of a large case's buses are. */
const isLongTable = memoized(({ rows }: Matrix) => {
  const elements = rows.flat();
  return elements.length > LIMITS.valueElements && elements.every(({ kind }) => kind === 'string' || kind === 'number');
});

function evaluateMatrix(run: Run, expression: Matrix, end: EndValue): Value {
  if (isLongTable(expression)) return unknown(because.size(run.locate(expression)));
  const values: Value[][] = [];
  const parts: Value[] = [];
  let open: Value | undefined;
  for (const elements of expression.rows) {
    const first = parts.length;
    for (const element of elements) {
      for (const { value, spread } of evaluateList(run, element, 1, end)) {
        if (spread) open ??= value;
        parts.push(value);
      }
    }
    values.push(parts.slice(first));
  }
  if (open) {
    for (const part of parts) loseHandles(run, part, run.locate(expression));
    return open.kind === 'unknown' && open.pattern ? unknown(open.cause) : open;
  }
  if (expression.braces) {
    // {files.name} has an element for each file.
    const listed = parts.find((part) => part.kind === 'unknown' && part.member === 'name' && part.pattern);
    if (listed?.kind === 'unknown')
      return { ...unknown(listed.cause), itemPattern: parts.length === 1 ? listed.pattern : undefined };
    const grid = assemble(values.map((band) => band.map(single)));
    return grid ? list('cell', grid) : undecided(run, expression);
  }
  // ["a", "b"] is one text in Octave, but two strings in MATLAB.
  const allStrings = parts.length > 1 && parts.every((part) => part.kind === 'text' && part.doubleQuoted);
  if (allStrings && !run.frame.program.isOctave) return undecided(run, expression);
  const result = compute(run, expression, parts, (known) => {
    let taken = 0;
    return concatenate(values.map(({ length }) => known.slice(taken, (taken += length))));
  });
  return withPattern(result, () => parts.map(patternOf).join(''));
}

function evaluateNumbers(run: Run, expression: Expression): Value {
  // Case data is never an option's value, and reading megabytes of it would cost more than all the rest.
  const length = expression.end - expression.start;
  const longest = run.steps > LIMITS.evaluationSteps / 10 ? 100 : LIMITS.valueElements;
  if (length > longest) return unknown(because.size(run.locate(expression)));
  run.charge(length / 8);
  const grid = assemble(
    numericMatrixRows(run.frame.program.source.text, expression.start).map((items) => [row(items)]),
  );
  return grid ? matrix(grid.rows, grid.cols, grid.items) : undecided(run, expression);
}

function evaluateRange(run: Run, expression: Expression & { kind: 'range' }, end: EndValue): Value {
  const { from, step, to } = expression;
  const bounds = [evaluate(run, from, end), step ? evaluate(run, step, end) : number(1), evaluate(run, to, end)];
  return compute(run, expression, bounds, (known) => {
    const [first, stride, last] = known.map(scalarOf);
    if (first === undefined || stride === undefined || last === undefined) return undefined;
    return range(first, stride, last) ?? unknown(because.size(run.locate(expression)));
  });
}

function evaluateOperation(
  run: Run,
  expression: Exclude<Expression, { kind: 'name' | 'index' | 'field' }>,
  end: EndValue,
): Value {
  switch (expression.kind) {
    case 'number':
      return number(expression.value);
    case 'string':
      return {
        kind: 'text',
        text: expression.text,
        doubleQuoted: expression.doubleQuoted,
        literal: run.locate(expression),
      };
    case 'unary': {
      const operand = evaluate(run, expression.operand, end);
      if (operand.kind === 'unknown' && expression.operator.endsWith("'")) return partOf(operand);
      return compute(run, expression, [operand], ([a]) => a && applyUnary(expression.operator, a));
    }
    case 'binary': {
      if (expression.operator === '&&' || expression.operator === '||')
        return evaluateShortCircuit(run, expression, end);
      const operands = [evaluate(run, expression.left, end), evaluate(run, expression.right, end)];
      return compute(run, expression, operands, ([a, b]) => a && b && applyBinary(expression.operator, a, b));
    }
    case 'range':
      return evaluateRange(run, expression, end);
    case 'matrix':
      return evaluateMatrix(run, expression, end);
    case 'numbers':
      return evaluateNumbers(run, expression);
    case 'assign':
      return assign(run, expression);
    case 'handle':
      run.referenced.add(expression.name);
      return { kind: 'handle', program: run.enclosingProgram, target: expression.name };
    case 'lambda': {
      const { program, evaluatedAt } = run.frame;
      run.charge(run.workspace.variables.size / 2);
      const handle: Handle = { kind: 'handle', program, target: expression, captured: run.workspace.variables.all() };
      if (!evaluatedAt) return handle;
      // Text that eval made has no place in a file for a solve or a value to point at.
      loseHandles(run, { ...handle, evaluatedAt }, evaluatedAt);
      return undecided(run, expression);
    }
    case 'colon':
      return COLON;
    case 'end':
      return end?.() ?? undecided(run, expression);
    case 'tilde':
    case 'opaque':
      return undecided(run, expression);
  }
}

/** Notes what a new value costs, and gives it up if it is too large. */
function admitted(run: Run, expression: Expression, value: Value): Value {
  if (!isKnown(value)) {
    run.mayFail();
    return value;
  }
  if (expression.kind === 'name' || expression.kind === 'field') return value;
  run.charge(countOf(value) / 8);
  return isTooLarge(value) ? unknown(because.size(run.locate(expression))) : value;
}

function isReference(expression: Expression): expression is Identifier | Index | FieldAccess {
  return expression.kind === 'name' || expression.kind === 'index' || expression.kind === 'field';
}

/** All that an expression gives: the results of a call, or the elements of `c{:}`. */
export function evaluateList(run: Run, expression: Expression, nargout: number, end?: EndValue): readonly Argument[] {
  if (!isReference(expression) || run.depth >= DEEPEST_EVALUATION) return [{ value: evaluate(run, expression, end) }];
  run.charge(1);
  run.depth++;
  const results = evaluateReference(run, expression, nargout, end);
  run.depth--;
  const isAdmitted = results.every(({ value }) => admitted(run, expression, value) === value);
  return isAdmitted ? results : results.map(({ value }) => ({ value: admitted(run, expression, value) }));
}

export function evaluate(run: Run, expression: Expression, end?: EndValue): Value {
  if (run.depth >= DEEPEST_EVALUATION) return unknown(because.depth(run.locate(expression)));
  if (isReference(expression)) return evaluateList(run, expression, 1, end)[0]?.value ?? undecided(run, expression);
  run.charge(1);
  run.depth++;
  const value = evaluateOperation(run, expression, end);
  run.depth--;
  return admitted(run, expression, value);
}
