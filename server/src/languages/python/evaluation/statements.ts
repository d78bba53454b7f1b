import { because } from '../../../model/cause';
import { textAt } from '../../../text/source';
import { child, type Node } from '../parser';
import { pathOf } from './calls';
import { define } from './definitions';
import { evaluate, evaluateField, imported, unknownFrom } from './expressions';
import { jump, tryStatement, withStatement } from './guarded-blocks';
import type { Table } from './heap';
import { forLoop, whileLoop } from './loops';
import { truthOf } from './operators';
import type { Exit, Run, Way } from './run';
import { mayReplaceVariables, share } from './sharing';
import { assign, assignInPlace, OUTER } from './targets';
import { allowOnce } from './trials';
import { READS } from './unseen-code';
import { ABSENT, anyOf, NONE, str, type Value } from './values';

/** The name under which a scope keeps what its function returns. */
export const RESULT = '\0result';

const ENDS_RUN = /^(?:sys\.exit|exit|quit|os\._exit)$/;

export interface Frame {
  readonly scope: Table;
  /** Set in the body of a class, whose functions do not see its names. */
  readonly outer?: Table;
  readonly type?: Table;
  readonly result?: Exit;
  readonly loop?: Exit;
  readonly pass?: Exit;
  /** The innermost `finally` or `__exit__`, and the frame around its statement. */
  readonly cleanup?: { readonly way: Way; readonly around: Frame };
}

function importNames(run: Run, { scope }: Frame, node: Node): void {
  const from = child(node, 'module_name');
  const module = from && textAt(from);
  if (module && node.children.some(({ type }) => type === 'wildcard_import')) {
    run.starred.add(module);
    if (!READS.test(`${module}.`)) mayReplaceVariables(run, scope, because.mayReplace(node, `${module}'s names`));
  }
  if (module) run.packages.add(module.split('.')[0] ?? '');
  for (const one of node.children.filter(({ field }) => field === 'name')) {
    const name = textAt(child(one, 'name') ?? one);
    const alias = child(one, 'alias');
    const [root = ''] = name.split('.');
    const path = module ? `${module}.${name}` : alias && root !== name ? name : `${root}.`;
    if (!module) run.packages.add(root);
    run.heap.set(scope, alias ? textAt(alias) : root, imported(run, path, because.imported(one, name)));
  }
}

function assignment(run: Run, scope: Table, node: Node): Value {
  const left = child(node, 'left') ?? node;
  const right = child(node, 'right');
  if (child(node, 'operator')) return assignInPlace(run, scope, left, node);
  // A bare annotation declares a field in a class, and does nothing elsewhere.
  if (!right && scope.kind !== 'class') return NONE;
  if (right?.type === 'assignment') run.reused.add(right);
  const value = right?.type === 'assignment' ? assignment(run, scope, right) : evaluateField(run, scope, node, 'right');
  assign(run, scope, left, value, node, right);
  return value;
}

/** `clauses` are an `if` and its `elif`s and `else`. */
function conditional(run: Run, frame: Frame, clauses: readonly Node[], index: number): boolean {
  const clause = clauses[index];
  const test = child(clause, 'condition');
  if (!clause || !test) return block(run, frame, child(clause, 'body'));
  const truth = truthOf(run, evaluate(run, frame.scope, test));
  const ifTrue: Way = () => block(run, frame, child(clause, 'consequence'));
  const ifFalse: Way = () => run.deeper(test, () => conditional(run, frame, clauses, index + 1));
  // Whoever calls a function from elsewhere sees to it that its guards pass.
  const isGuard =
    truth && run.firstOwnTable > 0 && child(clause, 'consequence')?.children[0]?.type === 'raise_statement';
  if (truth === undefined || isGuard) return run.branch(because.condition(test), [ifTrue, ifFalse]);
  // The options in a branch that is not taken still get completion and hover.
  const other = truth ? clauses[index + 1] : test;
  if (other && run.visited.size < run.visited.add(other).size)
    run.inMode('dead', () => run.attempt(truth ? ifFalse : ifTrue));
  return truth ? ifTrue() : ifFalse();
}

function loop(run: Run, frame: Frame, node: Node): boolean {
  const cause = because.loop(node);
  return run.withExit(cause, (exit) => {
    const body = (): boolean =>
      run.withExit(cause, (pass) => block(run, { ...frame, loop: exit, pass }, child(node, 'body')));
    const goesOn = (node.type === 'for_statement' ? forLoop : whileLoop)(run, frame.scope, node, body);
    return goesOn && block(run, frame, child(child(node, 'alternative'), 'body'));
  });
}

/** The names that a `case` binds. */
function capturesIn(node: Node): Node[] {
  if (node.type === 'identifier') return [node];
  if (node.type === 'dotted_name' && node.children.length > 1) return [];
  // A class pattern starts with its class, and a keyword pattern with its attribute.
  return node.children.slice(/^(?:class|keyword)_pattern$/.test(node.type) ? 1 : 0).flatMap(capturesIn);
}

function match(run: Run, frame: Frame, node: Node): boolean {
  const subject = evaluateField(run, frame.scope, node, 'subject');
  const cause = because.condition(node);
  const cases = child(node, 'body')?.children ?? [];
  share(run, [subject]);
  const from = (index: number): boolean => {
    const one = cases[index];
    if (!one) return true;
    const others: Way = () => run.deeper(one, () => from(index + 1));
    const body: Way = () => block(run, frame, child(one, 'consequence'));
    const matched: Way = () => {
      for (const name of one.children.filter(({ type }) => type === 'case_pattern').flatMap(capturesIn))
        assign(run, frame.scope, name, anyOf(unknownFrom(name), [subject]), name);
      if (child(one, 'guard')) evaluateField(run, frame.scope, one, 'guard');
      return true;
    };
    // A case whose guard fails has had its effects.
    if (child(one, 'guard')) allowOnce(run, cause, matched);
    return run.branch(cause, [() => matched() && body(), others]);
  };
  return from(0);
}

function statement(run: Run, frame: Frame, node: Node): boolean {
  const { scope } = frame;
  const { children, type } = node;
  run.charge(node);
  switch (type) {
    case 'expression_statement':
      for (const part of children) (part.type.endsWith('assignment') ? assignment : evaluate)(run, scope, part);
      return !ENDS_RUN.test(pathOf(scope, child(children[0], 'function'))) || run.leave(run.failure);
    case 'if_statement':
      return conditional(run, frame, [node, ...children.filter(({ field }) => field === 'alternative')], 0);
    case 'for_statement':
    case 'while_statement':
      return loop(run, frame, node);
    case 'try_statement':
      return tryStatement(run, frame, node);
    case 'with_statement':
      return withStatement(run, frame, node);
    case 'match_statement':
      return match(run, frame, node);
    case 'return_statement':
      run.heap.set(scope, RESULT, children[0] ? evaluate(run, scope, children[0]) : NONE);
      return jump(run, frame, 'result');
    case 'break_statement':
      return jump(run, frame, 'loop');
    case 'continue_statement':
      return jump(run, frame, 'pass');
    case 'raise_statement':
      evaluate(run, scope, node);
      return run.leave(run.failure);
    case 'import_statement':
    case 'import_from_statement':
      importNames(run, frame, node);
      break;
    case 'decorated_definition':
      define(run, frame, child(node, 'definition') ?? node, children.slice(0, -1));
      break;
    case 'function_definition':
    case 'class_definition':
      define(run, frame, node, []);
      break;
    case 'global_statement':
    case 'nonlocal_statement':
      for (const name of children) run.heap.set(scope, OUTER + textAt(name), str(type));
      break;
    case 'delete_statement':
      for (const target of children) assign(run, scope, target, ABSENT, node);
      break;
    case 'ERROR':
    case 'block':
      block(run, frame, node);
      break;
    default:
      (type === 'assignment' ? assignment : evaluate)(run, scope, node);
  }
  return true;
}

/** Returns whether the run goes on after it. */
export function block(run: Run, frame: Frame, node: Node | undefined): boolean {
  return !node || run.deeper(node, () => node.children.every((one) => statement(run, frame, one)));
}
