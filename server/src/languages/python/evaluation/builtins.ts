/** The functions of Python, its library and NumPy that an option's value tends to pass through. */
import path from 'node:path';
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import type { Location } from '../../../text/source';
import { contentsOf, dictOf, fill, newDict } from './dicts';
import { exactItems, itemsIn } from './lists';
import { goThrough, sequenceOf } from './loops';
import { getattr, setattr } from './objects';
import { truthOf } from './operators';
import type { Call, Run } from './run';
import {
  anyOf,
  bool,
  float,
  hasEntries,
  int,
  isNumeric,
  list,
  mapCandidates,
  mayBeAbsent,
  newBox,
  printed,
  str,
  tableValue,
  textOf,
  tuple,
  unknown,
  variablesOf,
  type Numeric,
  type Single,
  type Value,
} from './values';

type Implementation = (call: Call, run: Run) => Value | undefined;

export const CONSTANTS: ReadonlyMap<string, Single> = new Map([
  ...['math.inf', 'numpy.inf', 'casadi.inf'].map((name) => [name, float(Infinity)] as const),
  ['sys.maxsize', int(2 ** 63)],
]);

/** `kind` is that of the result. Without one, it is that of the arguments. */
function numeric(compute: (...args: number[]) => number, kind?: Numeric['kind'], isNumpy?: true): Implementation {
  return ({ args, keywords }) => {
    if (args.length === 0 || args.length > 9 || keywords.entries.size > 0 || !args.every(isNumeric)) return undefined;
    const value = compute(...args.map((one) => one.value));
    const own =
      kind ?? (args.every((one) => one.kind !== 'float') ? 'int' : args.find((one) => one.value === value)?.kind);
    if (Number.isNaN(value) || (own === 'int' && !Number.isInteger(value))) return undefined;
    return { kind: own ?? 'float', value, isNumpy };
  };
}

/** `int` and `float` read text too. */
function conversion(convert: Implementation, form: RegExp): Implementation {
  return (call, run) => {
    const text = textOf(call.args[0])?.trim() ?? '';
    const args = form.test(text) ? [float(Number(text.replace(/inf\w*/i, 'Infinity')))] : call.args;
    return call.args.length === 1 ? convert({ ...call, args }, run) : undefined;
  };
}

function onTexts(compute: (...parts: string[]) => string): Implementation {
  return ({ args }) => {
    const parts = args.flatMap((one) => textOf(one) ?? []);
    const isKnown = parts.length > 0 && parts.length === args.length && parts.join().length <= LIMITS.valueElements;
    return isKnown ? str(compute(...parts)) : undefined;
  };
}

function deepCopy(run: Run, value: Value, depth: number, at: Location): Value {
  const inner = (part: Value): Value => deepCopy(run, part, depth - 1, at);
  return mapCandidates(value, (one) => {
    run.charge(at);
    if (depth === 0) return one;
    if (one.kind === 'list') {
      const { items, rest } = itemsIn(one);
      return { ...one, ...list(items.map(inner), rest && (depth === 1 ? rest : unknown(rest.cause))) };
    }
    if (one.kind === 'unknown' && !hasEntries(one))
      return { ...one, origins: depth === 1 ? one.origins : undefined, variables: undefined, box: newBox() };
    if (one.kind === 'table' && one.table.kind === 'object' && !one.table.methods) {
      const copy = run.heap.make('object', one.table.parents);
      for (const [name, part] of one.table.entries) run.heap.set(copy, name, inner(part));
      return tableValue(copy);
    }
    if (!dictOf(one)) return one;
    const { entries, rest, held } = contentsOf(run, one);
    const copies = [...entries].map(([key, entry]) => [key, inner(entry)] as const);
    return { ...newDict(run, { entries: new Map(copies), rest, held: depth === 1 ? held : [] }), site: one.site };
  });
}

const dict: Implementation = (call, run) => {
  const table = run.heap.make('dict');
  fill(run, table, call);
  return tableValue(table);
};

function sequence(make: typeof list): Implementation {
  return ({ args: [given], node }, run) => {
    const { items, rest } = given ? goThrough(run, given, node) : list([]).first;
    return make(items, rest);
  };
}

/** Takes away the indentation that all lines share. */
function dedent(text: string): string {
  const margin = Math.min(...(text.match(/^[ \t]*(?=\S)/gm) ?? ['']).map(({ length }) => length));
  return text.replace(/^[ \t]+/gm, (spaces) => spaces.slice(margin));
}

const joinPaths = onTexts((...parts) =>
  path.join(
    ...parts.slice(
      Math.max(
        0,
        parts.findLastIndex((part) => path.isAbsolute(part)),
      ),
    ),
  ),
);

/** By package and last name. */
export const BUILTINS: ReadonlyMap<string, Implementation> = new Map(
  Object.entries<Implementation>({
    dict,
    'collections.OrderedDict': dict,
    list: sequence(list),
    tuple: sequence(tuple),
    int: conversion(numeric(Math.trunc, 'int'), /^[-+]?\d+$/),
    float: conversion(numeric(Number, 'float'), /^[-+]?(?:[\d.]+(?:e[-+]?\d+)?|inf|infinity)$/i),
    // Python rounds a half to the even number.
    round: numeric(
      (x, ...digits) => (digits.length > 0 ? NaN : Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
      'int',
    ),
    abs: numeric(Math.abs),
    min: numeric(Math.min),
    max: numeric(Math.max),
    pow: numeric(Math.pow),
    str({ args: [value] }) {
      const text = value && printed(value);
      return value?.kind === 'str' ? value : text === undefined ? undefined : str(text);
    },
    bool({ args: [value] }, run) {
      const truth = value && truthOf(run, value);
      return truth === undefined ? undefined : bool(truth);
    },
    range({ args, at }) {
      if (!args.every(isNumeric)) return undefined;
      const [from = 0, to = 0, step = 1] = [...(args.length === 1 ? [0] : []), ...args.map(({ value }) => value)];
      const count = step === 0 ? 0 : Math.ceil((to - from) / step);
      const items = Array.from({ length: Math.min(count, LIMITS.candidates) }, (_, i) => int(from + i * step));
      return tuple(items, count > items.length ? unknown(because.loop(at)) : undefined);
    },
    enumerate({ args: [given, ...others], keywords, node }, run) {
      if (!given || given.kind === 'unknown' || others.length + keywords.entries.size > 0) return undefined;
      const { items, rest } = goThrough(run, given, node);
      const counted = items.findIndex(mayBeAbsent) < 0 ? items : [];
      run.heap.cost += items.length;
      const cause = rest?.cause ?? (counted === items ? undefined : because.loop(node));
      const pairs = counted.map((item, i) => tuple([int(i), item]));
      return tuple(pairs, cause && anyOf(unknown(cause), [given]));
    },
    zip({ args }, run) {
      const all = args
        .map((value) => sequenceOf(run, value))
        .map((now) => now && exactItems(list(now.items, now.rest)));
      const [first] = all;
      if (!first || all.some((items) => items?.length !== first.length)) return undefined;
      run.heap.cost += first.length;
      return tuple(first.map((_, i) => tuple(all.flatMap((items) => items?.[i] ?? []))));
    },
    len: ({ args: [value] }) => {
      const items = exactItems(value);
      return items && int(items.length);
    },
    getattr,
    setattr,
    vars: ({ args: [object], at }) =>
      object?.kind === 'table' ? variablesOf(object.table, because.call(at, 'vars')) : undefined,
    'copy.copy': ({ args: [value], at }, run) => value && deepCopy(run, value, 1, at),
    'copy.deepcopy': ({ args: [value], at }, run) => value && deepCopy(run, value, 4, at),
    'math.sqrt': numeric(Math.sqrt, 'float'),
    'math.pow': numeric(Math.pow, 'float'),
    'math.ceil': numeric(Math.ceil, 'int'),
    'math.floor': numeric(Math.floor, 'int'),
    'numpy.sqrt': numeric(Math.sqrt, 'float', true),
    'numpy.exp': numeric(Math.exp, 'float', true),
    'numpy.power': numeric(Math.pow, undefined, true),
    'numpy.float64': numeric(Number, 'float', true),
    'numpy.float32': numeric(Number, 'float', true),
    'numpy.int64': numeric(Math.trunc, 'int', true),
    'numpy.int32': numeric(Math.trunc, 'int', true),
    'os.join': joinPaths,
    'os.dirname': onTexts((file) => path.dirname(file)),
    'os.abspath': ({ args: [file] }) => (path.isAbsolute(textOf(file) ?? '') ? file : undefined),
    'pathlib.Path': joinPaths,
    'textwrap.dedent': onTexts(dedent),
  }),
);
