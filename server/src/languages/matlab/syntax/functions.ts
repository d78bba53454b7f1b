import { matchAt } from '../../../text/match';
import type { ArgumentDeclaration, FunctionDefinition, Identifier } from './ast';
import type { Cursor } from './cursor';
import { parseDottedName, parseOperand, parseParameters } from './expressions';
import { acceptKeyword, keywordAt } from './keywords';

type Signature = Pick<FunctionDefinition, 'name' | 'parameters' | 'outputs'>;

function parseSignature(cursor: Cursor): Signature {
  const outputs: string[] = [];
  let name: Identifier | undefined;
  if (cursor.accept('[')) {
    while (!cursor.accept(']'))
      if (!cursor.accept(',')) outputs.push(cursor.accept('~') ? '~' : cursor.identifier().name);
    cursor.expect('=');
  } else {
    const first = parseDottedName(cursor);
    if (cursor.accept('=')) outputs.push(first.name);
    else name = first;
  }
  name ??= parseDottedName(cursor);
  const parameters = cursor.accept('(') ? parseParameters(cursor) : [];
  return { name, parameters, outputs };
}

/** Whether the cursor is at `word`, used to open a block rather than as a variable. */
export function opensSection(cursor: Cursor, word: RegExp): boolean {
  const { token, text } = cursor;
  const header = /[ \t]*(?:\([^=\r\n]*(?:=[^\r\n]*)?\))?[ \t]*(?:[\r\n%#;,]|\.\.\.)|[ \t]*\([^)\r\n]*\.\.\./y;
  return token.type === 'name' && word.test(token.text) && matchAt(header, text, token.end) !== '';
}

/** Passes over the rest of a line of declarations, up to an `=` outside brackets if `stopAtValue`. */
export function skipDeclaration(cursor: Cursor, stopAtValue = false): void {
  for (let depth = 0; !cursor.isType('eof'); cursor.next()) {
    if (depth <= 0 && (cursor.atStatementEnd || (stopAtValue && cursor.is('=')))) return;
    if (cursor.is('(') || cursor.is('[') || cursor.is('{')) depth++;
    else if (cursor.is(')') || cursor.is(']') || cursor.is('}')) depth--;
  }
}

function parseDeclaration(cursor: Cursor): ArgumentDeclaration {
  const { name } = cursor.identifier();
  const field = cursor.accept('.') ? cursor.identifier().name : undefined;
  skipDeclaration(cursor, true);
  return { name, field, fallback: cursor.accept('=') ? parseOperand(cursor) : undefined };
}

/** Calls `parseLine` for each line of a section, and takes its `end`. */
export function parseSection(cursor: Cursor, parseLine: () => void): void {
  cursor.attempt(() => {
    skipDeclaration(cursor);
  });
  while (cursor.toNextStatement() && !keywordAt(cursor)) {
    cursor.attempt(parseLine);
  }
  acceptKeyword(cursor, 'end');
}

/** From the keyword `function` to the start of the body. */
export function parseFunctionHeader(cursor: Cursor): FunctionDefinition {
  const { start, end } = cursor.token;
  cursor.skipKeyword();
  const unnamed: Signature = { name: { kind: 'name', name: '', start, end }, parameters: [], outputs: [] };
  const signature = cursor.attempt(() => parseSignature(cursor)) ?? unnamed;
  cursor.variables.clear();
  for (const { name } of signature.parameters) cursor.variables.add(name);
  const declarations: ArgumentDeclaration[] = [];
  while (cursor.toNextStatement() && opensSection(cursor, /^arguments$/)) {
    parseSection(cursor, () => {
      if (matchAt(/\w+\.\?/y, cursor.text, cursor.token.start)) skipDeclaration(cursor);
      else declarations.push(parseDeclaration(cursor));
    });
  }
  return { ...signature, declarations, body: [] };
}
