/** Puts one option of one solve into words and plain data. */
import { splitPrefix } from '../../catalog/catalog';
import { defaultInEffect } from '../../catalog/interactions/option-set';
import { showValue, type Stored } from '../../catalog/option';
import { explain, type Cause } from '../../model/cause';
import { IPOPT_DEFAULT, type Layer } from '../../model/host';
import { overriddenIn } from '../../model/overrides';
import {
  isUnset,
  isWritten,
  type Candidate,
  type Candidates,
  type Given,
  type Open,
  type OptionHistory,
  type OptionStack,
} from '../../model/stack';
import { inCell, lineOf, rangeOf, type Source } from '../../text/source';
import { excerpt, listed } from '../../text/wording';
import type { OptionView, ValueView } from '../views';

export interface Viewpoint {
  readonly script: Source;
  readonly stack: OptionStack;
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
  layer: Layer = candidate?.layer ?? IPOPT_DEFAULT,
): ValueView {
  const cause = candidate?.kind === 'unknown' && layer.role !== 'default' ? candidate.cause : undefined;
  const place = candidate?.sites[0]?.at ?? cause?.at;
  const at = place && inCell(place);
  return {
    known: true,
    value,
    display: showValue(value),
    refused: (candidate?.kind === 'value' && candidate.refused) || undefined,
    layer: layer.id,
    layerTitle: layer.title,
    role: layer.role,
    file: at && nameOf(at.source.path),
    cell: at?.cell,
    line: at && lineOf(at),
    range: at && rangeOf(at.source, at),
  };
}

/** What Ipopt uses when nothing sets the option. */
export function defaultView(viewpoint: Viewpoint, name: string, removedBy?: Candidate): ValueView {
  const { stack } = viewpoint;
  const { value, change } = defaultInEffect(stack, name);
  const option = stack.catalog.get(splitPrefix(name).name);
  // An option that a host adds has no default but the host's.
  const layer = option?.addedBy ? stack.host.layers.findLast(({ role }) => role === 'default') : undefined;
  const view = viewOf(viewpoint, value ?? '', removedBy, layer ?? IPOPT_DEFAULT);
  if (value !== undefined) return view;
  const varies = option?.defaultVaries ? 'Depends on the build of Ipopt.' : 'Depends on other options.';
  const reason = change && 'rule' in change ? `It is ${change.rule}.` : varies;
  return { ...view, known: false, value: null, display: 'default', reason };
}

/** The value that holds unless the caller, or something like a `load`, changes it. */
function likelyValue({ stack }: Viewpoint, name: string, candidates: readonly Candidate[]): Given | undefined {
  const open = candidates.filter((candidate) => candidate.kind === 'unknown');
  const settled = candidates.filter((candidate) => candidate.kind !== 'unknown');
  const isSlight = ({ inherited, cause }: Open): boolean =>
    cause.mayReplace ?? (inherited && cause.fromCaller === true);
  return open.every(isSlight) ? stack.agreed(name, settled) : undefined;
}

/** The most telling cause: the script's own, then the branch that gives the candidates, and the caller last. */
function causeOf({ candidates, cause }: Candidates, isLikely: boolean): Cause | undefined {
  const open = candidates.filter((candidate) => candidate.kind === 'unknown');
  const own = open.find((candidate) => !candidate.cause.fromCaller);
  return own?.cause ?? (isLikely ? (open[0]?.cause ?? cause) : (cause ?? open[0]?.cause));
}

/** "1e-6, Ipopt's default or another value" */
function displayOf(candidates: readonly Candidate[], values: readonly Stored[]): string {
  const has = (kind: Candidate['kind']): boolean => candidates.some((candidate) => candidate.kind === kind);
  const shown = [...values.map((value) => excerpt(showValue(value))), ...(has('unset') ? ["Ipopt's default"] : [])];
  return shown.length === 0 ? 'unknown' : listed([...shown, ...(has('unknown') ? ['another value'] : [])], 'or');
}

function unknownView(viewpoint: Viewpoint, name: string, state: Candidates): ValueView {
  const { script, stack } = viewpoint;
  const { candidates } = state;
  const values = [
    ...new Set(candidates.flatMap((candidate) => (candidate.kind === 'value' ? [candidate.stored] : []))),
  ];
  const likely = likelyValue(viewpoint, name, candidates);
  const cause = causeOf(state, likely !== undefined);
  const clause = cause ? explain(cause, script) : 'depends on the run';
  const open = { known: false, candidates: values, reason: `It ${clause}.`, cause: clause };
  if (likely) {
    const reason = `${open.reason} Unless that changes it, it is ${excerpt(showValue(likely.stored))}.`;
    return { ...viewOf(viewpoint, likely.stored, likely), ...open, reason };
  }
  // The row links to the strongest candidate that has a line.
  const rank = ({ sites, layer }: Candidate): number => stack.host.layers.indexOf(layer) + (sites.length > 0 ? 100 : 0);
  const ranked = candidates.toSorted((a, b) => rank(b) - rank(a));
  const [strongest] = ranked;
  const view = viewOf(viewpoint, '', strongest);
  // As after `system('cp a.opt ipopt.opt')`: the line need not set this option at all.
  const mayOnlyChange =
    view.file !== undefined && strongest?.kind === 'unknown' && strongest.inherited && strongest.sites.length === 0;
  return {
    ...view,
    ...open,
    otherwiseFrom: mayOnlyChange ? ranked.find(({ kind }) => kind !== 'unknown')?.layer.title : undefined,
    value: null,
    refused: undefined,
    display: displayOf(candidates, values),
  };
}

function valueView(viewpoint: Viewpoint, name: string, state: Candidates): ValueView {
  if (isUnset(state)) return defaultView(viewpoint, name, state.candidates[0]);
  const given = viewpoint.stack.agreed(name, state.candidates);
  return given ? viewOf(viewpoint, given.stored, given) : unknownView(viewpoint, name, state);
}

export function optionView(viewpoint: Viewpoint, name: string, history: OptionHistory): OptionView {
  const { current, beaten } = history;
  // A host may work print_level out afresh. That beats nothing unless something had changed it.
  const isRepeat =
    current.candidates[0]?.layer.role === 'forced' &&
    beaten[0]?.candidates.every(({ layer }) => layer.role === 'derived');
  const hasDefault = (viewpoint.stack.catalog.get(splitPrefix(name).name)?.type ?? 'any') !== 'any';
  const isWorthShowing = (state: Candidates): boolean => {
    if (isUnset(state)) return hasDefault && !isUnset(current) && state === beaten.at(-1);
    return state.candidates.some((one) => one.kind === 'value' || (one.kind === 'unknown' && !one.inherited));
  };
  const shown = beaten.slice(isRepeat ? 1 : 0).filter(isWorthShowing);
  const view = valueView(viewpoint, name, current);
  const lost = overriddenIn(viewpoint, name);
  return {
    ...view,
    ...(view.known && doubted(viewpoint, viewpoint.doubt)),
    written: isWritten(history) || undefined,
    overridden: shown.map((state) => ({
      ...valueView(viewpoint, name, state),
      lost: state.candidates.some((one) => lost.includes(one)) || undefined,
    })),
  };
}

/** What turns a known value into one that unseen code may change. */
export function doubted({ script }: Viewpoint, doubt: Cause | undefined): Partial<ValueView> | undefined {
  const cause = doubt && explain(doubt, script);
  return cause === undefined ? undefined : { known: false, reason: `It ${cause}.`, cause };
}
