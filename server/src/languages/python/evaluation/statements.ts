import { because } from '../../../model/cause';
import { textAt } from '../../../text/source';
import { child, type Node } from '../parser';
import { READS } from './calls';
import { define } from './definitions';
import { contentsOf, dictOf, update } from './dicts';
import { binary, evaluate, evaluateField, imported, unknownFrom } from './expressions';
import { jump, tryStatement, withStatement } from './guarded-blocks';
import type { Table } from './heap';
import { iterate, repeat, seemsRelevant } from './loops';
import { truthOf } from './operators';
import type { Exit, Run, Way } from './run';
import { mayReplaceVariables } from './sharing';
import { assign, OUTER } from './targets';
import { ABSENT, NONE, partOf, str, type Value } from './values';

/** The name under which a scope keeps what its function returns. */
export const RESULT = '\0result';

const ENDS_RUN = /^(?:sys\.exit|exit|quit|os\._exit)\(/;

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
    const [name, alias] = [textAt(child(one, 'name') ?? one), child(one, 'alias')];
    const [root = ''] = name.split('.');
    const path = module ? `${module}.${name}` : alias && root !== name ? name : `${root}.`;
    if (!module) run.packages.add(root);
    run.heap.set(scope, alias ? textAt(alias) : root, imported(run, path, because.imported(one, name)));
  }
}

function assignment(run: Run, scope: Table, node: Node): Value {
  const [left = node, right] = [child(node, 'left'), child(node, 'right')];
  // A bare annotation declares a field in a class, and does nothing elsewhere.
  if (!right && scope.kind !== 'class') return NONE;
  let value = right?.type === 'assignment' ? assignment(run, scope, right) : evaluateField(run, scope, node, 'right');
  const operator = child(node, 'operator')?.type.slice(0, -1);
  if (operator) {
    const old = evaluate(run, scope, left);
    const table = operator === '|' && old.kind === 'table' ? dictOf(old) : undefined;
    if (table) update(run, table, contentsOf(run, value));
    if (old.kind === 'list') old.state.doubt = because.expression(node);
    value = table ? old : binary(run, operator, old, value, node);
  }
  assign(run, scope, left, value, node, operator ? undefined : right);
  return value;
}

/** `clauses` are an `if` and its `elif`s and `else`. */
function conditional(run: Run, frame: Frame, clauses: readonly Node[], index: number): boolean {
  const clause = clauses[index];
  const test = child(clause, 'condition');
  if (!clause || !test) return block(run, frame, child(clause, 'body'));
  const truth = truthOf(run, evaluate(run, frame.scope, test));
  const ways: [Way, Way] = [
    () => block(run, frame, child(clause, 'consequence')),
    () => run.deeper(test, () => conditional(run, frame, clauses, index + 1)),
  ];
  if (truth === undefined) return run.branch(because.condition(test), ways);
  // The options in a branch that is not taken still get completion and hover.
  const [taken, other] = truth ? ways : [ways[1], ways[0]];
  if (clauses[0] && seemsRelevant(clauses[0])) run.inMode('dead', () => run.attempt(other));
  return taken();
}

function loop(run: Run, frame: Frame, node: Node): boolean {
  const { scope } = frame;
  const cause = because.loop(node);
  return run.withExit(cause, (exit) => {
    const body = (): boolean =>
      run.withExit(cause, (pass) => block(run, { ...frame, loop: exit, pass }, child(node, 'body')));
    const truth = node.type === 'while_statement' && truthOf(run, evaluateField(run, scope, node, 'condition'));
    const goesOn =
      node.type === 'for_statement'
        ? iterate(run, scope, node, body)
        : truth === false || repeat(run, node, body, truth === true);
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
  const cases = (child(node, 'body')?.children ?? []).map((one) => () => {
    for (const name of one.children.filter(({ type }) => type === 'case_pattern').flatMap(capturesIn))
      assign(run, frame.scope, name, partOf(unknownFrom(name), [subject]), name);
    return block(run, frame, child(one, 'consequence'));
  });
  return run.branch(because.condition(node), [...cases, () => true]);
}

function statement(run: Run, frame: Frame, node: Node): boolean {
  const { scope } = frame;
  const { children, type } = node;
  run.charge(node);
  switch (type) {
    case 'expression_statement':
      for (const part of children) (part.type.endsWith('assignment') ? assignment : evaluate)(run, scope, part);
      return !ENDS_RUN.test(textAt(node));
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
