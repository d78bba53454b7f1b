/** The script's own classes, and the methods that Python calls on their objects unasked. */
import { because } from '../../../model/cause';
import type { Node } from '../parser';
import { argument, callFunction, modelName } from './calls';
import { EMPTY } from './dicts';
import { attribute } from './expressions';
import { FOREIGN_BASE, lookUp, type Table } from './heap';
import type { Call, Run } from './run';
import { disturb } from './sharing';
import { setAttribute } from './targets';
import {
  ABSENT,
  mapCandidates,
  NONE,
  partOf,
  tableValue,
  textOf,
  unknown,
  variablesOf,
  type Single,
  type Value,
} from './values';

/** Under these names, a class keeps its decorators' mark, and the names that it declares with a type. */
export const [IS_DECORATED, FIELDS] = ['\0decorated', '\0fields'];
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

function membersOf(type: Table): [string, Value][] {
  const members = new Map([type, ...type.parents].reverse().flatMap(({ entries }) => [...entries]));
  return [...members].filter(([name]) => !name.startsWith('\0') && !name.startsWith('__'));
}

function fieldsOf(type: Table): string[] {
  const lists = [type, ...type.parents].reverse().map(({ entries }) => entries.get(FIELDS));
  const names = lists.flatMap((one) => (one?.kind === 'list' ? one.items : []));
  return [...new Set(names.flatMap((name) => textOf(name) ?? []))];
}

export function instantiate(run: Run, type: Table, call: Call): Table {
  const self = run.heap.make('object', [type]);
  const base = lookUp(type, FOREIGN_BASE);
  if (run.mode === 'real') run.instances.set(type, self);
  if (base?.kind === 'unknown') run.hooks.model(modelName(base.path ?? ''))?.({ ...call, path: base.path, self });
  if (!callSpecial(run, tableValue(self), '__init__', call) && (base ?? lookUp(type, IS_DECORATED))) {
    // As a dataclass does, the arguments replace the fields.
    for (const [i, name] of fieldsOf(type).entries()) {
      const usual = lookUp(type, name) ?? ABSENT;
      run.heap.set(
        self,
        name,
        mapCandidates(argument(call, i, name), (one) => (one.kind === 'absent' ? usual : one)),
      );
    }
    callSpecial(run, tableValue(self), '__post_init__', impliedCall(call.node, call.name));
  }
  return self;
}

/** Stands for whichever attribute a name that only a run can tell picks. */
function anyAttribute(run: Run, object: Single, { at, name }: Call): Value {
  const { entries, parents } = object.kind === 'table' ? object.table : { entries: EMPTY.entries, parents: [] };
  const members = parents
    .flatMap(membersOf)
    .map(([, member]) => (member.kind === 'function' ? { ...member, self: object } : member));
  run.charge(at, members.length + entries.size);
  return partOf(unknown(because.call(at, name)), [...members, ...entries.values()]);
}

export function getattr(call: Call, run: Run): Value | undefined {
  const [object, name] = call.args;
  if (object?.kind !== 'table') return undefined;
  return name?.kind === 'str' ? attribute(run, object, name.text, call.node) : anyAttribute(run, object, call);
}

export function setattr({ args, argNodes, at, node }: Call, run: Run): Value {
  const [object = NONE, name, value = NONE] = args;
  const cause = because.mayReplace(at, 'setattr');
  if (object.kind !== 'choice' && name?.kind === 'str') setAttribute(run, object, name, value, node, argNodes[2]);
  else disturb(run, object.kind === 'table' ? variablesOf(object.table, cause) : object, cause);
  return NONE;
}
