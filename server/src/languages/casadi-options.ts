/** What CasADi makes of the options of `nlpsol` and `opti.solver`, from any language. */
import own from '../../../catalog/hosts/casadi.json';
import { RESTORATION_PREFIX, splitPrefix, type Catalog } from '../catalog/catalog';
import { CASADI, CASADI_LAYERS, USUAL_LINEAR_SOLVER } from '../hosts/casadi';
import { because, type Cause } from '../model/cause';
import type { Fault, Fix } from '../model/finding';
import type { Layer } from '../model/host';
import {
  ABSENT_LEAF,
  mayBeMissing,
  narrowed,
  NO_OPTIONS,
  type Entry,
  type Leaf,
  type OptionTree,
} from '../model/option-tree';
import type { Site } from '../model/site';
import { information, type Solve } from '../model/solve';
import { OptionStack, type Candidate } from '../model/stack';
import { lostOption } from '../rules/scripts/lost-option';
import { refusedCall, type Refusal } from '../rules/scripts/refused-call';
import type { Location } from '../text/source';
import { suggest } from '../text/suggest';
import { didYouMean, excerpt, quoted } from '../text/wording';
import { faultsAmong } from './recording';

/** How deep CasADi looks into its options: under `ipopt`, and there under `resto`. */
export const CASADI_DEPTH = 2;

/** The forms of a key that names one Ipopt option, weakest first. */
const PREFIXES = new Map<string, Layer>([
  ['ipopt.', CASADI_LAYERS.dotted],
  ['ipopt__', CASADI_LAYERS.underscored],
]);

const OWN_NAMES = [...own.switches, ...own.others];

export interface CasadiCall {
  readonly at: Location;
  readonly catalog: Catalog;
  /** The names that the plugin may have. Undefined stands for any. */
  readonly plugins: readonly (string | undefined)[];
  readonly options: OptionTree;
  readonly third: OptionTree;
  /** If so, which keys are there may hang on the very condition that chose the plugin. */
  readonly hasOtherPlugins?: () => boolean;
  readonly rename: (site: Site, meant: string, key: string) => Fix[];
}

/** "resto.tol" for the key 'ipopt__resto__tol'. */
export function optionUnderPrefix(key: string): string | undefined {
  const prefix = [...PREFIXES.keys()].find((start) => key.startsWith(start));
  return prefix && key.slice(prefix.length).replace('__', '.');
}

const isNone = (leaf: Leaf): boolean => leaf.kind === 'value' && leaf.type === 'none';

/** CasADi drops an entry that is None. */
function withoutNones({ entries, rest }: OptionTree): OptionTree {
  const kept = new Map<string, Entry>();
  for (const [key, entry] of entries) {
    const leaves = entry.leaves.map((leaf) => (isNone(leaf) ? ABSENT_LEAF : leaf));
    if (leaves.some(({ kind }) => kind !== 'absent')) kept.set(key, { ...entry, leaves });
  }
  return { entries: kept, rest };
}

/** Gives each of Ipopt's options its full name. `nameOf` is undefined for the other keys. */
function flattened(
  { entries, rest }: OptionTree = NO_OPTIONS,
  nameOf = (key: string): string | undefined => key.replace('__', '.'),
): OptionTree {
  const flat = new Map<string, Entry>();
  for (const [key, entry] of entries) {
    const name = nameOf(key);
    const mayBeTree = entry.leaves.some((leaf) =>
      leaf.kind === 'value' ? leaf.type === 'tree' : leaf.kind === 'unknown',
    );
    if (name === 'resto' && mayBeTree)
      for (const [inner, one] of entry.inner?.entries ?? []) flat.set(RESTORATION_PREFIX + inner, one);
    else if (name) flat.set(name, entry);
  }
  return { entries: flat, rest };
}

function ipoptEntries({ options }: CasadiCall): Entry[] {
  return [...withoutNones(options).entries].flatMap(([key, entry]) =>
    key === 'ipopt' || optionUnderPrefix(key) !== undefined ? entry : [],
  );
}

/** Null when only a run can tell. False too when nothing hints at Ipopt. */
export function choosesIpopt(call: CasadiCall): boolean | null {
  const { plugins } = call;
  if (plugins.every((name) => name === 'ipopt')) return true;
  return plugins.includes('ipopt') || (plugins.includes(undefined) && ipoptEntries(call).length > 0) ? null : false;
}

/** For Ipopt's options under another plugin. */
export function strayFaults(call: CasadiCall): Fault[] {
  const cause = `CasADi's ${excerpt(call.plugins.join(' or '))} has no option "ipopt"`;
  const faults = ipoptEntries(call).flatMap(({ leaves }) => faultsAmong(refusedCall, leaves, () => ({ cause })));
  return faults.slice(0, 1).filter(({ isDoubtful }) => !isDoubtful);
}

/** For a key beside `ipopt` that is not one of CasADi's own. Another release may have it, unless it is near a known one. */
function refusalOf(key: string, catalog: Catalog): Refusal & { readonly meant: readonly string[] } {
  const option = catalog.meantBy(key.replace(/^ipopt(?:\.|__)/i, ''));
  const meant = option
    ? [`ipopt.${option.name}`]
    : [...suggest(key, OWN_NAMES), ...suggest(key, catalog.names).map((name) => `ipopt.${name}`)].slice(0, 3);
  return {
    cause: `CasADi ${meant.length > 0 ? '' : `${own.release} `}has no option ${quoted(key)}`,
    advice: option ? `Ipopt's options go under ipopt: write ipopt.${option.name}.` : didYouMean(meant).trim(),
    meant,
  };
}

function ownKeyFaults({ options, catalog, hasOtherPlugins, rename }: CasadiCall): Fault[] {
  return [...withoutNones(options).entries].flatMap(([key, entry]) => {
    if (optionUnderPrefix(key) !== undefined || (hasOtherPlugins?.() && mayBeMissing(entry))) return [];
    const isOwn = [key, ...key.split(/\.|__/, 1)].some((name) => OWN_NAMES.includes(name));
    return faultsAmong(refusedCall, entry.leaves, (site, leaf) => {
      if (isOwn) {
        const isBad =
          own.switches.includes(key) && leaf.kind === 'value' && (leaf.type === 'text' || leaf.type === 'real');
        return isBad && { at: site.value, cause: `CasADi's ${key} takes true or false` };
      }
      const { meant, ...refusal } = refusalOf(key, catalog);
      const fixes = meant.flatMap((one) => rename(site, one, key));
      return { ...refusal, fixes, isDoubtful: meant.length === 0 || leaf.kind === 'unknown' };
    });
  });
}

/** For the options that go by their bare names. */
function nestedFaults({ entries }: OptionTree, { options, rename }: CasadiCall): Fault[] {
  const prefixed = flattened(withoutNones(options), optionUnderPrefix).entries;
  return [...entries].flatMap(([key, { leaves }]) => {
    const { prefix, name } = splitPrefix(key);
    const keepsNone = prefix === RESTORATION_PREFIX || (key === 'hessian_approximation' && !prefixed.has(key));
    return faultsAmong(refusedCall, leaves, (site, leaf) => {
      if (isNone(leaf)) {
        const cause = `CasADi does not drop None for ${key} in a nested dict`;
        return keepsNone && leaves.length === 1 && { at: site.at, cause, advice: 'Leave the entry out.' };
      }
      const cause = `CasADi takes Ipopt's bare names here, and not ${quoted(key)}`;
      return prefix.startsWith('ipopt.') && { cause, advice: `Write ${name}.`, fixes: rename(site, name, key) };
    });
  });
}

function layDefault(stack: OptionStack, chosen: string | Cause = USUAL_LINEAR_SOLVER): void {
  const place = { layer: CASADI_LAYERS.defaults, sites: [] };
  const usual: Candidate =
    typeof chosen === 'string'
      ? { ...place, kind: 'value', stored: chosen, refused: false }
      : { ...place, kind: 'unknown', cause: chosen, inherited: false };
  stack.putBelow('linear_solver', { candidates: [usual] });
}

/** `linearSolver` is what the environment names, or why that is unknown. */
export function casadiSolve(
  call: CasadiCall,
  linearSolver?: string | Cause,
): Pick<Solve, 'stack' | 'faults' | 'notices' | 'lacksHessian'> {
  const stack = new OptionStack(CASADI, call.catalog);
  const nested = flattened(call.options.entries.get('ipopt')?.inner);
  const third = flattened(call.third);
  // A third argument that is not empty takes the place of all that is under ipopt.
  const isReplaced = [...third.entries.values()].some((entry) => !mayBeMissing(entry));
  const doubt = third.rest ?? (third.entries.size > 0 ? because.expression(call.at) : undefined);
  const inUse = isReplaced ? third : nested;
  const kept = new Map(withoutNones(nested).entries);
  if (doubt) for (const [name, { leaves }] of kept) kept.set(name, { leaves: [...leaves, ABSENT_LEAF], cause: doubt });
  if (!isReplaced) stack.lay(CASADI_LAYERS.nested, narrowed({ entries: kept, rest: nested.rest }));
  stack.lay(CASADI_LAYERS.solverOptions, narrowed(withoutNones(third)));
  for (const [prefix, layer] of PREFIXES) {
    const { entries, rest } = flattened(call.options, (key) =>
      key.startsWith(prefix) ? optionUnderPrefix(key) : undefined,
    );
    stack.lay(layer, narrowed(withoutNones({ entries, rest: layer === CASADI_LAYERS.dotted ? rest : undefined })));
  }
  if (!inUse.entries.get('linear_solver')?.leaves.every(isNone)) layDefault(stack, linearSolver);
  const lost = [...withoutNones(nested).entries].filter(([name]) => isReplaced && !third.entries.has(name));
  const isDefault = (): boolean => stack.candidatesOf('linear_solver').some(({ layer }) => layer.role === 'default');
  return {
    stack,
    lacksHessian: 'unless-lower-case',
    faults: () => [
      ...ownKeyFaults(call),
      ...nestedFaults(inUse, call),
      ...lost.flatMap(([name, { leaves }]) =>
        faultsAmong(
          lostOption,
          leaves,
          () => ({ kind: 'replaced', name, by: 'third argument', where: call.at }) as const,
        ),
      ),
    ],
    notices: () =>
      information(
        !linearSolver &&
          isDefault() &&
          'CasADi is taken to choose mumps, which it does unless IPOPT_DEFAULT_LINEAR_SOLVER is set in the environment.',
      ),
  };
}
