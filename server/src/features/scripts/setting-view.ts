/** Puts one option of one solve into words and plain data. */
import { splitPrefix } from '../../catalog/catalog';
import { defaultInEffect, type OptionSet } from '../../catalog/interactions/option-set';
import { showValue, type Stored } from '../../catalog/option';
import { explain } from '../../matlab/values/causes';
import type { Cause } from '../../matlab/values/value';
import { LAYER_TITLES, LAYERS, type Layer } from '../../matpower/layers';
import { isUnset, type Candidate, type OptionStack, type Slot, type Tier } from '../../matpower/stack';
import { lineOf, rangeOf, type Source } from '../../text/source';
import { excerpt, listed } from '../../text/wording';
import type { OptionView, SettingView } from '../views';

export interface Viewpoint {
  readonly script: Source;
  readonly stack: OptionStack;
  readonly set: OptionSet;
  /** Why no value is certain to be what Ipopt gets. */
  readonly doubt?: Cause;
  /** How to name a file in the result. */
  readonly nameOf: (path: string) => string;
}

/** A known value, and where it came from. */
function viewOf(
  { nameOf }: Viewpoint,
  value: Stored,
  candidate: Candidate | undefined,
  layer: Layer = candidate?.layer ?? 'ipopt-default',
): SettingView {
  const at = candidate?.sites[0]?.at ?? (candidate?.kind === 'unknown' ? candidate.cause.at : undefined);
  return {
    known: true,
    value,
    display: showValue(value),
    refused: (candidate?.kind === 'value' && candidate.refused) || undefined,
    layer,
    layerTitle: LAYER_TITLES[layer],
    file: at && nameOf(at.source.path),
    line: at && lineOf(at),
    range: at && rangeOf(at.source, at),
  };
}

/** What Ipopt uses when nothing sets the option. */
export function defaultView(viewpoint: Viewpoint, name: string, removedBy?: Candidate): SettingView {
  const { value, change } = defaultInEffect(viewpoint.set, name);
  const view = viewOf(viewpoint, value ?? '', removedBy, 'ipopt-default');
  if (value !== undefined) return view;
  const varies = viewpoint.stack.catalog.get(splitPrefix(name).name)?.defaultVaries
    ? 'Depends on the build of Ipopt.'
    : 'Depends on other options.';
  const reason = change && 'rule' in change ? `It is ${change.rule}.` : varies;
  return { ...view, known: false, value: null, display: 'default', reason };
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
  const usual = open.every(({ inherited, cause: why }) => why.mayReplace ?? (inherited && why.fromCaller))
    ? stack.agreed(name, settled)
    : undefined;
  const why =
    (open.find((candidate) => !candidate.cause.fromCaller) ?? (usual || !cause ? open[0] : undefined))?.cause ?? cause;
  const reason = `It ${why ? explain(why, script) : 'depends on the run'}.`;
  if (usual)
    return {
      ...viewOf(viewpoint, usual.stored, usual),
      known: false,
      reason: `${reason} Unless that changes it, it is ${shown.join()}.`,
      candidates: values,
    };
  const strongest = candidates.toSorted(
    (a, b) =>
      Number(b.sites.length > 0) - Number(a.sites.length > 0) || LAYERS.indexOf(b.layer) - LAYERS.indexOf(a.layer),
  )[0];
  const display =
    shown.length === 0 ? 'unknown' : listed([...shown, ...(open.length > 0 ? ['another value'] : [])], 'or');
  return {
    ...viewOf(viewpoint, '', strongest),
    known: false,
    value: null,
    refused: undefined,
    display,
    reason,
    candidates: values,
  };
}

function tierView(viewpoint: Viewpoint, name: string, tier: Tier): SettingView {
  if (isUnset(tier)) return defaultView(viewpoint, name, tier.candidates[0]);
  const given = viewpoint.stack.agreed(name, tier.candidates);
  return given ? viewOf(viewpoint, given.stored, given) : unknownView(viewpoint, name, tier);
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
  const view = tierView(viewpoint, name, current);
  const { doubt, script } = viewpoint;
  return Object.assign(view, doubt && view.known && { known: false, reason: `It ${explain(doubt, script)}.` }, {
    overridden: tiers.map((tier) => tierView(viewpoint, name, tier)),
  });
}
