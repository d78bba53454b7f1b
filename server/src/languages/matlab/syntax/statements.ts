import type { Block, Branch, Expression, Statement } from './ast';
import { parseCommand } from './command-syntax';
import type { Cursor } from './cursor';
import { parseExpression, parseOperand } from './expressions';
import { parseFunctionHeader } from './functions';
import { acceptKeyword, keywordAt } from './keywords';
import { lineEndAfter } from './trivia';

const BLOCK_ENDS = new Set('end else elseif case otherwise catch until unwind_protect_cleanup function'.split(' '));

/** Statements up to a word that ends a block, which is left for the caller. */
export function parseBlock(cursor: Cursor): Statement[] {
  const block: Statement[] = [];
  while (cursor.toNextStatement() && !BLOCK_ENDS.has(keywordAt(cursor) ?? '')) {
    const { limitsHit, token } = cursor;
    const statement = cursor.attempt(() => parseStatement(cursor));
    if (statement) block.push(statement);
    else if (cursor.limitsHit > limitsHit && block.at(-1)?.kind !== 'unread')
      block.push({ kind: 'unread', start: token.start, end: token.end });
  }
  return block;
}

function parseBody(cursor: Cursor): Block {
  return cursor.nested(() => {
    let block = parseBlock(cursor);
    // Octave lets a block define a function. In MATLAB the word means that the block's `end` is not typed yet.
    while (keywordAt(cursor) === 'function' && cursor.lexer.isOctave) {
      const header = parseFunctionHeader(cursor);
      cursor.functions.push({ ...header, body: [...parseBody(cursor)] });
      acceptKeyword(cursor, 'end');
      block = block.concat(parseBlock(cursor));
    }
    return block;
  });
}

/** A half-typed header must not cost its block, so it becomes a value that cannot be known. */
function parseHeader(cursor: Cursor, parse = parseExpression): Expression {
  const { start } = cursor.token;
  return cursor.attempt(() => parse(cursor)) ?? { kind: 'opaque', start, end: cursor.end };
}

function parseBranches(
  cursor: Cursor,
  first: string,
  further: string,
  last: string,
): { branches: Branch[]; otherwise: Block } {
  const branches: Branch[] = [];
  while (acceptKeyword(cursor, branches.length === 0 ? first : further)) {
    branches.push({ test: parseHeader(cursor), body: parseBody(cursor) });
  }
  const otherwise = acceptKeyword(cursor, last) ? parseBody(cursor) : [];
  // Octave allows `otherwise` before a case.
  while (further === 'case' && acceptKeyword(cursor, further)) {
    branches.push({ test: parseHeader(cursor), body: parseBody(cursor) });
  }
  return { branches, otherwise };
}

function parseLoopHeader(cursor: Cursor): Expression {
  if (!cursor.accept('(')) return parseExpression(cursor);
  const header = parseExpression(cursor);
  // parfor may be given a number of workers.
  if (cursor.accept(',')) parseOperand(cursor);
  cursor.expect(')');
  return header;
}

function parseTry(cursor: Cursor): { body: Block; errorName?: string; handler: Block } {
  const body = parseBody(cursor);
  if (!acceptKeyword(cursor, 'catch')) return { body, handler: [] };
  const { text, token } = cursor;
  const namesError =
    cursor.isType('name') &&
    !keywordAt(cursor) &&
    /^[ \t]*(?:[\r\n%#;,]|$)/.test(text.slice(token.end, token.end + 80));
  const errorName = namesError ? cursor.identifier().name : undefined;
  return { body, errorName, handler: parseBody(cursor) };
}

function parseDeclaredNames(cursor: Cursor): string[] {
  const names: string[] = [];
  while (!cursor.atStatementEnd) {
    names.push(cursor.identifier().name);
    if (cursor.accept('=')) parseOperand(cursor);
  }
  for (const name of names) cursor.variables.add(name);
  return names;
}

/** A statement that runs to an `end`. Its span is that of its keyword. */
function parseCompound(cursor: Cursor, keyword: string): Statement {
  const span = { start: cursor.token.start, end: cursor.token.end };
  if (keyword === 'if') return { kind: 'if', ...parseBranches(cursor, 'if', 'elseif', 'else'), ...span };
  cursor.skipKeyword();
  switch (keyword) {
    case 'switch': {
      const subject = parseHeader(cursor);
      parseBody(cursor);
      return { kind: 'if', subject, ...parseBranches(cursor, 'case', 'case', 'otherwise'), ...span };
    }
    case 'for':
    case 'parfor': {
      const header = parseHeader(cursor, parseLoopHeader);
      const [target = header, over] = header.kind === 'assign' ? [header.targets[0], header.value] : [header, header];
      return { kind: 'for', target, over, body: parseBody(cursor), ...span };
    }
    case 'while':
      return { kind: 'while', test: parseHeader(cursor), body: parseBody(cursor), ...span };
    case 'try':
      return { kind: 'try', ...parseTry(cursor), ...span };
    case 'spmd':
    case 'unwind_protect': {
      const body = parseBody(cursor);
      const cleanup = acceptKeyword(cursor, 'unwind_protect_cleanup') ? parseBody(cursor) : [];
      return { kind: 'unwind', body, cleanup, ...span };
    }
    default:
      return cursor.fail();
  }
}

function parseStatement(cursor: Cursor): Statement {
  const { start, end } = cursor.token;
  const keyword = keywordAt(cursor);
  if (keyword === 'break' || keyword === 'continue' || keyword === 'return') {
    cursor.skipKeyword();
    return { kind: keyword, start, end };
  }
  if (keyword === 'global' || keyword === 'persistent') {
    cursor.skipKeyword();
    return { kind: keyword, names: parseDeclaredNames(cursor), start, end };
  }
  if (keyword === 'do') {
    cursor.skipKeyword();
    const body = parseBody(cursor);
    const test: Expression = acceptKeyword(cursor, 'until') ? parseHeader(cursor) : { kind: 'opaque', start, end };
    return { kind: 'do', body, test, start, end };
  }
  if (keyword) {
    const statement = parseCompound(cursor, keyword);
    if (!acceptKeyword(cursor, 'end')) cursor.skipped.push({ start, end });
    return statement;
  }
  if (cursor.is('!')) {
    // A line for the operating system's shell.
    const span = { start, end: lineEndAfter(cursor.text, start) };
    cursor.jumpTo(span.end);
    const command: Expression = {
      kind: 'string',
      text: cursor.text.slice(start + 1, span.end),
      doubleQuoted: false,
      ...span,
    };
    const base: Expression = { kind: 'name', name: 'system', start, end: start + 1 };
    return {
      kind: 'expression',
      expression: { kind: 'index', base, args: [command], braces: false, ...span },
      ...span,
    };
  }
  const expression = parseCommand(cursor) ?? parseExpression(cursor);
  if (!cursor.atStatementEnd && !BLOCK_ENDS.has(keywordAt(cursor) ?? '')) cursor.fail();
  return { kind: 'expression', expression, start, end: expression.end };
}
