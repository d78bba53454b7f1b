/** MP-Opt-Model, MATPOWER's solver layer, called on its own: `nlps_master`, `qps_master` and `om.solve`. */
import { FORCED_FOR_DC, MATPOWER_DEFAULTS, MATPOWER_LAYERS, PRINT_LEVEL } from '../../../hosts/matpower';
import { because } from '../../../model/cause';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../../model/host';
import { information, notTheSolver } from '../../../model/solve';
import { lostOption } from '../../../rules/scripts/lost-option';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { suggest } from '../../../text/suggest';
import { asciiLower, excerpt, quoted } from '../../../text/wording';
import { valuesOf } from '../builtins/define';
import { callFunction, inert, shadowOf, unknownFrom } from '../evaluation/calls';
import type { Builtin, Call } from '../evaluation/hooks';
import { answerOf, derivedFrom, type Library } from '../library';
import { rewriterOf } from '../literals';
import type { Recorder } from '../recorder';
import { ValueStack } from '../value-stack';
import { fieldsOf, sitesOf, valueAt } from '../values/fields';
import { mapCandidates } from '../values/merge';
import { ABSENT, alternatives, isEmpty, number, scalarOf, text, textOf, type Value } from '../values/value';
import { openLog, throughMex } from './mex-interface';
import { reportMisplaced } from './misplaced';

const IDENTITY = { id: 'mp-opt-model', title: 'MP-Opt-Model' };
const DEFAULTS = defaultsLayer(IDENTITY);
const OPTIONS: Layer = { id: 'ipopt-opt', title: 'opt.ipopt_opt', role: 'user' };
const FORCED = MATPOWER_LAYERS.solver;

const MP_OPT_MODEL = throughMex({
  ...IDENTITY,
  layers: [IPOPT_DEFAULT, DEFAULTS, OPTIONS, FORCED, OPTION_FILE],
  defaults: MATPOWER_DEFAULTS,
  consoleSetting: 'opt.verbose',
  passesNoMultipliers: true,
});

interface Entry {
  /** Where `opt` stands among the arguments, unless there is one problem struct. */
  readonly position: number;
  /** Undefined when the model decides. */
  readonly isQuadratic?: boolean;
  /** What `alg` is taken to be when it is left out; undefined when `alg` is ignored. */
  readonly byDefault?: 'ipopt' | 'another' | 'undecided';
}

const ENTRIES: Readonly<Record<string, Entry>> = {
  nlps_master: { position: 9, isQuadratic: false, byDefault: 'another' },
  nlps_ipopt: { position: 9, isQuadratic: false },
  qps_master: { position: 8, isQuadratic: true, byDefault: 'another' },
  qps_matpower: { position: 8, isQuadratic: true, byDefault: 'another' },
  qps_ipopt: { position: 8, isQuadratic: true },
  qcqps_master: { position: 12, isQuadratic: false, byDefault: 'ipopt' },
};
const SOLVE_METHOD: Entry = { position: 0, byDefault: 'undecided' };

function choosesIpopt(alg: Value, { byDefault, isQuadratic }: Entry): boolean | null {
  if (byDefault === undefined) return true;
  return answerOf(
    mapCandidates(alg, (one) => (one.kind === 'absent' || isEmpty(one) ? text('DEFAULT') : one)),
    (one) => {
      if (textOf(one) === 'DEFAULT') return byDefault === 'undecided' ? null : byDefault === 'ipopt';
      return asciiLower(textOf(one) ?? '') === 'ipopt' || (scalarOf(one) === 400 && (isQuadratic ?? null));
    },
  );
}

function stackOf({ catalog }: Recorder, call: Call, opt: Value, ipoptOpt: Value, { isQuadratic }: Entry): ValueStack {
  const stack = new ValueStack(MP_OPT_MODEL, catalog);
  const verbose = mapCandidates(valueAt(opt, 'verbose'), (one) =>
    one.kind === 'absent' || isEmpty(one) ? number(0) : one,
  );
  if (shadowOf(call.run, 'ipopt_options')) {
    const args = ipoptOpt.kind === 'absent' ? [] : [{ value: ipoptOpt }];
    const [own = unknownFrom(call)] = callFunction({ ...call, name: 'ipopt_options', args, nargout: 1 });
    stack.mergeIn(OPTIONS, fieldsOf(own));
  } else {
    stack.putAll(DEFAULTS, MP_OPT_MODEL.defaults);
    stack.mergeIn(OPTIONS, fieldsOf(ipoptOpt));
  }
  stack.set(FORCED, 'print_level', derivedFrom(verbose, call, PRINT_LEVEL.compute));
  const doubt = isQuadratic ? undefined : because.model(call.at, 'the model is a linear or quadratic program');
  if (isQuadratic !== false)
    stack.putAll(
      FORCED,
      FORCED_FOR_DC.map((name) => [name, 'yes']),
      doubt,
    );
  return stack;
}

function checkAlg(recorder: Recorder, call: Call, opt: Value, dropsOptions: boolean): void {
  const alg = valueAt(opt, 'alg');
  const [site] = sitesOf(alg);
  const at = site?.value ?? site?.at ?? call.at;
  const edit = site && rewriterOf(site)?.("'IPOPT'", undefined);
  const fixes = edit ? [{ title: "Change to 'IPOPT'", edits: [edit] }] : [];
  const name = textOf(alg) ?? '';
  const isMisspelt =
    call.name.endsWith('_master') && asciiLower(name) !== 'ipopt' && suggest(name, ['IPOPT']).length > 0;
  if (isMisspelt || (call.name === 'nlps_master' && scalarOf(alg) === 400)) {
    const fault = isMisspelt ? `has no solver ${quoted(name)}` : 'takes no numeric code';
    recorder.report(refusedCall, { at, cause: `${call.name} ${fault}`, advice: "Write 'IPOPT'.", fixes });
  } else if (dropsOptions && fieldsOf(valueAt(opt, 'ipopt_opt')).fields.size > 0)
    recorder.report(lostOption, { kind: 'letter-case', at, name: call.name, fixes });
}

function solveWithEntry(recorder: Recorder, call: Call, entry: Entry): void {
  const [first] = valuesOf(call);
  const isProblem = entry !== SOLVE_METHOD && first !== undefined && call.args.length === 1;
  const given = isProblem ? first : (call.args[entry.position]?.value ?? ABSENT);
  const opt = isProblem ? valueAt(given, 'opt') : given;
  const alg = valueAt(opt, 'alg');
  const usesIpopt = choosesIpopt(alg, entry);
  const isOtherCase =
    entry.byDefault !== undefined &&
    entry.isQuadratic !== true &&
    /^(?!IPOPT)/.test(textOf(alg) ?? 'IPOPT') &&
    usesIpopt === true;
  const dropsOptions = isOtherCase && entry !== SOLVE_METHOD;
  checkAlg(recorder, call, opt, dropsOptions);
  const isMeant =
    fieldsOf(opt).fields.has('ipopt_opt') || alternatives(alg).some((one) => /^ipopt$/i.test(textOf(one) ?? ''));
  if (!usesIpopt && !isMeant) return;
  // For any other spelling, nlps_master passes ipopt_opt on as the whole of opt.
  const ipoptOpt = valueAt(opt, dropsOptions ? 'ipopt_opt.ipopt_opt' : 'ipopt_opt');
  const solve = recorder.solve(call, stackOf(recorder, call, opt, ipoptOpt, entry), [given], {
    usesIpopt,
    doubt:
      isOtherCase && entry === SOLVE_METHOD
        ? because.model(call.at, 'the model is nonlinear, since alg is not in upper case')
        : undefined,
    notices: () =>
      usesIpopt === false
        ? [notTheSolver(`alg is ${excerpt(textOf(alg) ?? (alg.kind === 'absent' ? 'not set' : 'another'))}`)]
        : information(usesIpopt === null && 'Only a run can tell whether Ipopt is the solver.'),
    whyForced: (name) =>
      name === 'print_level'
        ? { cause: 'MP-Opt-Model sets print_level from verbose after this', advice: 'Set opt.verbose instead.' }
        : { cause: `MP-Opt-Model forces ${name} for a quadratic program` },
  });
  openLog(recorder, solve);
  if (usesIpopt) reportMisplaced(recorder, MP_OPT_MODEL, opt, 'ipopt_opt');
}

function checkMixedInteger(recorder: Recorder, call: Call): readonly Value[] {
  const [first = ABSENT, ...others] = valuesOf(call);
  const alg = valueAt(others.length === 0 ? valueAt(first, 'opt') : (others[8] ?? ABSENT), 'alg');
  if (asciiLower(textOf(alg) ?? '') === 'ipopt') {
    const cause = `${call.name} cannot use Ipopt for integer variables`;
    recorder.report(refusedCall, { at: sitesOf(alg)[0]?.value ?? call.at, cause });
  }
  return inert(call);
}

export function mpOptModel(recorder: Recorder): Library {
  const modelOf =
    (entry: Entry): Builtin =>
    (call) => {
      solveWithEntry(recorder, call, entry);
      return inert(call);
    };
  return {
    markerFiles: ['mpomver.m', 'mpver.m'],
    functions: new Map(Object.entries(ENTRIES).map(([name, entry]) => [name, modelOf(entry)])).set(
      'miqps_master',
      (call) => checkMixedInteger(recorder, call),
    ),
    methods: { solve: (call) => solveWithEntry(recorder, call, SOLVE_METHOD) },
  };
}
