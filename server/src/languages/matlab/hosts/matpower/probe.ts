/** MATPOWER tests for Ipopt with a small solve, which reads `ipopt.opt` whatever the script's options say. */
import { isAtLeast } from '../../../../hosts/matpower-versions';
import type { FileInUse } from '../../../../model/analysis';
import type { Matpower } from './matpower';

const SEEMS_MISSING = `MATPOWER will claim that Ipopt is not installed ("requires IPOPT", or "'ipopt' is not a valid option name")`;

/** The places that fail when that file does not load. */
export function usesOfProbedFile({ version, probed, solves, events }: Matpower): FileInUse[] {
  const file = probed?.file;
  const outcome = isAtLeast(version, '7.0')
    ? SEEMS_MISSING
    : 'MATPOWER stops with an error when it first tests for Ipopt';
  if (!file?.reading.refused) return [];
  return [
    ...solves.filter(({ kind, reach }) => kind !== 'preview' && reach !== 'never'),
    ...events.filter((event) => event.kind === 'needs-ipopt'),
  ].map(({ at, reach }) => ({ file, at, reach, outcome }));
}
