/** The script's own classes, and the methods that Python calls on their objects unasked. */
import { because } from '../../../model/cause';
import type { Node } from '../parser';
import { callHost, modelName } from './calls';
import { EMPTY } from './dicts';
import { attribute } from './expressions';
import { argument, callFunction } from './functions';
import { FOREIGN_BASE, isOrdinaryName, lookUp, type Table } from './heap';
import { exactItems } from './lists';
import type { Call, Run } from './run';
import { disturb } from './sharing';
import { setAttribute } from './targets';
import {
  ABSENT,
  anyOf,
  mapCandidates,
  newBox,
  NONE,
  orElse,
  tableValue,
  textOf,
  unknown,
  variablesOf,
  type Single,
  type Value,
} from './values';

/** Under these names, a class keeps its decorators' mark, and the names that it declares with a type. */
export const IS_DECORATED = '\0decorated';
export const FIELDS = '\0fields';
/** Under this prefix and a property's name, a class keeps its setter. */
export const SETTER = '\0set ';

/** For a call that is not spelt out. */
export function impliedCall(node: Node, name: string, args: readonly Value[] = []): Call {
  return { name, at: node, node, args, argNodes: [], keywords: EMPTY };
}

/** In the order in which a name is looked up: a base that several share comes after all of them. */
export function ancestorsOf(run: Run, bases: readonly Value[], at: Node): Table[] {
  const all = bases.flatMap((base) => (base.kind === 'table' ? [base.table, ...base.table.parents] : []));
  run.charge(at, all.length);
  return [...new Set(all.reverse())].reverse();
}

/** Undefined unless the object is the script's own, and has the method. */
export function callSpecial(run: Run, object: Value, method: string, call: Call): Value | undefined {
  const found = object.kind === 'table' && object.table.kind === 'object' ? lookUp(object.table, method) : undefined;
  return found?.kind === 'function' ? callFunction(run, { ...found, self: object }, call) : undefined;
}

/** The oldest ancestor comes first, so that what a class has itself wins. */
function lineageOf(type: Table): Table[] {
  return [type, ...type.parents].reverse();
}

function fieldsOf(type: Table): string[] {
  const names = lineageOf(type).flatMap(({ entries }) => exactItems(entries.get(FIELDS)) ?? []);
  return [...new Set(names.flatMap((name) => textOf(name) ?? []))];
}

export function instantiate(run: Run, type: Table, call: Call): Table {
  const self = run.heap.make('object', [type]);
  const base = lookUp(type, FOREIGN_BASE);
  if (run.mode === 'real') run.instances.set(type, self);
  const path = base?.kind === 'unknown' ? base.path : undefined;
  const model = run.hooks.model(modelName(path ?? ''));
  if (model) callHost(run, model, { ...call, path, self });
  if (!callSpecial(run, tableValue(self), '__init__', call) && (base ?? lookUp(type, IS_DECORATED))) {
    // As a dataclass does, the arguments replace the fields.
    for (const [i, name] of fieldsOf(type).entries()) {
      const usual = lookUp(type, name) ?? ABSENT;
      // What `field(default_factory=dict)` stands for is made for each object.
      const own = usual.kind === 'unknown' ? { ...usual, box: newBox() } : usual;
      run.heap.set(self, name, orElse(argument(call, i, name), own));
    }
    callSpecial(run, tableValue(self), '__post_init__', impliedCall(call.node, call.name));
  }
  return self;
}

/** Of an object or a class: what it has itself, and from its class and the ancestors. */
export function membersOf(table: Table): Map<string, Value> {
  const tables = table.kind === 'object' ? [...table.parents.flatMap(lineageOf), table] : lineageOf(table);
  return new Map(tables.flatMap(({ entries }) => [...entries]));
}

/** Stands for whichever attribute a name that only a run can tell picks. */
function anyAttribute(run: Run, object: Single & { kind: 'table' }, { at, name }: Call): Value {
  const members = [...membersOf(object.table)]
    .filter(([key]) => isOrdinaryName(key))
    .map(([key, member]) =>
      member.kind === 'function' && !object.table.entries.has(key)
        ? { ...member, self: object, isPicked: true }
        : member,
    );
  run.charge(at, members.length);
  return anyOf(unknown(because.call(at, name)), members);
}

export function getattr(call: Call, run: Run): Value | undefined {
  const [object, name = NONE] = call.args;
  if (object?.kind !== 'table') return undefined;
  return mapCandidates(name, (one) =>
    one.kind === 'str' ? attribute(run, object, one.text, call.node) : anyAttribute(run, object, call),
  );
}

export function setattr({ args, argNodes, at, node }: Call, run: Run): Value {
  const [object = NONE, name, value = NONE] = args;
  const cause = because.mayReplace(at, 'setattr');
  if (object.kind !== 'choice' && name?.kind === 'str') setAttribute(run, object, name, value, node, argNodes[2]);
  else disturb(run, object.kind === 'table' ? variablesOf(object.table, cause) : object, cause);
  return NONE;
}
