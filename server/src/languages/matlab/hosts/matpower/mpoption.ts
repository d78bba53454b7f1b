/** A model of `mpoption`, in all its calling forms. */
import { because } from '../../../../model/cause';
import type { Site } from '../../../../model/site';
import { LIMITS } from '../../../../text/limits';
import { quoted } from '../../../../text/wording';
import { siteOfPair } from '../../builtins/structs';
import { callHandle, unknownFrom } from '../../evaluation/calls';
import type { Argument, Call } from '../../evaluation/hooks';
import { reachOfCall } from '../../library';
import { assignInto, type Step } from '../../values/assignment';
import { sitesOf } from '../../values/fields';
import { exposedTo, mapCandidates } from '../../values/merge';
import {
  ABSENT,
  alternatives,
  countOf,
  isKnown,
  text,
  textOf,
  unknown,
  weightOf,
  type Value,
} from '../../values/value';
import { copyInto } from '../nested-copy';
import { classify, isOtherSolver, OLD_NAMES } from './known-options';
import type { Matpower } from './matpower';
import { cameFromMpoption } from './mpopt';
import { translateOld } from './old-style';

function refuseCall(matpower: Matpower, call: Call, why: string, at = call.at): void {
  call.run.failIfGuarded();
  matpower.record({ kind: 'refused-call', at, why, reach: reachOfCall(call) });
}

function refuseName(
  matpower: Matpower,
  call: Call,
  name: string,
  site: Site,
  style: 'new' | 'old',
  isSure: boolean,
): void {
  if (isSure) call.run.failIfGuarded();
  matpower.record({ kind: 'refused-name', name, site, style, reach: isSure ? reachOfCall(call) : 'maybe' });
}

function checkNames(matpower: Matpower, call: Call, overrides: Value, prefix: string, isSure: boolean): void {
  for (const owner of alternatives(overrides)) {
    if (owner.kind !== 'struct') continue;
    for (const [field, value] of owner.fields) {
      const name = prefix + field;
      if (value.kind === 'absent') continue;
      const site = sitesOf(value)[0] ?? { at: call.at };
      const isSurelyThere =
        isSure && overrides.kind !== 'choice' && !alternatives(value).some(({ kind }) => kind === 'absent');
      const kind = classify(matpower.version, name);
      if (name === 'ipopt')
        matpower.record({
          kind: 'needs-ipopt',
          at: site.at,
          reach: isSurelyThere ? reachOfCall(call) : 'maybe',
        });
      if (isOtherSolver(name)) call.run.mayFail();
      if (kind === 'group') checkNames(matpower, call, value, `${name}.`, isSurelyThere);
      else if (kind === 'refused') refuseName(matpower, call, name, site, 'new', isSurelyThere);
    }
  }
}

function withPair(overrides: Value, path: string, name: Argument, given: Argument, call: Call): Value {
  const isSpelt = textOf(name.value) === path;
  const steps = [...path.matchAll(/[^.]+/g)].slice(0, LIMITS.nesting).map((part): Step => {
    const site = isSpelt
      ? siteOfPair(name, given, call.at, part.index, part[0].length)
      : { at: siteOfPair(name, given, call.at).at, value: given.at };
    return { kind: 'field', name: text(part[0]), site };
  });
  return assignInto(overrides, steps, given.value, because.call(call.at, call.name));
}

function withOldPair(
  matpower: Matpower,
  call: Call,
  overrides: Value,
  word: string,
  name: Argument,
  given: Argument,
): Value {
  if (!OLD_NAMES.has(word))
    refuseName(matpower, call, word, siteOfPair(name, given, call.at), 'old', name.value.kind === 'text');
  const translated = translateOld(word, given.value, () => {
    if (isKnown(given.value)) refuseCall(matpower, call, `this is not a value that ${quoted(word)} can take`, given.at);
    return unknownFrom(call);
  });
  return translated
    ? withPair(overrides, translated.path, name, { ...given, value: translated.value }, call)
    : overrides;
}

function applyPairs(matpower: Matpower, call: Call, base: Value, args: readonly Argument[]): Value {
  const first = textOf(args[0]?.value);
  // The first name decides the style of them all.
  const isOld = first !== undefined && first === first.toUpperCase();
  let options = base;
  let overrides: Value = ABSENT;
  const flush = (): void => {
    checkNames(matpower, call, overrides, '', true);
    options = copyInto(options, overrides);
    overrides = ABSENT;
  };
  for (let i = 0; i < args.length;) {
    const name = args[i];
    const given = args[i + 1];
    if (!name) break;
    call.run.charge(8 + weightOf(overrides) / 2);
    i += name.spread ? 1 : 2;
    const open = alternatives(name.value).find(({ kind }) => kind !== 'text');
    if (open || !given) {
      if (!open) refuseCall(matpower, call, `${quoted(textOf(name.value) ?? '')} has no value`, name.at);
      else if (isKnown(name.value)) refuseCall(matpower, call, "an option's name must be text", name.at);
      else if (open.kind === 'unknown') {
        flush();
        options = exposedTo(options, open.cause);
      }
      continue;
    }
    const before: Value = overrides;
    overrides = mapCandidates(name.value, (candidate) => {
      const word = textOf(candidate) ?? '';
      return isOld ? withOldPair(matpower, call, before, word, name, given) : withPair(before, word, name, given, call);
    });
  }
  flush();
  return options;
}

function applyOverrides(matpower: Matpower, call: Call, base: Value, { value, at }: Argument): Value {
  const overrides = mapCandidates(value, (candidate) => {
    if (candidate.kind !== 'text') return candidate;
    if (/\W/.test(candidate.text) || classify(matpower.version, candidate.text) !== 'refused') {
      refuseCall(matpower, call, `${quoted(candidate.text)} has no value`, at);
      return ABSENT;
    }
    return (
      callHandle(candidate, { ...call, args: [], nargout: 1 })[0] ?? unknown(because.call(call.at, candidate.text))
    );
  });
  if (isKnown(overrides) && overrides.kind !== 'struct') {
    // With an empty last argument the result is an old-style vector.
    if (countOf(overrides) > 0 && overrides.kind !== 'numeric')
      refuseCall(matpower, call, 'a lone argument must be a struct or the name of a function', at);
    return unknownFrom(call);
  }
  checkNames(matpower, call, overrides, '', true);
  return copyInto(base, overrides);
}

function isBase({ value, spread }: Argument, count: number): boolean {
  return alternatives(value).some((candidate) => {
    if (candidate.kind === 'struct') return cameFromMpoption(candidate) || candidate.rest !== undefined || count > 1;
    return (
      candidate.kind === 'unknown' &&
      (count % 2 === 1 || count === 2 || spread === true || candidate.cause.fromCaller === true)
    );
  });
}

export function mpoption(matpower: Matpower, call: Call): Value {
  const [first, ...others] = call.args;
  const hasBase = first !== undefined && isBase(first, call.args.length);
  const base = hasBase ? first.value : matpower.defaults;
  matpower.probe();
  const args = hasBase ? others : call.args;
  const [only] = args;
  if (!only) return hasBase ? base : { ...base };
  call.run.charge(weightOf(base) / 2);
  if (call.nargout === 0) matpower.record({ kind: 'discarded', call });
  return args.length === 1 ? applyOverrides(matpower, call, base, only) : applyPairs(matpower, call, base, args);
}
