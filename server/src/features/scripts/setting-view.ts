/** Puts one option of one solve into words and plain data. */
import { splitPrefix } from '../../catalog/catalog';
import { defaultInEffect, type OptionSet } from '../../catalog/interactions/option-set';
import { showValue } from '../../catalog/option';
import { explain } from '../../matlab/values/causes';
import { LAYER_TITLES, LAYERS, type Layer } from '../../matpower/layers';
import { isUnset, type Candidate, type OptionStack, type Slot, type Tier } from '../../matpower/stack';
import { lineOf, rangeOf, type Source } from '../../text/source';
import { excerpt, listed } from '../../text/wording';
import type { OptionView, SettingView } from '../views';

export interface Viewpoint {
  readonly script: Source;
  readonly stack: OptionStack;
  readonly set: OptionSet;
  /** How to name a file in the result. */
  readonly nameOf: (path: string) => string;
}

function origin(
  { nameOf }: Viewpoint,
  candidate: Candidate | undefined,
  layer: Layer = candidate?.layer ?? 'ipopt-default',
): Pick<SettingView, 'layer' | 'layerTitle' | 'file' | 'line' | 'range'> {
  const at = candidate?.sites[0]?.at ?? (candidate?.kind === 'unknown' ? candidate.cause.at : undefined);
  const place = at && { file: nameOf(at.source.path), line: lineOf(at), range: rangeOf(at.source, at) };
  return { layer, layerTitle: LAYER_TITLES[layer], ...place };
}

/** What Ipopt uses when nothing sets the option. */
export function defaultView(viewpoint: Viewpoint, name: string, removedBy?: Candidate): SettingView {
  const { value, change } = defaultInEffect(viewpoint.set, name);
  const from = origin(viewpoint, removedBy, 'ipopt-default');
  if (value !== undefined) return { known: true, value, display: showValue(value), ...from };
  const varies = viewpoint.stack.catalog.get(splitPrefix(name).name)?.defaultVaries
    ? 'Depends on the build of Ipopt.'
    : 'Depends on other options.';
  return {
    known: false,
    value: null,
    display: 'default',
    reason: change && 'rule' in change ? `It is ${change.rule}.` : varies,
    ...from,
  };
}

function unknownView(viewpoint: Viewpoint, name: string, { candidates, cause }: Tier): SettingView {
  const { script, stack } = viewpoint;
  const open = candidates.filter((candidate) => candidate.kind === 'unknown');
  const settled = candidates.filter((candidate) => candidate.kind !== 'unknown');
  const values = [...new Set(settled.flatMap((candidate) => (candidate.kind === 'value' ? [candidate.stored] : [])))];
  const shown = [
    ...values.map((value) => excerpt(showValue(value))),
    ...(settled.some(({ kind }) => kind === 'unset') ? ["Ipopt's default"] : []),
  ];
  const usual = open.every(({ inherited, cause: why }) => inherited && why.fromCaller)
    ? stack.agreed(name, settled)
    : undefined;
  const why =
    (open.find((candidate) => !candidate.cause.fromCaller) ?? (usual || !cause ? open[0] : undefined))?.cause ?? cause;
  const reason = `It ${why ? explain(why, script) : 'depends on the run'}.`;
  if (usual)
    return {
      known: false,
      value: usual.stored,
      display: showValue(usual.stored),
      reason: `${reason} Unless that changes it, it is ${shown.join()}.`,
      ...origin(viewpoint, usual),
    };
  const strongest = candidates.toSorted(
    (a, b) =>
      Number(b.sites.length > 0) - Number(a.sites.length > 0) || LAYERS.indexOf(b.layer) - LAYERS.indexOf(a.layer),
  )[0];
  const display =
    shown.length === 0 ? 'unknown' : listed([...shown, ...(open.length > 0 ? ['another value'] : [])], 'or');
  return { known: false, value: null, display, reason, candidates: values, ...origin(viewpoint, strongest) };
}

function tierView(viewpoint: Viewpoint, name: string, tier: Tier): SettingView {
  if (isUnset(tier)) return defaultView(viewpoint, name, tier.candidates[0]);
  const given = viewpoint.stack.agreed(name, tier.candidates);
  if (!given) return unknownView(viewpoint, name, tier);
  return {
    known: true,
    value: given.stored,
    display: showValue(given.stored),
    ...(given.refused && { refused: true }),
    ...origin(viewpoint, given),
  };
}

export function optionView(viewpoint: Viewpoint, name: string, { current, beaten }: Slot): OptionView {
  // The wrapper works print_level out afresh. That beats nothing unless something had changed it.
  const isRepeat =
    current.candidates[0]?.layer === 'solver' && beaten[0]?.candidates.every(({ layer }) => layer === 'mpopt');
  const isKnownToIpopt = viewpoint.stack.catalog.get(splitPrefix(name).name) !== undefined;
  const isWorthShowing = (tier: Tier): boolean => {
    if (isUnset(tier)) return isKnownToIpopt && !isUnset(current) && tier === beaten.at(-1);
    return tier.candidates.some((one) => one.kind === 'value' || (one.kind === 'unknown' && !one.inherited));
  };
  const tiers = beaten.slice(isRepeat ? 1 : 0).filter(isWorthShowing);
  return { ...tierView(viewpoint, name, current), overridden: tiers.map((tier) => tierView(viewpoint, name, tier)) };
}
