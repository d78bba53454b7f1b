import type { Diagnostic } from '../rules/checking/report';
import { applyEdits } from '../text/edits';
import type { Source } from '../text/source';

// Fixes that overlap wait for the next pass, and so do those beyond the diagnostics that one pass reports.
const MOST_PASSES = 20;

export interface Fixed {
  readonly text: string;
  /** Whether the file must also be saved in another encoding, or with other line ends. */
  readonly resave: boolean;
}

/** Applies the fixes that have one sure meaning. */
export function fixAll(source: Source, check: (source: Source) => readonly Diagnostic[]): Fixed {
  let current = source;
  let resave = false;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const fixes = check(current).flatMap(({ at, fixes: offered }) =>
      at.source === current ? offered.filter(({ safe }) => safe) : [],
    );
    resave ||= fixes.some(({ action }) => action?.kind === 'resave');
    const text = applyEdits(
      current.text,
      fixes.flatMap(({ edits }) => edits),
    );
    if (text === current.text) break;
    current = { path: source.path, text };
  }
  return { text: current.text, resave };
}
