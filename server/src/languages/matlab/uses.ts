/** What becomes of the options that a script stores in structs, apart from the solves. */
import type { LateSite } from '../../model/analysis';
import { isSpeltAt } from '../../model/site';
import { keyOf, overlap, textAt, type Location } from '../../text/source';
import type { Workspace } from './evaluation/workspace';
import type { Recorder } from './recorder';
import { codeOf } from './syntax/code';
import { sitesOf } from './values/fields';
import { weightOf, type Value } from './values/value';

/** The value, and all that it holds or may be. */
function within(values: Iterable<Value>): Set<Value> {
  const found = new Set(values);
  for (const value of found) {
    if (value.kind === 'struct') for (const field of value.fields.values()) found.add(field);
    if (value.kind === 'choice') for (const one of value.candidates) found.add(one);
    if (value.kind === 'cell' || value.kind === 'structs') for (const item of value.items) found.add(item);
  }
  return found;
}

/** For the variables as a script or a function leaves them. What it returns, shares or reads may yet be used. */
export function* lateSites(recorder: Recorder, workspace: Workspace, outputs: readonly string[]): Iterable<LateSite> {
  const { run, script } = recorder;
  for (const [name, value] of workspace.variables.all()) {
    const solve = recorder.lastSolveOf(value);
    if (!solve || run.used.has(value) || outputs.includes(name) || workspace.globals.has(name)) continue;
    run.charge(weightOf(value));
    const parts = [...within([value])];
    const read = new Set(parts.filter((part) => run.used.has(part)).flatMap(sitesOf));
    for (const site of parts.flatMap(sitesOf))
      if (site.name?.source === script && !read.has(site)) yield { site, solve };
  }
}

export function isUsedElsewhere({ run, writes }: Recorder, at: Location): boolean {
  const holdsIt = (value: Value): boolean =>
    sitesOf(value).some((site) => isSpeltAt(site, at)) ||
    (value.kind === 'text' && value.literal !== undefined && overlap(value.literal, at));
  const read = [...run.used].filter(({ kind }) => kind !== 'struct');
  if (run.limitsHit.length > 0 || [...read, ...within(run.inspected)].some(holdsIt)) return true;
  const sites = writes.all().map(({ site }) => site);
  const names = sites.flatMap(({ name }) => name ?? []);
  const site = sites.find((one) => isSpeltAt(one, at));
  // A name that is spelt elsewhere has come through a variable.
  const word = site?.name && overlap(site.name, site.at) ? textAt(site.name) : '';
  const alike = names.filter((other) => textAt(other).toLowerCase() === word.toLowerCase());
  if (!/^\w+$/.test(word) || alike.some((other) => textAt(other) !== word)) return true;
  // The code may ask for the field in another letter case, or in a branch that is not taken today.
  const pattern = new RegExp(String.raw`[.'"]${word}\b`, 'gi');
  const named = [...run.programs].flatMap(({ source }) => codeOf(source).match(pattern) ?? []);
  return named.length > new Set(alike.map(keyOf)).size;
}
