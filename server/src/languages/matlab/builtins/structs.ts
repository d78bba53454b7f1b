import { because } from '../../../model/cause';
import type { Site } from '../../../model/site';
import type { Location } from '../../../text/source';
import { placeInLiteral } from '../evaluation/assignments';
import { unknownFrom, unknownResult } from '../evaluation/calls';
import type { Argument, Builtin } from '../evaluation/hooks';
import { assignInto, type Step } from '../values/assignment';
import { lift, mapCandidates } from '../values/merge';
import {
  cell,
  EMPTY,
  fieldOf,
  list,
  logical,
  matrix,
  storedAt,
  struct,
  text,
  textOf,
  textsOf,
  unknown,
  type Known,
  type Value,
} from '../values/value';
import { pure, valuesOf, type Builtins } from './define';
import { requestedShape } from './numbers';

/** Where a name-value pair sets the part of its name that starts at `offset`. */
export function siteOfPair(
  name: Argument,
  value: Argument | undefined,
  fallback: Location,
  offset = 0,
  length = textOf(name.value)?.length ?? 0,
): Site {
  const spelt = placeInLiteral(name.value, offset, length);
  const isInline = !name.at || name.expression?.kind === 'string';
  return { at: (isInline ? spelt : undefined) ?? name.at ?? fallback, name: spelt, value: value?.at };
}

const makeStruct: Builtin = (call) => {
  const { args, at } = call;
  if (args.length === 1)
    return args[0]?.value.kind === 'struct' ? valuesOf(call) : [list('structs', { rows: 0, cols: 0, items: [] })];
  const pairs = args.flatMap((name, i) => (i % 2 === 0 ? [[name, args[i + 1]] as const] : []));
  if (args.some(({ spread }) => spread) || args.length % 2 === 1) return unknownResult(call);
  const build = (index: number): Value =>
    pairs.reduce<Value>((built, [name, given]) => {
      const whole = given?.value ?? EMPTY;
      // A cell array gives one struct for each of its elements.
      const value = whole.kind === 'cell' ? (whole.items[whole.items.length === 1 ? 0 : index] ?? EMPTY) : whole;
      call.run.charge(pairs.length / 8);
      return assignInto(
        built,
        [{ kind: 'field', name: name.value, site: siteOfPair(name, given, at) }],
        value,
        because.call(at, call.name),
      );
    }, struct(new Map()));
  const many = pairs
    .map(([, given]) => given?.value)
    .find((value) => value?.kind === 'cell' && value.items.length !== 1);
  return [many?.kind === 'cell' ? list('structs', { ...many, items: many.items.map((_, i) => build(i)) }) : build(0)];
};

const setfield: Builtin = (call) => {
  const [base, ...names] = call.args;
  const value = names.pop();
  if (!base || !value || names.some((name) => name.value.kind === 'cell')) return unknownResult(call);
  const steps = names.map((name): Step => ({
    kind: 'field',
    name: name.value,
    site: siteOfPair(name, value, call.at),
  }));
  return [assignInto(base.value, steps, value.value, because.call(call.at, call.name))];
};

const getfield: Builtin = (call) => {
  const [base, ...names] = valuesOf(call);
  const giveUp = (): Value => unknownFrom(call);
  const step = (owners: Value, name: Value): Value =>
    mapCandidates(owners, (owner) => {
      if (name.kind !== 'text' || (owner.kind !== 'struct' && owner.kind !== 'unknown')) return giveUp();
      return mapCandidates(fieldOf(owner, name.text), (found) => (found.kind === 'absent' ? giveUp() : found));
    });
  return [names.reduce(step, base ?? giveUp())];
};

function hasField(owner: Known, name: string, giveUp: () => Value): Value {
  if (owner.kind === 'structs')
    return lift([owner.items[0] ?? giveUp()], ([first]) => first && hasField(first, name, giveUp), giveUp);
  if (owner.kind !== 'struct') return logical(false);
  return mapCandidates(fieldOf(owner, name), (found) =>
    found.kind === 'unknown' && found.member === name && !found.sites
      ? unknown(found.cause)
      : logical(found.kind !== 'absent'),
  );
}

const isfield: Builtin = (call) => {
  const giveUp = (): Value => unknownFrom(call);
  return pure((owner, names) => {
    const answers = textsOf(names)?.map((name) => hasField(owner, name, giveUp));
    if (names.kind !== 'cell' || !answers) return answers?.[0];
    return lift(
      answers,
      (known) =>
        matrix(
          names.rows,
          names.cols,
          known.map((answer) => Number(answer.kind === 'numeric' && answer.items[0])),
          'logical',
        ),
      giveUp,
    );
  })(call);
};

const rmfield: Builtin = (call) => {
  const [base, names] = valuesOf(call);
  const gone = textsOf(names);
  if (!base || !gone) return unknownResult(call);
  const remove = (owner: Value): Value => {
    if (owner.kind !== 'struct' && owner.kind !== 'unknown') return unknownFrom(call);
    const fields = new Map(owner.kind === 'struct' ? owner.fields : []);
    const rest = owner.kind === 'struct' ? owner.rest : owner;
    if (gone.some((name) => fieldOf(owner, name).kind === 'absent')) call.run.failIfGuarded();
    // The gap keeps its place, so that it can be shown, and so that an open struct does not fill it.
    for (const name of gone) fields.set(name, storedAt({ kind: 'absent' }, { at: call.at }));
    return struct(fields, rest);
  };
  return [mapCandidates(base, remove)];
};

function fieldnames(owner: Known): Value | undefined {
  if (owner.kind !== 'struct' || owner.rest) return undefined;
  const present = [...owner.fields].filter(([, value]) => value.kind !== 'absent');
  if (present.some(([, value]) => value.kind === 'choice' && value.candidates.some(({ kind }) => kind === 'absent')))
    return undefined;
  return list('cell', { rows: present.length, cols: 1, items: present.map(([name]) => text(name)) });
}

const cell2struct: Builtin = (call) => {
  const [values, names] = valuesOf(call);
  const fields = textsOf(names);
  if (values?.kind !== 'cell' || fields?.length !== values.items.length) return unknownResult(call);
  const nameValues = names?.kind === 'cell' ? names.items : [names ?? EMPTY];
  const args = values.items.flatMap((value, i) => [{ value: nameValues[i] ?? EMPTY }, { value: cell([value]) }]);
  return makeStruct({ ...call, args });
};

function struct2cell(owner: Known): Value | undefined {
  const names = textsOf(fieldnames(owner));
  return owner.kind === 'struct' && names
    ? list('cell', { rows: names.length, cols: 1, items: names.map((name) => fieldOf(owner, name)) })
    : undefined;
}

export const STRUCTS: Builtins = {
  struct: makeStruct,
  setfield,
  getfield,
  isfield,
  rmfield,
  fieldnames: pure(fieldnames),
  cell2struct,
  struct2cell: pure(struct2cell),
  orderfields: (call) => valuesOf(call).slice(0, 1),
  cell: pure((...args) => {
    const shape = args.length === 0 ? { rows: 0, cols: 0 } : requestedShape(args);
    return shape && list('cell', { ...shape, items: Array<Value>(shape.rows * shape.cols).fill(EMPTY) });
  }),
  deal: (call) =>
    call.args.length === 1
      ? Array.from({ length: Math.max(1, call.nargout) }, () => valuesOf(call)).flat()
      : valuesOf(call),
};
