/** CasADi, as far as it is the same from every language. It locks what the script sets, so the option file loses. */
import own from '../../../catalog/hosts/casadi.json';
import type { Catalog } from '../catalog/catalog';
import type { Offered } from '../catalog/judge';
import type { Option } from '../catalog/option';
import type { Cause } from '../model/cause';
import type { Finding } from '../model/finding';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Host, type Layer } from '../model/host';
import { applyOptionFile, type OptionFileUse } from '../model/option-file-layer';
import { information, severityFor, type Notice, type Solve } from '../model/solve';
import type { OptionStack } from '../model/stack';
import { describePlace, type Location } from '../text/source';
import { suggest } from '../text/suggest';
import { asciiLower, didYouMean, excerpt, quoted } from '../text/wording';

const IDENTITY = { id: 'casadi', title: 'CasADi' };
const USUAL_LINEAR_SOLVER = 'mumps';

export const CASADI_LAYERS = {
  defaults: defaultsLayer(IDENTITY),
  nested: { id: 'ipopt-dict', title: 'Options under ipopt', role: 'user' },
  solverOptions: { id: 'solver-options', title: 'Third argument of solver', role: 'user' },
  dotted: { id: 'dotted-key', title: 'Key ipopt.name', role: 'user' },
  underscored: { id: 'underscored-key', title: 'Key ipopt__name', role: 'user' },
} as const satisfies Record<string, Layer>;

export const CASADI: Host = {
  ...IDENTITY,
  layers: [IPOPT_DEFAULT, OPTION_FILE, ...Object.values(CASADI_LAYERS)],
  defaults: new Map([['linear_solver', USUAL_LINEAR_SOLVER]]),
};

/** The forms of a key that names one Ipopt option, weakest first. */
export const CASADI_PREFIXES: readonly (readonly [prefix: string, layer: Layer])[] = [
  ['ipopt.', CASADI_LAYERS.dotted],
  ['ipopt__', CASADI_LAYERS.underscored],
];

const OWN_NAMES = [...own.switches, ...own.others];

/** Any number suits any numeric option. For an integer it is cut, and then wraps at 32 bits. */
export function numberForCasadi(value: number, option: Option | undefined): Offered {
  if (option?.type !== 'integer') return { form: 'real', value };
  const wrapped = Math.abs(value) < 2 ** 63 ? Number(BigInt.asIntN(32, BigInt(Math.trunc(value)))) : 0;
  const loss = wrapped !== Math.trunc(value) ? 'wrapped' : Number.isInteger(value) ? undefined : 'truncated';
  return { form: 'integer', value: wrapped, loss };
}

/** CasADi's own switches take a bool or a whole number, and no text. */
export function isCasadiSwitch(key: string): boolean {
  return own.switches.includes(key);
}

export interface RefusedKey {
  readonly message: string;
  /** False when another release of CasADi may have it. */
  readonly isSure: boolean;
  /** The keys that may be meant, with a dot after `ipopt`. */
  readonly meant: readonly string[];
}

/** For a key beside `ipopt` that has none of the prefixes. Undefined when it is one of CasADi's own. */
export function refusedKey(key: string, catalog: Catalog): RefusedKey | undefined {
  if (OWN_NAMES.includes(key)) return undefined;
  const option = catalog.meantBy(key.replace(/^ipopt(?:\.|__)/i, ''));
  const meant = option
    ? [`ipopt.${option.name}`]
    : [...suggest(key, OWN_NAMES), ...suggest(key, catalog.names).map((name) => `ipopt.${name}`)].slice(0, 3);
  const lead = `CasADi ${meant.length > 0 ? '' : `${own.release} `}has no option ${quoted(key)}, and stops with an error.`;
  const advice = option ? ` Ipopt's options go under ipopt: write ipopt.${option.name}.` : didYouMean(meant);
  return { message: lead + advice, isSure: meant.length > 0, meant };
}

export function describeBadSwitch(key: string): string {
  return `CasADi's ${key} takes true or false, so the solve stops with an error.`;
}

/** For Ipopt's options under another plugin. */
export function describeStrayIpopt(plugin: string): string {
  return `CasADi's ${excerpt(plugin)} has no option "ipopt", and stops with an error.`;
}

/** For an option under `ipopt`, where the call of `solver` has a third argument. */
export function replacedByThird(name: string, at: Location, call: Location): Finding {
  const message = `${excerpt(name)} never reaches Ipopt: the third argument on ${describePlace(call, at.source)} replaces all that is under ipopt.`;
  return { at, message, faded: true };
}

/**
 * Lays CasADi's default and the option file below what the script has set. `linearSolver` is what the environment
 * names, or why that is unknown, or null where the script switches the default off.
 */
export function completeCasadiStack(
  stack: OptionStack,
  at: Location,
  open: (name: string) => OptionFileUse | undefined,
  linearSolver: string | Cause | null = USUAL_LINEAR_SOLVER,
): OptionFileUse[] {
  const own = { layer: CASADI_LAYERS.defaults, sites: [] };
  if (typeof linearSolver === 'string')
    stack.putBelow('linear_solver', [{ ...own, kind: 'value', stored: linearSolver, refused: false }], false);
  else if (linearSolver)
    stack.putBelow('linear_solver', [{ ...own, kind: 'unknown', cause: linearSolver, inherited: false }], false);
  return applyOptionFile(stack, at, open);
}

export function casadiNotices(stack: OptionStack): Notice[] {
  const isDefault = stack.candidatesOf('linear_solver').some(({ layer }) => layer.role === 'default');
  return information(
    isDefault &&
      'CasADi is taken to choose mumps, which it does unless IPOPT_DEFAULT_LINEAR_SOLVER is set in the environment.',
  );
}

/** CasADi supplies a Hessian only when its own key is absent or is precisely `exact`, though Ipopt takes any letter case. */
export function checkCasadiHessian({ stack, reach }: Solve): Finding[] {
  const given = stack.agreed('hessian_approximation', stack.candidatesOf('hessian_approximation'));
  const word = String(given?.stored);
  if (given?.layer.role !== 'user' || word === 'exact' || asciiLower(word) !== 'exact') return [];
  const message = `CasADi supplies a Hessian only for "exact" in lower case, so with ${quoted(word)} the solve fails.`;
  return given.sites.map(({ at, value }) => ({ at: value ?? at, severity: severityFor(reach), message }));
}
