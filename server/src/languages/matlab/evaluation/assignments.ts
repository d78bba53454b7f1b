import { because } from '../../../model/cause';
import type { Site } from '../../../model/site';
import { LIMITS } from '../../../text/limits';
import type { Location } from '../../../text/source';
import type { Assignment, Expression, FieldAccess, Index } from '../syntax/ast';
import { assignInto, type Step } from '../values/assignment';
import { indexValue, readGrid } from '../values/indexing';
import { mapCandidates } from '../values/merge';
import { ABSENT, alternatives, fieldOf, isKnown, isTooLarge, unknown, type Value } from '../values/value';
import { evaluateList } from './expressions';
import { handlesIn, loseHandles } from './lost-handles';
import { evaluateSubscripts, fieldName, picksSeveral } from './references';
import type { Run } from './run';

/** Where the characters of a name stand, when it is one part of a plain string literal. */
export function placeInLiteral(name: Value, offset: number, length: number): Location | undefined {
  if (name.kind !== 'text' || !name.literal) return undefined;
  const { source, start, end } = name.literal;
  if (source.text.slice(start + 1, end - 1) !== name.text) return undefined;
  return { source, start: start + 1 + offset, end: start + 1 + offset + length };
}

function siteOf(run: Run, access: FieldAccess, name: Value, value: Location | undefined): Site {
  const at = run.locate(access.field);
  if (run.frame.evaluatedAt) return { at };
  const spelt = access.dynamic ? placeInLiteral(name, 0, name.kind === 'text' ? name.text.length : 0) : at;
  return { at, name: spelt, value };
}

/** What a step leads to before the assignment, which `end` in the next step needs. */
function peek(base: Value, step: Step): Value {
  return mapCandidates(base, (owner) => {
    if (owner.kind === 'unknown') return owner;
    if (step.kind === 'field')
      return owner.kind === 'struct' && step.name.kind === 'text' ? fieldOf(owner, step.name.text) : ABSENT;
    if (!isKnown(owner) || !step.subscripts.every(isKnown)) return ABSENT;
    if (step.kind === 'parentheses') return indexValue(owner, step.subscripts) ?? ABSENT;
    return (owner.kind === 'cell' ? readGrid(owner, step.subscripts)?.items[0] : undefined) ?? ABSENT;
  });
}

export function assignTo(run: Run, target: Expression, value: Value, valueAt?: Location): void {
  const accesses: (FieldAccess | Index)[] = [];
  let root = target;
  for (; root.kind === 'field' || root.kind === 'index'; root = root.base) accesses.push(root);
  if (root.kind !== 'name') return;
  const { workspace } = run;
  const at = run.locate(target);
  const before = workspace.variables.get(root.name);
  let after = value;
  if (accesses.length > LIMITS.nesting) after = unknown(because.depth(at));
  else if (accesses.length > 0) {
    const whole = before ?? workspace.rest ?? ABSENT;
    let reached = whole;
    const steps = accesses.reverse().map((access): Step => {
      run.charge(alternatives(reached).reduce((sum, part) => sum + sizeOf(part) / 8, 1));
      const step = stepFor(run, access, reached, access === target ? valueAt : undefined);
      reached = peek(reached, step);
      return step;
    });
    after = assignInto(whole, steps, value, because.expression(at));
    if (alternatives(after).some(isTooLarge)) after = unknown(because.size(at));
    if (!isKnown(after)) run.mayFail();
    // As in map('go') = @go, or handlers.(name) = @go.
    const kept = new Set(handlesIn(after).map((handle) => handle.target));
    const mayHaveGone = steps.some(isOpen) || !isKnown(after) ? [value, whole] : [value];
    for (const handle of mayHaveGone.flatMap(handlesIn)) if (!kept.has(handle.target)) loseHandles(run, handle, at);
  }
  if (accesses.length === 0) workspace.mayBeInherited.delete(root.name);
  else if (!before && workspace.inheritsVariables) workspace.mayBeInherited.add(root.name);
  if (workspace.globals.has(root.name) || workspace.persistents.has(root.name)) loseHandles(run, value, at);
  workspace.set(root.name, after);
  run.hooks.onAssign(root.name, before, after, at);
}

function isOpen(step: Step): boolean {
  return step.kind === 'field' ? !isKnown(step.name) : !step.subscripts.every(isKnown);
}

function sizeOf(value: Value): number {
  if (value.kind === 'struct') return value.fields.size;
  if (value.kind === 'structs') return 8 * value.weight;
  return 'items' in value ? value.items.length : 0;
}

function stepFor(run: Run, access: FieldAccess | Index, base: Value, valueAt: Location | undefined): Step {
  if (access.kind === 'index') {
    const subscripts = evaluateSubscripts(run, access, base).map(({ value }) => value);
    return { kind: access.braces ? 'braces' : 'parentheses', subscripts };
  }
  const name = fieldName(run, access);
  return { kind: 'field', name, site: siteOf(run, access, name, valueAt) };
}

/** Returns the value, since Octave lets an assignment stand in an expression. */
export function assign(run: Run, { targets, value: expression }: Assignment): Value {
  // `[out{:}] = f(x)` asks for several results.
  const takesList = targets.some((target) => target.kind === 'index' && target.braces && picksSeveral(target));
  const results = evaluateList(run, expression, targets.length + Number(takesList));
  const at = run.locate(expression);
  const first = results[0]?.value;
  const missing = unknown(first?.kind === 'unknown' ? first.cause : because.expression(at));
  targets.forEach((target, i) => {
    assignTo(run, target, results[i]?.value ?? missing, targets.length === 1 ? at : undefined);
  });
  return first ?? missing;
}
