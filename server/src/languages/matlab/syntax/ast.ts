import type { Source, Span } from '../../../text/source';

export interface Identifier extends Span {
  readonly kind: 'name';
  readonly name: string;
}

export interface Index extends Span {
  readonly kind: 'index';
  readonly base: Expression;
  readonly args: readonly Expression[];
  readonly braces: boolean;
}

export interface FieldAccess extends Span {
  readonly kind: 'field';
  readonly base: Expression;
  /** The expression in `s.(name)`, else the name itself. */
  readonly field: Expression;
  readonly dynamic: boolean;
}

export interface Lambda extends Span {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** An expression, since Octave allows one anywhere. `x += 1` is held as `x = x + 1`. */
export interface Assignment extends Span {
  readonly kind: 'assign';
  readonly targets: readonly Expression[];
  readonly value: Expression;
}

export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Matrix extends Span {
  readonly kind: 'matrix';
  readonly rows: readonly (readonly Expression[])[];
  readonly braces: boolean;
}

export type Expression =
  | Identifier
  | Index
  | FieldAccess
  | Lambda
  | Assignment
  | Binary
  | Matrix
  | (Span &
      (
        | { readonly kind: 'number'; readonly value: number }
        | { readonly kind: 'string'; readonly text: string; readonly doubleQuoted: boolean }
        | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
        | { readonly kind: 'range'; readonly from: Expression; readonly step?: Expression; readonly to: Expression }
        | { readonly kind: 'handle'; readonly name: string }
        /** A matrix of plain numbers, left as text until it is needed. */
        | { readonly kind: 'numbers' }
        | { readonly kind: 'colon' | 'end' | 'tilde' }
        /** Valid or half-typed code that has no value we can hold, such as an imaginary number. */
        | { readonly kind: 'opaque' }
      ));

export type Block = readonly Statement[];

export interface Branch {
  readonly test: Expression;
  readonly body: Block;
}

export type Loop = Span &
  (
    | { readonly kind: 'for'; readonly target: Expression; readonly over: Expression; readonly body: Block }
    | { readonly kind: 'while' | 'do'; readonly test: Expression; readonly body: Block }
  );

export interface Try extends Span {
  readonly kind: 'try';
  readonly body: Block;
  readonly errorName?: string;
  readonly handler: Block;
}

export type Statement =
  | Loop
  | Try
  | (Span &
      (
        | { readonly kind: 'expression'; readonly expression: Expression }
        /** With a subject it is a `switch`, and each test is a `case` label. */
        | { readonly kind: 'if'; readonly subject?: Expression; readonly branches: Branch[]; readonly otherwise: Block }
        | { readonly kind: 'unwind'; readonly body: Block; readonly cleanup: Block }
        | { readonly kind: 'break' | 'continue' | 'return' }
        /** Code past a limit, which may be valid and may do anything. */
        | { readonly kind: 'unread' }
        | { readonly kind: 'global' | 'persistent'; readonly names: readonly string[] }
      ));

/** A line of an `arguments` block. `field` is set for a name-value argument. */
export interface ArgumentDeclaration {
  readonly name: string;
  readonly field?: string;
  readonly fallback?: Expression;
}

export interface FunctionDefinition {
  readonly name: Identifier;
  /** An ignored parameter is named "~". */
  readonly parameters: readonly Identifier[];
  readonly outputs: readonly string[];
  readonly declarations: ArgumentDeclaration[];
  readonly body: Statement[];
  /** The function that it is nested in, and shares variables with. */
  parent?: FunctionDefinition;
}

/** The first place where a file goes past a limit. */
export interface Excess extends Span {
  readonly limit: 'nesting' | 'syntaxNodes';
}

export interface Program {
  readonly source: Source;
  readonly kind: 'script' | 'function' | 'class';
  readonly isOctave: boolean;
  readonly body: Block;
  readonly functions: readonly FunctionDefinition[];
  /** Statements that could not be parsed, and are left out. */
  readonly skipped: readonly Span[];
  readonly exceeded: readonly Excess[];
}

/** `a.b.c` as its names; undefined for anything with an index or a computed field. */
export function dottedPath(expression: Expression): string[] | undefined {
  const names: string[] = [];
  let rest = expression;
  for (; rest.kind === 'field' && !rest.dynamic && rest.field.kind === 'name'; rest = rest.base) {
    names.push(rest.field.name);
  }
  return rest.kind === 'name' ? [rest.name, ...names.reverse()] : undefined;
}
