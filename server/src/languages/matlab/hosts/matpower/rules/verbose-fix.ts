import { PRINT_LEVEL } from '../../../../../hosts/matpower';
import type { Fix } from '../../../../../model/finding';
import type { Given } from '../../../../../model/stack';
import { replace } from '../../../../../text/edits';
import { rewriterOf } from '../../../literals';
import { sitesOf, valueAt } from '../../../values/fields';
import type { Value } from '../../../values/value';

const OWNER = 'ipopt.opts.';

/** Turns `ipopt.opts.print_level` into the `verbose` that gives at least as much output. */
export function setVerboseInstead(
  { stored, sites: [site] }: Given,
  mpopt: Value | undefined,
): { verbose: number; fixes: Fix[] } {
  const verbose = stored === 0 ? 0 : Math.max(1, Math.ceil((Number(stored) - 1) / 2)) || 1;
  const title = `Set verbose to ${verbose}, which gives print_level ${PRINT_LEVEL.compute(verbose)}`;
  // A second verbose would beat the one that is there, or be beaten by it.
  const [existing, ...others] = mpopt ? sitesOf(valueAt(mpopt, 'verbose')) : [];
  if (existing) {
    const isHere = others.length === 0 && existing.value?.source === site?.at.source;
    const edit = isHere ? rewriterOf(existing)?.(String(verbose), undefined) : undefined;
    return { verbose, fixes: edit ? [{ title, edits: [edit] }] : [] };
  }
  const { name, value } = site ?? {};
  const valueEdit = site && rewriterOf(site)?.(String(verbose), undefined);
  const start = (name?.start ?? 0) - OWNER.length;
  if (!name || !valueEdit || value?.source !== name.source || !name.source.text.startsWith(OWNER, start))
    return { verbose, fixes: [] };
  return { verbose, fixes: [{ title, edits: [replace({ start, end: name.end }, 'verbose'), valueEdit] }] };
}
