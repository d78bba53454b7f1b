/** A script's solves, as the rules on assignments and on combinations see them. */
import { splitPrefix } from '../../catalog/catalog';
import { judge } from '../../catalog/judge';
import type { Analysis } from '../../model/analysis';
import { failureUnder } from '../../model/host';
import type { Site } from '../../model/site';
import type { Solve } from '../../model/solve';
import type { ProgramValue } from '../../model/option-tree';
import type { Write } from '../../model/writes';
import { memoized } from '../../text/memo';
import { keyOf, textAt, type Edit, type Location } from '../../text/source';
import { excerpt, quoted } from '../../text/wording';
import type { Assignment, Combination, Consequence, WrittenValue } from '../rule';
import { assignInFile } from './file-subjects';

type Subject = Write & { readonly isDerived?: boolean };

function keyFor(name: string, site: Site, value?: ProgramValue): string {
  return `${name} ${keyOf(site.at)} ${value ? JSON.stringify(value.shown) : ''}`;
}

/** The names and values that some solve is sure to hand to Ipopt. */
const surelyHanded = memoized(({ solves }: Analysis): ReadonlySet<string> => {
  const keys = new Set<string>();
  // A preview runs nothing, so what it shows may be mended before the real call.
  const real = solves.some(({ kind }) => kind === 'call') ? solves.filter(({ kind }) => kind !== 'preview') : solves;
  for (const [name, { current }] of real.flatMap(({ reach, handed }) => (reach === 'surely' ? [...handed] : []))) {
    const isSet = current.candidates.every((one) => one.kind === 'value' || (one.kind === 'unknown' && !one.inherited));
    const isRefused = current.candidates.every((one) => one.kind === 'value' && one.refused);
    if (!isSet) continue;
    for (const one of current.candidates) {
      for (const site of one.sites) {
        keys.add(keyFor(name, site));
        if (isRefused && one.kind === 'value') keys.add(keyFor(name, site, one.original));
      }
    }
  }
  return keys;
});

/** Bad values that a host works out from its own options, one for each line that causes any. */
function refusedDerivations({ solves }: Analysis): Subject[] {
  const found = new Map<string, Subject>();
  for (const { host, handed } of solves.filter(({ usesIpopt }) => usesIpopt !== false)) {
    for (const [name, { current }] of handed) {
      for (const one of current.candidates) {
        const [site] = one.sites;
        if (one.kind !== 'value' || !one.refused || !one.original || !site || one.layer.role === 'user') continue;
        if (!found.has(keyOf(site.at)))
          found.set(keyOf(site.at), {
            name,
            site,
            host,
            isDerived: true,
            values: new Map([[one.stored, one.original]]),
          });
      }
    }
  }
  return [...found.values()];
}

function consequenceOf(
  analysis: Analysis,
  { name, site, host, isDerived }: Subject,
  value?: ProgramValue,
): Consequence {
  const failure = failureUnder(host);
  const origin = isDerived && host ? `${host.title} works it out from this setting. ` : '';
  return surelyHanded(analysis).has(keyFor(name, site, value))
    ? { severity: 'error', outcome: `${origin}The solve ${failure}.` }
    : { severity: 'warning', outcome: `${origin}Any solve that hands this to Ipopt ${failure}.` };
}

export function* assignmentsOf(analysis: Analysis): Iterable<Assignment> {
  const { catalog } = analysis;
  for (const write of [...analysis.writes.filter(({ isGuess }) => !isGuess), ...refusedDerivations(analysis)]) {
    const { site, values, host } = write;
    const { prefix, name } = splitPrefix(write.name);
    const option = catalog.meantBy(name);
    const assignment = {
      catalog,
      host,
      name,
      nameAt: site.name ?? site.at,
      canRename: site.name !== undefined && (!prefix || textAt(site.name) === name),
      option,
      consequence: () => consequenceOf(analysis, write),
    };
    const written = (value: ProgramValue): WrittenValue => {
      const offered = value.offerTo(option);
      return {
        at: site.value ?? site.at,
        shown: offered.form === 'string' ? quoted(offered.text) : excerpt(String(value.shown)),
        offered,
        offerTo: (other) => value.offerTo(other),
        verdict: option && judge(option, offered),
        consequence: () => consequenceOf(analysis, write, value),
        rewrite: analysis.rewriterOf(site),
      };
    };
    if (values.size === 0) yield { ...assignment, value: undefined };
    for (const value of values.values()) yield { ...assignment, value: written(value) };
  }
}

function combinationOfSolve(analysis: Analysis, { host, kind, reach, stack, optionFiles }: Solve): Combination {
  const siteOf = (name: string): Site | undefined => {
    const [site] = stack.agreed(name, stack.candidatesOf(name))?.sites ?? [];
    return site?.name ? site : undefined;
  };
  const assign = (name: string, token: string, near: Location): Edit | undefined => {
    const site = siteOf(name);
    const file = optionFiles.find((use) => use.file?.source === near.source)?.file;
    if (file) return assignInFile(file, name, token, near);
    return site?.at.source === near.source ? analysis.rewriterOf(site)?.(token, stack.catalog.get(name)) : undefined;
  };
  const places = [...stack.histories.keys()].flatMap((name) => {
    const site = siteOf(name);
    return site ? [[name, site.at] as const] : [];
  });
  return { host, set: stack, places: new Map(places), isOpen: kind !== 'call', reach, assign };
}

export function combinationsOf(analysis: Analysis): Combination[] {
  return analysis.solves.filter(({ reach }) => reach !== 'never').map((solve) => combinationOfSolve(analysis, solve));
}
