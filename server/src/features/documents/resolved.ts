/** One way from an analysis to the panel, the export and the command line, for scripts and option files alike. */
import type { Analysis } from '../../model/analysis';
import type { Diagnostic } from '../../rules/checking/report';
import { readerViews, type Reader } from '../option-files/readers';
import { exportSolve } from '../scripts/export';
import { panelDataOf } from '../scripts/panel-data';
import { resolutionOf } from '../scripts/resolution';
import type { Resolved } from './document';

export function resolved(
  analysis: Analysis,
  diagnostics: () => readonly Diagnostic[],
  readers?: readonly Reader[],
): Resolved {
  return {
    diagnostics,
    resolution: (nameOf) => ({ ...resolutionOf(analysis, nameOf), readers: readers && readerViews(readers, nameOf) }),
    panelData: (nameOf, withUntouched) => ({
      ...panelDataOf(analysis, diagnostics(), nameOf, withUntouched),
      readers: readers && readerViews(readers, nameOf),
    }),
    export(index, format) {
      const resolution = resolutionOf(analysis, (path) => path);
      const solve = resolution.solves[index];
      return solve && exportSolve(analysis.catalog, resolution, solve, format);
    },
  };
}
