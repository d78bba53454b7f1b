import { because } from '../../../model/cause';
import { textAt } from '../../../text/source';
import { child, nameOf, type Node } from '../parser';
import { defineFunction, FOREIGN_BASE, IS_DECORATED, READS } from './calls';
import { contentsOf, dictOf, update } from './dicts';
import { binary, evaluate, evaluateField, imported, unknownFrom } from './expressions';
import type { Table } from './heap';
import { allowFor, iterate, repeat, seemsRelevant } from './loops';
import { truthOf } from './operators';
import type { Exit, Run, Way } from './run';
import { assign, OUTER } from './targets';
import { mayReplaceVariables } from './unseen-code';
import { ABSENT, NONE, tableValue, type Value } from './values';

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

function define(run: Run, { scope, outer = scope, type: owner }: Frame, node: Node, decorators: string): void {
  if (node.type === 'function_definition') {
    const callable = { ...defineFunction(run, scope, node, decorators), scope: outer };
    run.functions.set(node, { callable, owner });
    // The setter of a property would hide its getter.
    if (!decorators.includes('.setter')) run.heap.set(scope, nameOf(node), callable);
    return;
  }
  const bases = (child(node, 'superclasses')?.children ?? []).map((base) => evaluate(run, scope, base));
  const type = run.heap.make(
    'class',
    bases.flatMap((base) => (base.kind === 'table' ? base.table : [])),
  );
  // The body sees the names around it, and the class those of its bases.
  const body = run.heap.make('class', [scope]);
  block(run, { scope: body, outer, type }, child(node, 'body'));
  for (const [name, value] of body.entries) run.heap.set(type, name, value);
  run.heap.set(type, FOREIGN_BASE, bases.find((base) => base.kind === 'unknown' && base.path !== 'object') ?? ABSENT);
  if (decorators) run.heap.set(type, IS_DECORATED, NONE);
  run.heap.set(scope, nameOf(node), tableValue(type));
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

function attempt(run: Run, frame: Frame, node: Node): boolean {
  const bodyOf =
    (clause: Node | undefined): Way =>
    () =>
      block(
        run,
        frame,
        clause?.children.findLast(({ type }) => type === 'block'),
      );
  const clauses = (type: string): Node[] => node.children.filter((one) => one.type === type);
  const [body, cause] = [bodyOf(node), because.failure(node)];
  const succeed = (): boolean => body() && bodyOf(clauses('else_clause')[0])();
  // A script whose solver cannot be imported has no options to speak of.
  const onlyImports = child(node, 'body')?.children.some(({ type }) => type.startsWith('import_'));
  const handlers = (onlyImports ? [] : clauses('except_clause')).map((clause) => () => {
    allowFor(run, cause, body);
    return bodyOf(clause)();
  });
  const goesOn = handlers.length > 0 ? run.branch(cause, [succeed, ...handlers]) : succeed();
  return bodyOf(clauses('finally_clause')[0])() && goesOn;
}

function withItem(run: Run, scope: Table, item: Node): void {
  const value = child(item, 'value') ?? item;
  const [given = value, alias] = value.type === 'as_pattern' ? value.children : [];
  const [result, target] = [evaluate(run, scope, given), alias?.children[0]];
  // A host's objects give themselves.
  if (target)
    assign(run, scope, target, result.kind === 'table' && !result.table.methods ? unknownFrom(given) : result, item);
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
      return attempt(run, frame, node);
    case 'with_statement':
      for (const item of children[0]?.children ?? []) withItem(run, scope, item);
      return block(run, frame, child(node, 'body'));
    case 'match_statement': {
      const cases = (child(node, 'body')?.children ?? []).map(
        (one) => () => block(run, frame, child(one, 'consequence')),
      );
      return run.branch(because.condition(node), [...cases, () => true]);
    }
    case 'return_statement':
      run.heap.set(scope, RESULT, children[0] ? evaluate(run, scope, children[0]) : NONE);
      return run.leave(frame.result);
    case 'break_statement':
      return run.leave(frame.loop);
    case 'continue_statement':
      return run.leave(frame.pass);
    case 'raise_statement':
      return false;
    case 'import_statement':
    case 'import_from_statement':
      importNames(run, frame, node);
      break;
    case 'decorated_definition':
      define(run, frame, child(node, 'definition') ?? node, children.slice(0, -1).map(textAt).join());
      break;
    case 'function_definition':
    case 'class_definition':
      define(run, frame, node, '');
      break;
    case 'global_statement':
    case 'nonlocal_statement':
      for (const name of children) run.heap.set(scope, OUTER + textAt(name), NONE);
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
