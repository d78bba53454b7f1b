import { splitPrefix } from '../../catalog/catalog';
import { descriptionOf } from '../../catalog/descriptions';
import type { Analysis } from '../../model/analysis';
import type { Notice, Solve } from '../../model/solve';
import type { Diagnostic } from '../../rules/checking/report';
import { limitReached } from '../../rules/scripts/limit-reached';
import { describePlace } from '../../text/source';
import { PLAIN_TEXT, prose } from '../markup';
import type { OptionView, PanelData } from '../views';
import { distinctSolves, resolutionOf, viewpointOf } from './resolution';
import { defaultView, type Viewpoint } from './value-view';

const MOST_NOTICES = 5;

function untouchedOptions(analysis: Analysis, solve: Solve, nameOf: Viewpoint['nameOf']): Record<string, OptionView> {
  const { histories, open } = solve.stack;
  const viewpoint = viewpointOf(analysis, solve, nameOf);
  const names = analysis.catalog.options
    .filter(({ name, type }) => !histories.has(name) && type !== 'any')
    .map(({ name }) => name);
  const doubt = open && { known: false, reason: 'The default, unless code that cannot be seen sets it.' };
  return Object.fromEntries(names.map((name) => [name, { ...defaultView(viewpoint, name), ...doubt, overridden: [] }]));
}

/** `withUntouched` names the solves, by index, whose untouched defaults are wanted too. */
export function panelDataOf(
  analysis: Analysis,
  diagnostics: readonly Diagnostic[],
  nameOf: Viewpoint['nameOf'],
  withUntouched: readonly number[],
): PanelData {
  const { catalog, script } = analysis;
  const resolution = resolutionOf(analysis, nameOf);
  // The panel repeats the problems that make its table moot or partial.
  const pressing = diagnostics
    .filter(({ severity, code }) => severity === 'error' || code === limitReached.code)
    .slice(0, MOST_NOTICES);
  const notices = pressing.map(({ severity, at, message }): Notice => ({
    level: severity === 'error' ? 'error' : 'warning',
    text: `On ${describePlace(at, script)}: ${message}`,
  }));
  const untouched = (withUntouched.length > 0 ? distinctSolves(analysis) : []).map((solve, i) =>
    withUntouched.includes(i) ? untouchedOptions(analysis, solve, nameOf) : null,
  );
  const names = new Set(
    [...resolution.solves.flatMap(({ options, removed }) => [options, removed]), ...untouched].flatMap((rows) =>
      Object.keys(rows ?? {}),
    ),
  );
  const summaries = [...names].flatMap((name) => {
    const option = catalog.get(splitPrefix(name).name);
    return option ? [[name, prose(PLAIN_TEXT, descriptionOf(option).summary)] as const] : [];
  });
  return {
    ...resolution,
    notices: [...notices, ...resolution.notices],
    summaries: Object.fromEntries(summaries),
    untouched,
  };
}
