/** The places that set an option, whether or not a solve gets it. */
import { isSpeltAt, siteFor } from '../../model/site';
import { splitPrefix, type Catalog } from '../../catalog/catalog';
import { nameChange } from '../../catalog/history';
import { AMPL_WORDS } from '../../catalog/synonyms';
import type { LateSite } from '../../model/analysis';
import type { Solve } from '../../model/solve';
import { Writes, type Write } from '../../model/writes';
import { keyOf, overlap, type Location } from '../../text/source';
import { suggest } from '../../text/suggest';
import { optionUnderPrefix } from '../casadi-options';
import { dictOf } from './evaluation/dicts';
import { EVERY_KEY, type Table } from './evaluation/heap';
import type { Run, Store } from './evaluation/run';
import { candidatesOf, causeOf, sitesOf } from './evaluation/values';
import { convertForCasadi } from './hosts/casadi';
import type { Recorder, Watched } from './recorder';
import { isPlaceholder, programValue, type PythonHost } from './option-tree';

interface Reading extends Pick<PythonHost, 'convert'> {
  readonly name: string | undefined;
  readonly host?: PythonHost;
  readonly isGuess?: boolean;
}

/** What any host would take: a number of either type, or as text. */
const leniently: PythonHost['convert'] = (value, option) =>
  value.kind === 'str' ? { form: 'token', text: value.text } : convertForCasadi(value, option);

/** `{'ipopt': {'time': 3}}` holds no option, and 'ipopt.opt' is a file. A name counts as a slip only near a real one. */
function seemsMeant(catalog: Catalog, fullName: string): boolean {
  const { name } = splitPrefix(fullName);
  return Boolean(
    catalog.get(name) ?? nameChange(catalog, name) ?? (name.length > 5 && suggest(name, catalog.names).length > 0),
  );
}

/** For a key such as 'ipopt.tol' that no call in sight is given. */
function readPrefixed(catalog: Catalog, key: string): Reading | undefined {
  const name = optionUnderPrefix(key);
  return name === undefined ? undefined : { name, convert: convertForCasadi, isGuess: !seemsMeant(catalog, name) };
}

/** The same, for a key of a dict under 'ipopt'. */
function readNested(catalog: Catalog, key: string): Reading {
  // Pyomo and minimize_ipopt have words of their own, and Pyomo takes any letter case.
  const isOthers = AMPL_WORDS.has(key) || key === 'maxiter' || /[A-Z]/.test(key);
  return { name: key, convert: leniently, isGuess: isOthers || !seemsMeant(catalog, key) };
}

export function writesOf({ run, catalog, watched }: Recorder, solves: readonly Solve[]): Write[] {
  const writes = new Writes();
  for (const solve of solves) writes.noteSolve(solve);
  const handed = new Set(writes.all().map(({ site }) => keyOf(site.at)));
  const nested = new Set<Table | undefined>(
    run.stores.flatMap(({ key, value }) => (key === 'ipopt' ? candidatesOf(value).map(dictOf) : [])),
  );
  const byHost = ({ host, nameOf, isGuess }: Watched, key: string): Reading => ({
    name: nameOf(key),
    host,
    convert: host.convert,
    isGuess,
  });
  for (const { table, key, value } of run.stores) {
    const owner = watched.get(table);
    const unseen = (): Reading | undefined =>
      readPrefixed(catalog, key) ?? (nested.has(table) ? readNested(catalog, key) : undefined);
    const reading = owner ? byHost(owner, key) : unseen();
    if (reading?.name === undefined) continue;
    const { name, host, isGuess } = reading;
    for (const one of candidatesOf(value)) {
      if (!one.site || handed.has(keyOf(one.site.at)) || one.kind === 'table') continue;
      // None may well be dropped on the way, and a list may hold values to try.
      const isJudged = one.kind !== 'none' && (host ?? one.kind !== 'list') && !isPlaceholder(one, value);
      writes.note(
        { name, site: siteFor(name, one.site), host, isGuess },
        isJudged ? programValue(reading.convert, one) : undefined,
      );
    }
  }
  return writes.all().map((write) => (write.site.isGuess ? { ...write, isGuess: true } : write));
}

/** Literals that are stored in a dict after the last time that anything read it, and that was a solve. */
export function lateSites({ run, watched }: Recorder): LateSite[] {
  return run.stores.flatMap(({ table, key, value, isFollowed }, i) => {
    const { taker, nameOf } = watched.get(table) ?? {};
    const isLate = isFollowed && !table.isShared && i >= (table.readAt ?? Infinity);
    if (!isLate || !taker?.usesIpopt || nameOf?.(key) === undefined || causeOf(value)) return [];
    return sitesOf(value).map((site) => ({ site, solve: taker }));
  });
}

export function isUsedElsewhere({ reused, stores }: Run, at: Location): boolean {
  if ([...reused].some((literal) => overlap(literal, at))) return true;
  return stores.some(({ table, key, value }) => {
    if (!sitesOf(value).some((site) => isSpeltAt(site, at))) return false;
    const lower = key.toLowerCase();
    const isTwin = (other: Store): boolean =>
      other.table === table && other.key !== key && other.key.toLowerCase() === lower;
    return table.isShared === true || [lower, EVERY_KEY].some((one) => table.askedFor?.has(one)) || stores.some(isTwin);
  });
}
