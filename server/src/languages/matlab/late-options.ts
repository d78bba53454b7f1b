/** Options that are set in a variable after the last solve that was given it. */
import { placesHandedBy, repeats } from '../../model/solve';
import { lateOption, setTooLate } from '../../rules/scripts/late-option';
import { keyOf } from '../../text/source';
import type { Workspace } from './evaluation/workspace';
import type { Recorder } from './recorder';
import { fieldsOf, sitesOf } from './values/fields';
import { weightOf, type Value } from './values/value';

function* fieldsWithin(value: Value): Iterable<Value> {
  for (const field of fieldsOf(value).fields.values()) {
    yield field;
    if (field.kind === 'struct' || field.kind === 'choice') yield* fieldsWithin(field);
  }
}

/** For the variables as a script or a function leaves them. What it returns, shares or reads may yet be used. */
export function reportLateOptions(recorder: Recorder, workspace: Workspace, outputs: readonly string[]): void {
  const { run, script, solves, writes } = recorder;
  for (const [name, value] of workspace.variables.all()) {
    const solve = recorder.lastSolveOf(value);
    if (!solve || run.used.has(value) || outputs.includes(name) || workspace.globals.has(name)) continue;
    run.charge(weightOf(value) + 8 * solves.length);
    const [used, written] = [placesHandedBy(solves), new Set(writes.all().map(({ site }) => keyOf(site.at)))];
    for (const field of fieldsWithin(value)) {
      if (run.used.has(field)) continue;
      for (const { at, name: spelt } of sitesOf(field).filter((site) => !repeats(site, solve))) {
        if (spelt?.source === script && written.has(keyOf(at)) && !used.has(keyOf(at)))
          recorder.report(lateOption, setTooLate(spelt, solve));
      }
    }
  }
}
