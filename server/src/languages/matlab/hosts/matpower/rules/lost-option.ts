import { lostOption } from '../../../../../rules/scripts/lost-option';
import { keyOf, textAt } from '../../../../../text/source';
import { placesUsedBy } from '../solve';
import type { MatpowerRule } from './rule';

export const lostFromMpopt: MatpowerRule = {
  ...lostOption,
  *checkMatpower({ events, solves }) {
    const losses = events.filter((event) => event.kind === 'replaced');
    if (losses.length === 0) return;
    const used = placesUsedBy(solves);
    for (const { lost, at: replacedAt } of losses) {
      for (const { at, name } of lost) {
        // What a helper in another file sets is that file's business.
        if (!name || at.source !== replacedAt.source || used.has(keyOf(at))) continue;
        yield lostOption.describe({ kind: 'replaced', at, name: textAt(name), by: 'assignment', where: replacedAt });
      }
    }
  },
};
