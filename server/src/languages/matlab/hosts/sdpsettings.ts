/** A model of YALMIP's `sdpsettings`. */
import type { Stored } from '../../../catalog/option';
import { because } from '../../../model/cause';
import { lostOption } from '../../../rules/scripts/lost-option';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { LIMITS } from '../../../text/limits';
import type { Location } from '../../../text/source';
import { suggest } from '../../../text/suggest';
import { asciiLower, excerpt, quoted } from '../../../text/wording';
import { siteOfPair } from '../builtins/structs';
import type { Argument, Call } from '../evaluation/hooks';
import type { Recorder } from '../recorder';
import { valueOfStored } from '../value-stack';
import { assignInto, type Step } from '../values/assignment';
import { fieldsOf, sitesOf, valueAt } from '../values/fields';
import { exposedTo } from '../values/merge';
import { alternatives, isKnown, number, struct, text, textOf, unknown, weightOf, type Value } from '../values/value';

export const YALMIP_DEFAULTS: ReadonlyMap<string, Stored> = new Map<string, Stored>([
  ['tol', 1e-7],
  ['mu_strategy', 'adaptive'],
  ['hessian_approximation', 'limited-memory'],
]);

/** Of its hundreds of settings, those that bear on Ipopt. The rest are left open. */
function defaultSettings(call: Call): Value {
  const ipopt = struct(new Map([...YALMIP_DEFAULTS].map(([name, stored]) => [name, valueOfStored(stored)])));
  const fields = { solver: text(''), verbose: number(1), debug: number(0), ipopt };
  return struct(new Map(Object.entries<Value>(fields)), unknown(because.call(call.at, call.name)));
}

/** Letter case does not matter, and the start of a name will do if only one name has it. */
function matching(written: string, names: readonly string[]): string | undefined {
  const starting = names.filter((name) => asciiLower(name).startsWith(asciiLower(written)));
  return starting.find(({ length }) => length === written.length) ?? (starting.length === 1 ? starting[0] : undefined);
}

/** Whether a name with no prefix is meant for Ipopt. None of YALMIP's own is spelt like these. */
function isBareOption({ catalog }: Recorder, written: string): boolean {
  const isShortened = written.length >= 3 && matching(written, [...YALMIP_DEFAULTS.keys()]) !== undefined;
  return isShortened || /^maxiter$/i.test(written) || (written.includes('_') && catalog.meantBy(written) !== undefined);
}

/** The Ipopt option that a pair's name means, if it means one. */
function ipoptNameIn(recorder: Recorder, settings: Value, written: string): string | undefined {
  const [, dotted] = /^ipopt\.(.*)/i.exec(written) ?? [];
  const isBare = textOf(valueAt(settings, 'solver')) === 'ipopt' && isBareOption(recorder, written);
  return dotted ?? (isBare ? written : undefined);
}

function checkName(recorder: Recorder, call: Call, settings: Value, name: Argument, written: string): void {
  const at = name.at ?? call.at;
  const option = ipoptNameIn(recorder, settings, written);
  const { fields, rest } = fieldsOf(valueAt(settings, 'ipopt'));
  if (option !== undefined && !rest && matching(option, [...fields.keys()]) === undefined) {
    const isRefusedByOpti = option === 'print_level';
    const advice = isRefusedByOpti
      ? 'Set verbose instead.'
      : `Assign it afterwards: ops.ipopt.${excerpt(option)} = ...`;
    const cause = `${isRefusedByOpti ? '' : 'Unless OPTI is installed, '}sdpsettings has no field ${quoted(written)}`;
    recorder.report(refusedCall, { at, cause, advice, isDoubtful: !isRefusedByOpti });
  } else if (
    option === undefined &&
    isBareOption(recorder, written) &&
    /^(?:IPOPT)?$/.test(textOf(valueAt(settings, 'solver')) ?? '?')
  ) {
    const cause = `sdpsettings takes ${quoted(written)} only after 'solver', 'ipopt' in lower case`;
    recorder.report(refusedCall, { at, cause, advice: `Write 'ipopt.${excerpt(written)}'.` });
  } else if (written === 'ipopt' && call.args[0]?.value.kind === 'text') {
    const cause = 'sdpsettings takes "ipopt" only with settings to start from';
    recorder.report(refusedCall, { at, cause, advice: 'Assign ops.ipopt afterwards.' });
  }
}

function withPair(recorder: Recorder, call: Call, settings: Value, name: Argument, given: Argument): Value {
  const written = textOf(name.value);
  if (written === undefined) return exposedTo(settings, because.sideEffect(call.at, call.name));
  const option = ipoptNameIn(recorder, settings, written);
  const { fields } = fieldsOf(valueAt(settings, 'ipopt'));
  const field = option === undefined ? undefined : matching(option, [...fields.keys()]);
  checkName(recorder, call, settings, name, written);
  const own =
    written.length >= 4 ? matching(written, ['solver', 'verbose', 'debug', 'ipopt', 'bmibnb.uppersolver']) : undefined;
  const steps = (option === undefined ? (own ?? written).split('.') : ['ipopt', field ?? option]).slice(
    0,
    LIMITS.nesting,
  );
  const last = steps.at(-1) ?? '';
  const site = written.endsWith(last)
    ? siteOfPair(name, given, call.at, written.length - last.length, last.length)
    : { at: name.at ?? call.at, value: given.at };
  const access = steps.map((step, i): Step => ({
    kind: 'field',
    name: text(step),
    site: i === steps.length - 1 ? site : { at: site.at },
  }));
  return assignInto(settings, access, given.value, because.call(call.at, call.name));
}

export function isMeantForIpopt(settings: Value): boolean {
  const names = alternatives(valueAt(settings, 'solver')).map((one) => textOf(one) ?? '');
  return (
    names.some((name) => /ipopt/i.test(name) || suggest(name, ['ipopt']).length > 0) ||
    [...fieldsOf(valueAt(settings, 'ipopt')).fields.values()].some((value) => sitesOf(value).length > 0)
  );
}

/** `count` arguments of the call are names and values. */
function checkSettingsCall(recorder: Recorder, call: Call, settings: Value, count: number): void {
  const refuse = (at: Location, cause: string): void => recorder.report(refusedCall, { at, cause });
  const verbose = valueAt(settings, 'verbose');
  const isCounted = call.args.every(({ value, spread }, i) => !spread && (i > 0 || isKnown(value)));
  if (isCounted && count % 2 === 1) refuse(call.args.at(-1)?.at ?? call.at, 'sdpsettings needs a value for each name');
  else if (verbose.kind === 'text')
    refuse(sitesOf(verbose)[0]?.value ?? call.at, 'sdpsettings takes a number for verbose');
  if (call.nargout === 0 && count > 0) recorder.report(lostOption, { kind: 'discarded', at: call.at, name: call.name });
}

export function sdpsettings(recorder: Recorder, call: Call): Value {
  const [first] = call.args;
  const hasBase = first !== undefined && first.value.kind !== 'text';
  let settings = hasBase ? first.value : defaultSettings(call);
  for (let i = Number(hasBase); i < call.args.length; i += 2) {
    const name = call.args[i];
    const given = call.args[i + 1] ?? name;
    call.run.charge(8 + weightOf(settings) / 2);
    if (name && given) settings = withPair(recorder, call, settings, name, given);
  }
  if (isMeantForIpopt(settings)) checkSettingsCall(recorder, call, settings, call.args.length - Number(hasBase));
  return settings;
}
