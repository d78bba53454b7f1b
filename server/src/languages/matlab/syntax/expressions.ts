import { LIMITS } from '../../../text/limits';
import type { Expression, Identifier } from './ast';
import type { Cursor } from './cursor';
import { RESERVED } from './keywords';
import { numericMatrixEnd } from './numeric-matrix';

const RANGE_LEVEL = 5;
const LEVELS = new Map(
  ['||', '&&', '|', '&', '< <= > >= == ~= !=', ':', '+ -', '* / \\ .* ./ .\\'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level] as const),
  ),
);
const POWERS = new Set(['^', '.^', '**', '.**']);
const PREFIXES = new Set(['-', '+', '~', '!']);
const COMPOUND_ASSIGNMENT = /^(?:\.?(?:\*\*?|[/\\^])|[-+|&])=$/;

const OCTAVE_SPELLINGS = new Map(Object.entries({ '!': '~', '!=': '~=', '**': '^', '.**': '.^' }));

function canonical(operator: string): string {
  return OCTAVE_SPELLINGS.get(operator) ?? operator;
}

function symbolAt({ token }: Cursor): string {
  return token.type === 'symbol' ? token.text : '';
}

function numberValue(text: string): number {
  if (!Number.isNaN(Number(text))) return Number(text);
  const digits = text.replaceAll('_', '');
  return Number(/^0[xb]/i.test(digits) ? digits.replace(/[us]\d+$/i, '') : digits.replace(/d/i, 'e'));
}

/** `a.b.c`, as in a handle or in a function's header. */
export function parseDottedName(cursor: Cursor): Identifier {
  const first = cursor.identifier();
  let { name } = first;
  while (!cursor.token.apart && cursor.accept('.')) name += `.${cursor.identifier().name}`;
  return { ...first, name, end: cursor.end };
}

/** After the opening parenthesis. */
export function parseParameters(cursor: Cursor): Identifier[] {
  const parameters: Identifier[] = [];
  while (!cursor.accept(')')) {
    if (parameters.length > 0) cursor.expect(',');
    const { start, end } = cursor.token;
    const ignored = cursor.accept('~') || cursor.accept('!');
    parameters.push(ignored ? { kind: 'name', name: '~', start, end } : cursor.identifier());
    if (cursor.accept('=')) parseOperand(cursor);
  }
  return parameters;
}

function parseHandle(cursor: Cursor): Expression {
  const { start } = cursor.next();
  if (!cursor.accept('(')) return { kind: 'handle', name: parseDottedName(cursor).name, start, end: cursor.end };
  const parameters = parseParameters(cursor).map(({ name }) => name);
  cursor.lambdaBodyStart = cursor.token.start;
  const body = parseOperand(cursor);
  return { kind: 'lambda', parameters, body, start, end: body.end };
}

function parseMatrix(cursor: Cursor, braces: boolean): Expression {
  const { start } = cursor.token;
  const numbersEnd = braces ? undefined : numericMatrixEnd(cursor.text, start);
  if (numbersEnd !== undefined) {
    cursor.end = numbersEnd;
    cursor.lexer.skipMatrix(numbersEnd);
    return { kind: 'numbers', start, end: numbersEnd };
  }
  cursor.next();
  const rows: Expression[][] = [[]];
  let count = 0;
  for (let parted = true; !cursor.accept(braces ? '}' : ']');) {
    if (cursor.is(',') || cursor.is(';') || cursor.isType('newline')) {
      if (cursor.lexer.advance().text !== ',' && rows.at(-1)?.length) rows.push([]);
      parted = true;
      continue;
    }
    if (!parted && !cursor.token.apart) cursor.fail();
    if (++count > LIMITS.valueElements) {
      cursor.skipRestOfMatrix();
      return { kind: 'opaque', start, end: cursor.end };
    }
    rows.at(-1)?.push(parseOperand(cursor));
    parted = false;
  }
  return { kind: 'matrix', rows: rows.filter((row) => row.length > 0), braces, start, end: cursor.end };
}

function parsePrimary(cursor: Cursor): Expression {
  const { type, text, start, end } = cursor.token;
  if (type === 'number') {
    const value = numberValue(cursor.next().text);
    return Number.isNaN(value) ? { kind: 'opaque', start, end } : { kind: 'number', value, start, end };
  }
  if (type === 'string') {
    return { kind: 'string', text: cursor.next().text, doubleQuoted: cursor.text[start] === '"', start, end };
  }
  if (type === 'name' && text === 'end' && cursor.lexer.bracket) return { kind: 'end', start, end: cursor.next().end };
  if (type === 'name') return RESERVED.has(text) ? cursor.fail() : cursor.identifier();
  if (cursor.is('[') || cursor.is('{')) return parseMatrix(cursor, text === '{');
  if (cursor.is('@')) return parseHandle(cursor);
  if (cursor.accept('?')) return { kind: 'opaque', start, end: parseDottedName(cursor).end };
  cursor.expect('(');
  const inner = parseExpression(cursor);
  cursor.expect(')');
  // These are found again in the text by their spans.
  return ['name', 'string', 'numbers'].includes(inner.kind) ? inner : { ...inner, start, end: cursor.end };
}

function parseArguments(cursor: Cursor, close: string): Expression[] {
  const args: Expression[] = [];
  while (!cursor.accept(close)) {
    if (args.length > 0) cursor.expect(',');
    const { start, end } = cursor.token;
    args.push(cursor.accept(':') ? { kind: 'colon', start, end } : parseExpression(cursor));
  }
  return args;
}

function parseSuffix(cursor: Cursor, base: Expression): Expression | undefined {
  const { start } = base;
  const symbol = symbolAt(cursor);
  // In {@(x) f (x)}, Octave keeps the call whole.
  const isCallInLambda = symbol === '(' && cursor.lambdaBodyStart === start;
  if (cursor.token.apart && symbol !== ".'" && !isCallInLambda) return undefined;
  if (symbol === '(' || symbol === '{') {
    cursor.next();
    const args = parseArguments(cursor, symbol === '(' ? ')' : '}');
    return { kind: 'index', base, args, braces: symbol === '{', start, end: cursor.end };
  }
  if (cursor.accept('.')) {
    const dynamic = cursor.accept('(');
    const field = dynamic ? parseExpression(cursor) : cursor.identifier();
    if (dynamic) cursor.expect(')');
    return { kind: 'field', base, field, dynamic, start, end: cursor.end };
  }
  if (symbol === "'" || symbol === ".'")
    return { kind: 'unary', operator: "'", operand: base, start, end: cursor.next().end };
  // A superclass's method, as in solve@base(obj).
  if (symbol !== '@' || base.kind === 'index' || cursor.token.start !== base.end) return undefined;
  cursor.next();
  return { kind: 'opaque', start, end: parseDottedName(cursor).end };
}

function stepped(cursor: Cursor, target: Expression, symbol: string, start: number): Expression {
  const { end } = cursor;
  const one: Expression = { kind: 'number', value: 1, start, end };
  const value: Expression = { kind: 'binary', operator: symbol.charAt(0), left: target, right: one, start, end };
  return { kind: 'assign', targets: [target], value, start, end };
}

/** `x++` has the value that x had before. */
function steppedAfterwards(cursor: Cursor, target: Expression, symbol: string): Expression {
  const span = { start: target.start, end: cursor.end };
  const left = stepped(cursor, target, symbol, span.start);
  return {
    kind: 'binary',
    operator: symbol === '++' ? '-' : '+',
    left,
    right: { kind: 'number', value: 1, ...span },
    ...span,
  };
}

function parsePostfix(cursor: Cursor, isExponent: boolean): Expression {
  let result = parsePrimary(cursor);
  for (;;) {
    const symbol = symbolAt(cursor);
    // Powers and transposes group from the left: a^b' is (a^b)'.
    if (symbol === '' || (isExponent && (POWERS.has(symbol) || symbol.endsWith("'")))) return result;
    if (symbol === '++' || symbol === '--') return steppedAfterwards(cursor, result, cursor.next().text);
    if (POWERS.has(symbol)) {
      cursor.next();
      const right = parseUnary(cursor, true);
      result = {
        kind: 'binary',
        operator: canonical(symbol),
        left: result,
        right,
        start: result.start,
        end: right.end,
      };
    } else {
      const longer = parseSuffix(cursor, result);
      if (!longer) return result;
      result = longer;
    }
  }
}

function parseUnary(cursor: Cursor, isExponent = false): Expression {
  const symbol = symbolAt(cursor);
  const isStep = symbol === '++' || symbol === '--';
  if (!isStep && !PREFIXES.has(symbol)) return parsePostfix(cursor, isExponent);
  const { start, end } = cursor.next();
  if (canonical(symbol) === '~' && [',', ']', ')'].includes(symbolAt(cursor))) return { kind: 'tilde', start, end };
  const operand = cursor.nested(() => parseUnary(cursor, isExponent));
  if (isStep) return stepped(cursor, operand, symbol, start);
  return { kind: 'unary', operator: canonical(symbol), operand, start, end: operand.end };
}

function operatorLevel(cursor: Cursor): number {
  const { apart, end } = cursor.token;
  const symbol = symbolAt(cursor);
  // [a -b] has two elements; [a - b] has one.
  const startsElement = apart && PREFIXES.has(symbol) && /\S/.test(cursor.text.charAt(end));
  return startsElement ? -1 : (LEVELS.get(symbol) ?? -1);
}

function parseBinary(cursor: Cursor, lowest = 0): Expression {
  let left = parseUnary(cursor);
  for (let level; (level = operatorLevel(cursor)) >= lowest;) {
    const operator = canonical(cursor.next().text);
    const right = parseBinary(cursor, level + 1);
    const { start } = left;
    if (level !== RANGE_LEVEL) left = { kind: 'binary', operator, left, right, start, end: cursor.end };
    else if (!cursor.accept(':')) left = { kind: 'range', from: left, to: right, start, end: cursor.end };
    else left = { kind: 'range', from: left, step: right, to: parseBinary(cursor, level + 1), start, end: cursor.end };
  }
  return left;
}

/** An expression that is no assignment. */
export function parseOperand(cursor: Cursor): Expression {
  return cursor.nested(parseBinary);
}

function targetsOf(cursor: Cursor, left: Expression): Expression[] {
  if (left.kind === 'matrix' && !left.braces) {
    // In [~ b] = ..., the tilde was read as "not b".
    return left.rows.flat().flatMap((element) => {
      if (element.kind === 'unary') return [{ ...element, kind: 'tilde' }, ...targetsOf(cursor, element.operand)];
      return element.kind === 'tilde' ? [element] : targetsOf(cursor, element);
    });
  }
  let root = left;
  while (root.kind === 'field' || root.kind === 'index') root = root.base;
  if (root.kind !== 'name') cursor.fail();
  cursor.variables.add(root.name);
  return [left];
}

export function parseExpression(cursor: Cursor): Expression {
  const left = parseOperand(cursor);
  const symbol = symbolAt(cursor);
  if (symbol !== '=' && !(symbol.length > 1 && COMPOUND_ASSIGNMENT.test(symbol))) return left;
  const targets = targetsOf(cursor, left);
  cursor.next();
  const right = cursor.nested(parseExpression);
  const { start } = left;
  const { end } = cursor;
  const value: Expression =
    symbol === '=' ? right : { kind: 'binary', operator: canonical(symbol.slice(0, -1)), left, right, start, end };
  return { kind: 'assign', targets, value, start, end };
}
