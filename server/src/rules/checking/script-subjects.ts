/** A script's solves, as the rules on settings and on combinations see them. */
import { splitPrefix } from '../../catalog/catalog';
import { judge } from '../../catalog/judge';
import type { Option } from '../../catalog/option';
import { isKnown, type Known, type Site } from '../../matlab/values/value';
import type { Analysis } from '../../matpower/analysis';
import { reachOf } from '../../matpower/reach';
import type { Solve } from '../../matpower/solve';
import { offeredOf, showOffered } from '../../matpower/stack';
import type { Write } from '../../matpower/study';
import { replace } from '../../text/edits';
import { memoized } from '../../text/memo';
import { keyOf, textAt, type Edit, type Location } from '../../text/source';
import type { Combination, Consequence, Setting, WrittenValue } from '../rule';
import { assignInFile } from './file-subjects';

const CONSTANT = /^(?:'[^']*'|"[^"]*"|true|false|(?:\w+\()?[-+]?[\d.]+(?:e[-+]?\d+)?\)?|[-+]?(?:inf|nan))$/i;
const FAILS: Consequence = { severity: 'error', outcome: 'The solve stops with an error.' };
const MAY_FAIL: Consequence = {
  severity: 'warning',
  outcome: 'Any solve that hands this to Ipopt stops with an error.',
};

export function literalFor(option: Option | undefined, token: string): string {
  return option?.type === 'string' ? `'${token.replaceAll("'", "''")}'` : token;
}

/** Only a constant is rewritten: a fix must not throw away an expression. */
export function rewriterOf({ value }: Site): ((token: string, option: Option | undefined) => Edit) | undefined {
  return value && CONSTANT.test(textAt(value))
    ? (token, option) => replace(value, literalFor(option, token))
    : undefined;
}

function keyFor(name: string, site: Site, value?: Known): string {
  return `${name} ${keyOf(site.at)} ${value ? JSON.stringify(showOffered(offeredOf(value))) : ''}`;
}

/** The names and values that some solve is sure to hand to Ipopt. */
const surelyHanded = memoized((analysis: Analysis): ReadonlySet<string> => {
  const keys = new Set<string>();
  for (const solve of analysis.solves) {
    if (reachOf(analysis, solve) !== 'surely') continue;
    for (const [name, { current }] of solve.handed) {
      const isSet = current.candidates.every(
        (one) => one.kind === 'value' || (one.kind === 'unknown' && !one.inherited),
      );
      const isRefused = current.candidates.every((one) => one.kind === 'value' && one.refused);
      for (const one of isSet ? current.candidates : []) {
        for (const site of one.sites) {
          keys.add(keyFor(name, site));
          if (isRefused && one.kind === 'value') keys.add(keyFor(name, site, one.original));
        }
      }
    }
  }
  return keys;
});

/** Bad values that MATPOWER works out from `verbose` or `opf.violation`, one for each line that causes any. */
function refusedDerivations({ solves }: Analysis): { name: string; site: Site; values: Known[] }[] {
  const found = new Map<string, { name: string; site: Site; values: Known[] }>();
  for (const [name, { current }] of solves.flatMap(({ handed, usesIpopt }) =>
    usesIpopt === false ? [] : [...handed],
  )) {
    for (const one of current.candidates) {
      const [site] = one.sites;
      if (one.kind !== 'value' || !one.refused || !one.original || !site || !['mpopt', 'solver'].includes(one.layer))
        continue;
      if (!found.has(keyOf(site.at))) found.set(keyOf(site.at), { name, site, values: [one.original] });
    }
  }
  return [...found.values()];
}

export function* settingsOf(analysis: Analysis): Iterable<Setting> {
  const { catalog } = analysis;
  const writes: readonly Write[] = [...analysis.writes, ...refusedDerivations(analysis)];
  for (const { name: fullName, site, values } of writes.filter(({ isGuess }) => !isGuess)) {
    const { prefix, name } = splitPrefix(fullName);
    const option = catalog.meantBy(name);
    const consequence = (known?: Known): Consequence =>
      surelyHanded(analysis).has(keyFor(fullName, site, known)) ? FAILS : MAY_FAIL;
    const setting = {
      catalog,
      name,
      nameAt: site.name ?? site.at,
      canRename: site.name !== undefined && !prefix,
      option,
      consequence,
    };
    const written = (known: Known): WrittenValue => {
      const offered = offeredOf(known);
      return {
        at: site.value ?? site.at,
        offered,
        verdict: option && judge(option, offered),
        consequence: () => consequence(known),
        rewrite: rewriterOf(site),
      };
    };
    const known = values.filter(isKnown);
    if (known.length === 0) yield { ...setting, value: undefined };
    for (const value of known) yield { ...setting, value: written(value) };
  }
}

function combinationOf(analysis: Analysis, solve: Solve): Combination {
  const { stack, optionFiles } = solve;
  const siteOf = (name: string): Site | undefined => {
    const candidates = stack.slots.get(name)?.current.candidates ?? [];
    const [site] = stack.agreed(name, candidates)?.sites ?? [];
    return site?.name ? site : undefined;
  };
  const assign = (name: string, token: string, near: Location): Edit | undefined => {
    const site = siteOf(name);
    const file = optionFiles.find((use) => use.file?.source === near.source)?.file;
    if (file) return assignInFile(file, name, token, near);
    return site?.at.source === near.source ? rewriterOf(site)?.(token, stack.catalog.get(name)) : undefined;
  };
  return {
    set: stack.asOptionSet(),
    places: new Map(
      [...stack.slots.keys()].flatMap((name) => {
        const site = siteOf(name);
        return site ? [[name, site.at] as const] : [];
      }),
    ),
    isOpen: solve.kind !== 'solver',
    isReached: reachOf(analysis, solve) === 'surely',
    assign,
  };
}

export function combinationsOf(analysis: Analysis): Combination[] {
  const reached = analysis.solves.filter((solve) => reachOf(analysis, solve) !== 'never');
  return reached.map((solve) => combinationOf(analysis, solve));
}
