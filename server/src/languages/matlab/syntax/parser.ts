import { memoized } from '../../../text/memo';
import type { Source } from '../../../text/source';
import type { FunctionDefinition, Program, Statement } from './ast';
import { Cursor } from './cursor';
import { opensSection, parseFunctionHeader, parseSection, skipDeclaration } from './functions';
import { acceptKeyword, keywordAt } from './keywords';
import { parseBlock } from './statements';

class FileParser {
  readonly body: Statement[] = [];
  /** Functions whose `end` has not come, the innermost last. */
  private readonly open: FunctionDefinition[] = [];

  constructor(private readonly cursor: Cursor) {}

  /** Parses statements and functions until `done`. */
  parseUntil(done: () => boolean): void {
    const { cursor, open } = this;
    do {
      const block = open.at(-1)?.body ?? this.body;
      for (const statement of parseBlock(cursor)) block.push(statement);
      if (keywordAt(cursor) === 'function') {
        const definition = { ...parseFunctionHeader(cursor), parent: open.at(-1) };
        cursor.functions.push(definition);
        open.push(definition);
      } else if (open.length > 0 && acceptKeyword(cursor, 'end')) open.pop();
      else if (!cursor.isType('eof')) cursor.attempt(() => cursor.fail());
    } while (!cursor.isType('eof') && !done());
  }

  parseClass(): void {
    const { cursor } = this;
    const skipLine = (): void => {
      cursor.attempt(() => {
        cursor.next();
        skipDeclaration(cursor);
      });
    };
    // The class and its `methods` sections hold nothing but functions that we need, so their own `end`s can be counted.
    for (let sections = 0; cursor.toNextStatement();) {
      if (acceptKeyword(cursor, 'end')) {
        if (--sections === 0) return;
      } else if (keywordAt(cursor) === 'function') this.parseUntil(() => this.open.length === 0);
      else if (sections === 1 && opensSection(cursor, /^(?:properties|events|enumeration)$/))
        parseSection(cursor, skipLine);
      else {
        if (sections === 0 || (sections === 1 && opensSection(cursor, /^methods$/))) sections++;
        skipLine();
      }
    }
  }

  /** In a file whose functions have no `end`, each one ends where the next begins. */
  unnestUnclosed(): void {
    const unclosed = new Set(this.open);
    for (const definition of this.cursor.functions) {
      if (definition.parent && unclosed.has(definition.parent)) definition.parent = undefined;
    }
  }
}

/** Never throws: what cannot be parsed is listed in `skipped`. */
export const parse = memoized((source: Source): Program => {
  const cursor = new Cursor(source.text);
  const parser = new FileParser(cursor);
  cursor.toNextStatement();
  const first = keywordAt(cursor);
  if (first === 'classdef') parser.parseClass();
  parser.parseUntil(() => false);
  parser.unnestUnclosed();
  const { body } = parser;
  const { functions, skipped, exceeded } = cursor;
  const kind = first === 'classdef' ? 'class' : first === 'function' && body.length === 0 ? 'function' : 'script';
  return { source, kind, isOctave: cursor.lexer.isOctave, body, functions, skipped, exceeded };
});
