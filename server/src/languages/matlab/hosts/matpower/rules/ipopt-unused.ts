import { MATPOWER } from '../../../../../hosts/matpower';
import type { Finding, Fix } from '../../../../../model/finding';
import { ipoptUnused } from '../../../../../rules/scripts/ipopt-unused';
import { insert, lineEndOf, replace } from '../../../../../text/edits';
import { lineAround, textAt } from '../../../../../text/source';
import { excerpt } from '../../../../../text/wording';
import { dottedPath } from '../../../syntax/ast';
import { parse } from '../../../syntax/parser';
import { valueAt } from '../../../values/fields';
import type { Value } from '../../../values/value';
import type { Matpower } from '../matpower';
import { ipoptSites, namesIpopt, SOLVER_PATHS } from '../mpopt';
import type { MatpowerSolve } from '../solve';
import type { MatpowerRule } from './rule';

function isConfigured(mpopt: Value | undefined): mpopt is Value {
  return mpopt !== undefined && ipoptSites(mpopt).length > 0;
}

function chooseIpopt({ call, at, solvers }: MatpowerSolve, path: string): Fix[] {
  const title = `Set ${path} to 'IPOPT'`;
  const chosen = solvers[0]?.sites?.[0]?.value;
  if (chosen)
    return chosen.source === at.source && /^'\w*'$/.test(textAt(chosen))
      ? [{ title, edits: [replace(chosen, "'IPOPT'")] }]
      : [];
  const options = call.args[1]?.expression;
  const variable = options && call.at === at && call.args.length <= 4 ? dottedPath(options)?.join('.') : undefined;
  const { source } = at;
  const { start } = lineAround(source, at.start);
  const [, indent] = /^([ \t]*)(?:[\w.[\], ~]+=[ \t]*)?$/.exec(source.text.slice(start, at.start)) ?? [];
  if (!variable || indent === undefined || /\.\.\..*\s*$/.test(source.text.slice(Math.max(0, start - 200), start)))
    return [];
  return [{ title, edits: [insert(start, `${indent}${variable}.${path} = 'IPOPT';${lineEndOf(source.text)}`)] }];
}

function explainSolver(solve: MatpowerSolve, mpopt: Value): Finding {
  const { name, at, problems, solvers } = solve;
  const path = SOLVER_PATHS[problems[0] ?? 'ac'];
  const chosen = solvers.map((solver) => (solver.kind === 'text' ? excerpt(solver.text) : '')).join(' or ');
  const other = Object.values(SOLVER_PATHS).find((candidate) => {
    const value = valueAt(mpopt, candidate);
    return value.kind === 'text' && namesIpopt(value);
  });
  const fixes = chooseIpopt(solve, path);
  return ipoptUnused.describe({ kind: 'other-solver', at, call: name, setting: path, chosen, idle: other, fixes });
}

function explainNotPassed({ name, at, call, mpopt, workspace }: MatpowerSolve, left: MatpowerSolve): Finding {
  const canPass =
    !mpopt &&
    call.at === at &&
    call.args.length === 1 &&
    textAt(at).endsWith(')') &&
    left.at.start < at.start &&
    left.workspace === workspace;
  const fixes = canPass ? [{ title: `Pass ${left.name}`, edits: [insert(at.end - 1, `, ${left.name}`)] }] : [];
  return ipoptUnused.describe({ kind: 'not-passed', at, call: name, variable: left.name, fixes });
}

function* checkPowerFlows({ events, recorder: { script } }: Matpower): Iterable<Finding> {
  const flow = events.find(
    (event) => event.kind === 'power-flow' && event.call.at.source === script && isConfigured(event.mpopt),
  );
  if (flow?.kind === 'power-flow')
    yield ipoptUnused.describe({ kind: 'power-flow', at: flow.call.at, call: flow.call.name });
}

export const ipoptUnusedByMatpower: MatpowerRule = {
  ...ipoptUnused,
  *checkMatpower(matpower) {
    const { solves, recorder } = matpower;
    const calls = solves.filter(({ kind }) => kind === 'call');
    const isScript = parse(recorder.script).kind === 'script';
    if (matpower.events.some(({ kind }) => kind === 'saved' || kind === 'refused-solver')) return;
    // Code that we cannot read, or whoever calls a function, may well use the options.
    if (
      recorder.solves.some(
        ({ host, kind, usesIpopt }) => host.id !== MATPOWER.id && kind === 'call' && usesIpopt !== false,
      )
    )
      return;
    if (
      solves.some(
        ({ kind, usesIpopt, isReturned }) =>
          kind === 'opaque-call' || isReturned === true || (kind === 'call' && usesIpopt !== false),
      )
    )
      return;
    if (calls.length === 0 && isScript) yield* checkPowerFlows(matpower);
    const left = solves.find((solve) => solve.kind === 'unused-options' && isConfigured(solve.mpopt));
    for (const solve of calls) {
      if (isConfigured(solve.mpopt)) yield explainSolver(solve, solve.mpopt);
      else if (left) yield explainNotPassed(solve, left);
    }
  },
};
