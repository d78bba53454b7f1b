/** Resolves the options that the code returns, or that it leaves in a variable without having used them. */
import { keyOf, type Location } from '../../../../text/source';
import type { Workspace } from '../../evaluation/workspace';
import type { Value } from '../../values/value';
import type { Matpower } from './matpower';
import { ipoptSites, optionsIn } from './mpopt';
import { placesUsedBy, solveWith } from './solve';

interface Held {
  readonly name: string;
  /** Where the variable last changed. */
  readonly at: Location;
  readonly mpopt: Value;
  readonly isOutput: boolean;
}

/** Outputs and later variables first: an earlier one that they grew from needs no entry of its own. */
function optionsHeld(matpower: Matpower, workspace: Workspace, outputs: readonly string[]): Held[] {
  const held = [...workspace.variables.all()].flatMap(([name, value]) => {
    const at = matpower.lastChangeOf(name);
    return at ? optionsIn(value, name).map((mpopt) => ({ name, at, mpopt, isOutput: outputs.includes(name) })) : [];
  });
  return held.sort((a, b) => Number(b.isOutput) - Number(a.isOutput) || b.at.start - a.at.start);
}

export function resolveUnusedOptions(matpower: Matpower, workspace: Workspace, outputs: readonly string[]): void {
  const { run, recorder } = matpower;
  run.charge(4 * matpower.solves.length);
  const solves = matpower.solves.filter(({ kind }) => kind !== 'preview');
  const shown = placesUsedBy(solves);
  const chosen: Held[] = [];
  for (const [i, held] of optionsHeld(matpower, workspace, outputs).entries()) {
    const places = ipoptSites(held.mpopt).map(({ at }) => keyOf(at));
    const unshown = places.filter((place) => !shown.has(place));
    // Beside a solve, only options that share no line with it are worth an entry.
    const isNew = unshown.length > 0 && (solves.length === 0 || unshown.length === places.length);
    const isOnlyEntry = i === 0 && recorder.solves.length === 0;
    if (matpower.handedOver.has(held.mpopt) || !(held.isOutput || isNew || isOnlyEntry)) continue;
    for (const place of places) shown.add(place);
    chosen.unshift(held);
  }
  for (const { name, at, mpopt, isOutput } of chosen) {
    const solve = solveWith(matpower, { run, name, args: [], nargout: 1, at }, { kind: 'unused-options', mpopt });
    matpower.recordSolve({ ...solve, isReturned: isOutput }, mpopt);
  }
}
