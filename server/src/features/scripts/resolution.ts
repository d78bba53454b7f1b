/** Resolve Effective Options: an analysis as the panel and the command line show it. */
import path from 'node:path';
import { explain } from '../../matlab/values/causes';
import type { Analysis } from '../../matpower/analysis';
import { SOLVER_PATHS } from '../../matpower/mpopt';
import type { Solve } from '../../matpower/solve';
import { isUnset, type Slot } from '../../matpower/stack';
import { memoized } from '../../text/memo';
import { describePlace, fileNameOf, keyOf, lineOf, locate, type Source } from '../../text/source';
import { counted, excerpt, listed } from '../../text/wording';
import type { Notice, OptionView, Resolution, SolveView } from '../views';
import { optionView, type Viewpoint } from './setting-view';

/** A loop gives one entry for each distinct result. */
export const distinctSolves = memoized(({ solves }: Analysis): readonly Solve[] => {
  const distinct = new Map<string, Solve>();
  for (const solve of solves) {
    const values = [...solve.stack.slots].map(
      ([name, { current }]) =>
        [name, current.candidates.map((one) => (one.kind === 'value' ? one.stored : [one.kind]))] as const,
    );
    const key = JSON.stringify([
      keyOf(solve.at),
      solve.kind === 'direct',
      solve.usesIpopt,
      values.sort(([a], [b]) => (a < b ? -1 : 1)),
    ]);
    if (!distinct.has(key)) distinct.set(key, solve);
  }
  return [...distinct.values()];
});

function solverNotice({ script }: Analysis, { usesIpopt, solvers, problems, mpopt }: Solve): Notice[] {
  if (usesIpopt) return [];
  const setting = listed(
    problems.map((problem) => SOLVER_PATHS[problem]),
    'or',
  );
  const names = listed(
    [...new Set(solvers.flatMap((solver) => (solver.kind === 'text' ? excerpt(solver.text) : [])))],
    'or',
  );
  if (usesIpopt === false) {
    const why = mpopt ? `${setting} is ${names}` : 'the call is given no options';
    return [
      { level: 'warning', text: `Ipopt is not the solver here: ${why}. These are the options that it would get.` },
    ];
  }
  const open = solvers.find((solver) => solver.kind === 'unknown');
  return [
    {
      level: 'information',
      text: `Only a run can tell whether Ipopt is the solver: ${setting} ${open ? explain(open.cause, script) : `may be ${names}`}.`,
    },
  ];
}

function noticesOf(analysis: Analysis, solve: Solve): Notice[] {
  const { script } = analysis;
  const { kind, name, condition, stack, call, at } = solve;
  const texts = [
    kind === 'wrapper' &&
      `These options are handed to ${call.name}, which cannot be read. The values are what runopf would use with them, and need not be what Ipopt gets.`,
    kind === 'left' && `No solve in this file uses ${name}, so this is what runopf would use with it.`,
    kind === 'direct' && 'This is what ipopt_options returns. No solver wrapper or option file is laid over it.',
    call.at !== at && kind !== 'direct' && `The call of ${call.name} is on ${describePlace(call.at, script)}.`,
    solve.assumesModel &&
      `The model is taken to be ${listed(solve.problems, 'or').toUpperCase()}, though code that cannot be seen may change it.`,
    condition && `Whether this runs ${explain(condition, script)}.`,
    stack.open && `Any option that is not listed ${explain(stack.open.cause, script)}.`,
  ];
  return [
    ...solverNotice(analysis, solve),
    ...texts.flatMap((text): Notice[] => (text ? [{ level: 'information', text }] : [])),
  ];
}

function describeOptionFiles({ setup: { workingDirectory } }: Analysis, { kind, optionFiles }: Solve): string {
  const states = optionFiles.map(({ path: where, file, problem, doubt }) => {
    const origin = file?.source.writtenBy
      ? 'written by the script'
      : file?.source.path !== where && `a copy of ${fileNameOf(file?.source.path ?? '')}`;
    const state = doubt
      ? 'only a run can tell what it holds'
      : (problem ?? (file ? (file.reading.refused ? 'does not load' : origin) : 'not there'));
    return `${workingDirectory === undefined || !path.isAbsolute(where) ? where : path.relative(workingDirectory, where)}${state ? ` (${state})` : ''}`;
  });
  return listed(states, 'or') || (kind === 'direct' ? 'not read' : 'none that can be read');
}

export function viewpointOf({ script }: Analysis, { stack, doubt }: Solve, nameOf: Viewpoint['nameOf']): Viewpoint {
  return { script, stack, doubt, set: stack.asOptionSet(), nameOf };
}

function solveView(analysis: Analysis, solve: Solve, nameOf: Viewpoint['nameOf']): Omit<SolveView, 'label'> {
  const viewpoint = viewpointOf(analysis, solve, nameOf);
  const slots = [...solve.stack.slots];
  const views = (chosen: readonly (readonly [string, Slot])[]): Record<string, OptionView> =>
    Object.fromEntries(chosen.map(([name, slot]) => [name, optionView(viewpoint, name, slot)]));
  return {
    line: lineOf(solve.at),
    call: solve.kind === 'left' ? null : solve.name,
    usesIpopt: solve.kind === 'wrapper' ? null : solve.usesIpopt,
    notices: noticesOf(analysis, solve),
    optionFile: describeOptionFiles(analysis, solve),
    options: views(slots.filter(([, { current }]) => !isUnset(current))),
    removed: views(slots.filter(([, { current }]) => isUnset(current))),
  };
}

function skippedNotices({ programs, script }: Analysis): Notice[] {
  return programs.flatMap(({ source, skipped: [first, ...others] }): Notice[] => {
    if (!first) return [];
    const more = others.length > 0 ? `, nor could ${counted(others.length, 'other')}` : '';
    return [
      {
        level: 'warning',
        text: `The statement on ${describePlace(locate(source, first), script)} could not be read whole${more}. The result leaves that out.`,
      },
    ];
  });
}

function shadowNotice({ path: file }: Source): Notice {
  return {
    level: 'information',
    text: `Your own ${fileNameOf(file)} runs in place of MATPOWER's, since it comes first on the path.`,
  };
}

export function resolutionOf(analysis: Analysis, nameOf: Viewpoint['nameOf']): Resolution {
  const { script, setup, catalog } = analysis;
  const solves = distinctSolves(analysis);
  const places = solves.map(({ at }) => keyOf(at));
  const totals = new Map<string, number>();
  const ordinals = places.map((place) => totals.set(place, (totals.get(place) ?? 0) + 1).get(place));
  return {
    script: nameOf(script.path),
    assumed: {
      ipoptVersion: catalog.release,
      matpowerVersion: setup.version,
      workingDirectory: setup.workingDirectory ?? null,
    },
    notices: [...analysis.shadows.map(shadowNotice), ...(solves.length > 0 ? skippedNotices(analysis) : [])],
    solves: solves.map((solve, i) => {
      const total = totals.get(places[i] ?? '') ?? 1;
      const label = `Line ${lineOf(solve.at)}: ${solve.kind === 'wrapper' ? `handed to ${solve.call.name}` : solve.name}${total > 1 ? ` (${ordinals[i] ?? 1} of ${total})` : ''}`;
      return { ...solveView(analysis, solve, nameOf), label };
    }),
  };
}
