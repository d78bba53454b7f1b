/** A model of `ipopt_options`: the layers from MATPOWER's defaults up to the overrides. */
import {
  DERIVED,
  MATPOWER,
  MATPOWER_DEFAULTS,
  MATPOWER_LAYERS,
  PRINT_LEVEL,
  type Derivation,
} from '../../../../hosts/matpower';
import type { Location } from '../../../../text/source';
import type { Call } from '../../evaluation/hooks';
import { derivedFrom } from '../../library';
import { valueOfStored, ValueStack } from '../../value-stack';
import { fieldsOf, isInherited, mayOnlyBeReplaced, valueAt } from '../../values/fields';
import { mapCandidates, merge } from '../../values/merge';
import { ABSENT, alternatives, fieldOf, number, struct, type Struct, type Value } from '../../values/value';
import { throughMex } from '../mex-interface';
import { copyInto } from '../nested-copy';
import type { UserFunctionUse } from './journal';
import { defaultOptions } from './known-options';
import type { Matpower } from './matpower';
import { applyUserFunction, userFunctionOf } from './user-function';

export const MATPOWER_IN_MATLAB = throughMex({
  ...MATPOWER,
  consoleSetting: "MATPOWER's verbose",
  passesNoMultipliers: true,
});

const VERBOSE_WITHOUT_MPOPT = 2;

export interface Inputs {
  readonly mpopt?: Value;
  /** For the form that takes a function's name in place of `mpopt`. */
  readonly userFunction?: { readonly target: Value; readonly at: Location };
  readonly overrides?: Value;
}

export interface Built {
  readonly stack: ValueStack;
  readonly uses: readonly UserFunctionUse[];
  /** The struct that a direct call returns. */
  readonly result: () => Value;
}

/** A MATPOWER option. Where it comes from code that we cannot see, its default is a candidate too. */
export function mpoptValue(matpower: Matpower, mpopt: Value, path: string): Value {
  const usual = valueAt(defaultOptions(matpower.version), path);
  const given = valueAt(mpopt, path);
  const wasSet = mayOnlyBeReplaced(given);
  return mapCandidates(given, (value) => {
    if (value.kind === 'absent') return usual;
    return value.kind === 'unknown' && isInherited(value) && !wasSet ? merge(usual, value, value) : value;
  });
}

export function derive(matpower: Matpower, call: Call, mpopt: Value, { from, compute }: Derivation): Value {
  return derivedFrom(mpoptValue(matpower, mpopt, from), call, compute);
}

/** The function's result replaces the struct, so a field that it lacks is no longer set. */
function takeUserFunctionResult(stack: ValueStack, given: Struct, result: Struct): void {
  for (const name of new Set([...given.fields.keys(), ...result.fields.keys()])) {
    const value = fieldOf(result, name);
    const before = alternatives(fieldOf(given, name));
    const changed = alternatives(value).filter((candidate) => !before.includes(candidate));
    const mayKeep = changed.length < alternatives(value).length || changed.some(isInherited);
    const candidates = stack.candidatesFor(MATPOWER_LAYERS.userFunction, name, changed);
    stack.put(name, { candidates, mayKeep, cause: value.kind === 'choice' ? value.cause : undefined });
  }
  if (result.rest)
    stack.open = {
      kind: 'unknown',
      layer: MATPOWER_LAYERS.userFunction,
      sites: [],
      cause: result.rest.cause,
      inherited: true,
    };
}

export function buildOptions(
  matpower: Matpower,
  call: Call,
  { mpopt, userFunction, overrides = ABSENT }: Inputs,
): Built {
  const stack = new ValueStack(MATPOWER_IN_MATLAB, matpower.catalog);
  const fields = new Map<string, Value>();
  const derived: [string, Value][] = mpopt
    ? [...DERIVED].map(([name, derivation]) => [name, derive(matpower, call, mpopt, derivation)])
    : [['print_level', number(PRINT_LEVEL.compute(VERBOSE_WITHOUT_MPOPT))]];
  for (const [name, stored] of MATPOWER_DEFAULTS) fields.set(name, valueOfStored(stored));
  stack.mergeIn(MATPOWER_LAYERS.defaults, struct(fields));
  for (const [name, value] of derived) {
    fields.set(name, value);
    stack.set(MATPOWER_LAYERS.mpopt, name, value);
  }
  const opt = struct(fields);
  const uses: UserFunctionUse[] = [];
  const target = userFunction?.target ?? (mpopt ? userFunctionOf(mpopt) : ABSENT);
  const changed = fieldsOf(
    applyUserFunction({ call, opt, mpopt, uses, running: matpower.userFunctions }, target, userFunction?.at ?? call.at),
  );
  if (changed !== opt) takeUserFunctionResult(stack, opt, changed);
  const opts = fieldsOf(mpopt ? valueAt(mpopt, 'ipopt.opts') : ABSENT);
  stack.mergeIn(MATPOWER_LAYERS.opts, opts);
  stack.mergeIn(MATPOWER_LAYERS.overrides, fieldsOf(overrides));
  const result = (): Value => {
    const whole = fieldsOf(copyInto(copyInto(changed, opts), fieldsOf(overrides)));
    const placed = (value: Value): Value =>
      mapCandidates(value, (one) =>
        one.sites?.[0]?.name || isInherited(one) || one.kind === 'absent' ? one : { ...one, sites: [{ at: call.at }] },
      );
    return struct(new Map([...whole.fields].map(([name, value]) => [name, placed(value)])), whole.rest);
  };
  return { stack, uses, result };
}
