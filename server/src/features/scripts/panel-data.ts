import { splitPrefix } from '../../catalog/catalog';
import { descriptionOf } from '../../catalog/descriptions';
import type { Analysis } from '../../model/analysis';
import { explain } from '../../model/cause';
import type { Notice, Solve } from '../../model/solve';
import type { Diagnostic } from '../../rules/checking/report';
import { limitReached } from '../../rules/scripts/limit-reached';
import { describePlace, inCell, lineOf } from '../../text/source';
import { PLAIN_TEXT, prose } from '../markup';
import type { OptionView, PanelData, SharedCause, SolveView } from '../views';
import { distinctSolves, resolutionOf, unlistedNotice, viewpointOf } from './resolution';
import { sharedCausesOf } from './shared-causes';
import { defaultView, doubted, type Viewpoint } from './value-view';

const MOST_NOTICES = 5;

function untouchedOptions(analysis: Analysis, solve: Solve, nameOf: Viewpoint['nameOf']): Record<string, OptionView> {
  const { histories, open } = solve.stack;
  const viewpoint = viewpointOf(analysis, solve, nameOf);
  const names = analysis.catalog.options
    .filter(({ name, type }) => !histories.has(name) && type !== 'any')
    .map(({ name }) => name);
  const doubt = doubted(viewpoint, solve.doubt ?? open?.cause);
  return Object.fromEntries(names.map((name) => [name, { ...defaultView(viewpoint, name), ...doubt, overridden: [] }]));
}

/** The rows do not repeat a doubt or a shared cause, so it stands above them. */
function withCausesAbove(analysis: Analysis, solve: Solve, view: SolveView): [SolveView, SharedCause[]] {
  const { open } = solve.stack;
  const others = view.notices.filter(({ text }) => text !== unlistedNotice(analysis, solve));
  // A host may have its own words for a handed solve.
  const said = solve.kind === 'opaque-call' ? others.find(({ text }) => text.includes(solve.call.name)) : undefined;
  const doubt = said?.text ?? (view.doubt && `This need not be what Ipopt gets. Each value ${view.doubt}.`);
  const doubts: Notice[] = doubt ? [{ level: 'warning', text: doubt }] : [];
  return [
    { ...view, notices: [...doubts, ...others.filter((notice) => notice !== said)] },
    sharedCausesOf(view, open && explain(open.cause, analysis.script)),
  ];
}

/** Gives each refused value the error on its line that names it. */
function withErrors(view: SolveView, errors: readonly Diagnostic[], nameOf: Viewpoint['nameOf']): SolveView {
  const explained = ([name, option]: [string, OptionView]): [string, OptionView] => {
    const isAbout = ({ at, message }: Diagnostic): boolean =>
      nameOf(inCell(at).source.path) === option.file &&
      inCell(at).cell === option.cell &&
      lineOf(inCell(at)) === option.line &&
      message.split(/\W+/).includes(splitPrefix(name).name);
    return [name, option.refused ? { ...option, error: errors.find(isAbout)?.message } : option];
  };
  return { ...view, options: Object.fromEntries(Object.entries(view.options).map(explained)) };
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
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const shown = distinctSolves(analysis).flatMap((solve, i) => {
    const view = resolution.solves[i];
    return view ? [withCausesAbove(analysis, solve, withErrors(view, errors, nameOf))] : [];
  });
  const inRows = new Set(shown.flatMap(([{ options }]) => Object.values(options).map(({ error }) => error)));
  // The panel repeats the other problems that make its rows moot or partial.
  const pressing = diagnostics
    .filter(
      ({ severity, code, message }) => (severity === 'error' && !inRows.has(message)) || code === limitReached.code,
    )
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
    solves: shown.map(([view]) => view),
    sharedCauses: shown.map(([, causes]) => causes),
    notices: [...notices, ...resolution.notices],
    summaries: Object.fromEntries(summaries),
    optionFiles: distinctSolves(analysis).map(({ optionFiles: [use, other] }) =>
      use?.file && !other && !use.file.source.writtenBy ? nameOf(use.file.source.path) : null,
    ),
    untouched,
  };
}
