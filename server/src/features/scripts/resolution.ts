/** Resolve Effective Options: an analysis as the panel and the command line show it. */
import path from 'node:path';
import { PLAIN_IPOPT } from '../../hosts';
import { MATPOWER } from '../../hosts/matpower';
import type { Analysis } from '../../model/analysis';
import { explain } from '../../model/cause';
import { information, type Notice, type Solve } from '../../model/solve';
import { isUnset, type OptionHistory } from '../../model/stack';
import { memoized } from '../../text/memo';
import { describePlace, fileNameOf, inCell, keyOf, lineOf } from '../../text/source';
import { listed } from '../../text/wording';
import type { OptionView, Resolution, SolveView } from '../views';
import { optionView, type Viewpoint } from './value-view';

/** A loop gives one entry for each distinct result. */
export const distinctSolves = memoized(({ solves }: Analysis): readonly Solve[] => {
  const distinct = new Map<string, Solve>();
  for (const solve of solves) {
    const values = [...solve.stack.histories].map(
      ([name, { current }]) =>
        [name, current.candidates.map((one) => (one.kind === 'value' ? one.stored : [one.kind]))] as const,
    );
    const key = JSON.stringify([
      keyOf(solve.at),
      solve.kind === 'preview',
      solve.usesIpopt,
      values.sort(([a], [b]) => (a < b ? -1 : 1)),
    ]);
    if (!distinct.has(key)) distinct.set(key, solve);
  }
  return [...distinct.values()];
});

export function unlistedNotice({ script }: Analysis, { stack: { open } }: Solve): string | undefined {
  return open && `Any option that is not listed ${explain(open.cause, script)}.`;
}

function noticesOf(analysis: Analysis, solve: Solve): Notice[] {
  const { script } = analysis;
  const { kind, condition, call, at, notices } = solve;
  return [
    ...(notices?.() ?? []),
    ...information(
      call.at !== at && kind !== 'preview' && `The call of ${call.name} is on ${describePlace(call.at, script)}.`,
      condition && `Whether this runs ${explain(condition, script)}.`,
      unlistedNotice(analysis, solve),
    ),
  ];
}

function describeOptionFiles({ assumed: { workingDirectory } }: Analysis, { kind, optionFiles }: Solve): string {
  const states = optionFiles.map(({ path: where, file, problem, doubt }) => {
    const origin = file?.source.writtenBy
      ? 'written by the script'
      : file?.source.path !== where && `a copy of ${fileNameOf(file?.source.path ?? '')}`;
    const state = doubt
      ? 'only a run can tell what it holds'
      : (problem ?? (file ? (file.reading.refused ? 'does not load' : origin) : 'not there'));
    return `${workingDirectory === undefined || !path.isAbsolute(where) ? where : path.relative(workingDirectory, where)}${state ? ` (${state})` : ''}`;
  });
  return listed(states, 'or') || (kind === 'preview' ? 'not read' : 'none that can be read');
}

export function viewpointOf({ script }: Analysis, { stack, doubt }: Solve, nameOf: Viewpoint['nameOf']): Viewpoint {
  return { script, stack, doubt, nameOf };
}

function solveView(analysis: Analysis, solve: Solve, nameOf: Viewpoint['nameOf']): Omit<SolveView, 'label'> {
  const viewpoint = viewpointOf(analysis, solve, nameOf);
  const histories = [...solve.stack.histories];
  const views = (chosen: readonly (readonly [string, OptionHistory])[]): Record<string, OptionView> =>
    Object.fromEntries(chosen.map(([name, history]) => [name, optionView(viewpoint, name, history)]));
  return {
    host: solve.host.id,
    hostTitle: solve.host.title,
    kind: solve.kind,
    doubt: solve.doubt && explain(solve.doubt, analysis.script),
    cell: inCell(solve.at).cell,
    line: lineOf(inCell(solve.at)),
    call: solve.kind === 'unused-options' || solve.kind === 'option-file' ? null : solve.name,
    usesIpopt: solve.kind === 'opaque-call' ? null : solve.usesIpopt,
    notices: noticesOf(analysis, solve),
    optionFile: describeOptionFiles(analysis, solve),
    options: views(histories.filter(([, { current }]) => !isUnset(current))),
    removed: views(histories.filter(([, { current }]) => isUnset(current))),
  };
}

/** For each of the distinct solves: "Line 15: runopf (2 of 3)". */
export const labelsOf = memoized((analysis: Analysis): readonly string[] => {
  const solves = distinctSolves(analysis);
  const totals = new Map<string, number>();
  const ordinals = solves.map(({ at }) => totals.set(keyOf(at), (totals.get(keyOf(at)) ?? 0) + 1).get(keyOf(at)));
  return solves.map(({ kind, host, at, call, name }, i) => {
    if (kind === 'option-file') return `read by ${host.title}`;
    const total = totals.get(keyOf(at)) ?? 1;
    const ordinal = total > 1 ? ` (${ordinals[i] ?? 1} of ${total})` : '';
    return `${describePlace(at, at.source).replace('line', 'Line')}: ${kind === 'opaque-call' ? `handed to ${call.name}` : name}${ordinal}`;
  });
});

export function resolutionOf(analysis: Analysis, nameOf: Viewpoint['nameOf']): Resolution {
  const { script, assumed, catalog } = analysis;
  const solves = distinctSolves(analysis);
  const hosts = solves.map(({ host }) => host).filter((host) => host !== PLAIN_IPOPT);
  return {
    script: nameOf(script.path),
    assumed: {
      ipoptVersion: catalog.release,
      matpowerVersion: assumed.versions[MATPOWER.id] ?? '',
      workingDirectory: assumed.workingDirectory ?? null,
    },
    programs: [
      ...new Set(hosts.map((host) => `${host.title} ${assumed.versions[host.id] ?? ''}`.trim())),
      `Ipopt ${catalog.release}`,
    ],
    notices: analysis.notices,
    solves: solves.map((solve, i) => ({ ...solveView(analysis, solve, nameOf), label: labelsOf(analysis)[i] ?? '' })),
  };
}
