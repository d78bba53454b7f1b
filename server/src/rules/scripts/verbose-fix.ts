import { PRINT_LEVEL } from '../../matpower/layers';
import type { Given } from '../../matpower/stack';
import { replace } from '../../text/edits';
import { rewriterOf } from '../checking/script-subjects';
import type { Fix } from '../rule';

const OWNER = 'ipopt.opts.';

/** Turns `ipopt.opts.print_level` into the `verbose` that gives at least as much output. */
export function setVerboseInstead({ stored, sites: [site] }: Given): { verbose: number; fixes: Fix[] } {
  const verbose = stored === 0 ? 0 : Math.max(1, Math.ceil((Number(stored) - 1) / 2)) || 1;
  const { name, value } = site ?? {};
  const valueEdit = site && rewriterOf(site)?.(String(verbose), undefined);
  const start = (name?.start ?? 0) - OWNER.length;
  if (!name || !valueEdit || value?.source !== name.source || !name.source.text.startsWith(OWNER, start))
    return { verbose, fixes: [] };
  const title = `Set verbose to ${verbose}, which gives print_level ${PRINT_LEVEL.compute(verbose)}`;
  return { verbose, fixes: [{ title, edits: [replace({ start, end: name.end }, 'verbose'), valueEdit] }] };
}
