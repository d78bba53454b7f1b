/** The keys that make a Pyomo solve stop before Ipopt judges their values. */
import { RESTORATION_PREFIX, splitPrefix, type Catalog } from '../../../catalog/catalog';
import { isBefore } from '../../../catalog/release';
import type { Fault } from '../../../model/finding';
import { refusedCall, type Refusal } from '../../../rules/scripts/refused-call';
import { excerpt } from '../../../text/wording';
import { mayBeAbsent, type Value } from '../evaluation/values';
import { renameKey } from '../literals';
import { faultsAt } from '../recorder';
import { COMMAND_LINE, FILE_KEY, goesToFile, hasClassicInterface, isAppsi, type Driver } from './pyomo-drivers';

function isMissingFromCommandLine(catalog: Catalog, key: string): boolean {
  if (!isBefore(catalog.release, '3.14.0') || !catalog.get(key)) return false;
  return !COMMAND_LINE.has(key) && !/^(?:wsmp|pardiso)/.test(key);
}

type KeyRefusal = Refusal & { readonly meant?: string; readonly isDoubtful?: boolean };

function refusalOf(
  catalog: Catalog,
  driver: Driver,
  key: string,
  fileKey: [string, Value] | undefined,
): KeyRefusal | undefined {
  const { prefix, name } = splitPrefix(key);
  const isClassic = hasClassicInterface(driver);
  if (driver === 'generic' && key.startsWith(FILE_KEY)) {
    const cause = `With a path for the solver's name, Pyomo knows no ${FILE_KEY} keys`;
    return { cause, advice: "Write SolverFactory('ipopt', executable=...)." };
  }
  if (key === 'option_file_name' && driver === 'classic' && fileKey)
    return {
      cause: `Pyomo refuses option_file_name beside ${excerpt(fileKey[0])}`,
      isDoubtful: mayBeAbsent(fileKey[1]),
    };
  if (!isClassic && (key === 'option_file_name' || (key === 'wantsol' && !isAppsi(driver))))
    return { cause: `This interface of Pyomo refuses ${key}` };
  // APPSI puts a key on the command line even when it writes it to its file too.
  if (!isAppsi(driver) && (!isClassic || key.startsWith(FILE_KEY))) return undefined;
  const meant = prefix && prefix !== RESTORATION_PREFIX ? name : FILE_KEY + key;
  const remedy = isClassic
    ? { advice: `Write ${excerpt(meant)}.`, meant }
    : { advice: "Use SolverFactory('ipopt_v2')." };
  if (prefix) return { cause: "Ipopt's command line takes no prefix", ...remedy };
  if (driver === 'generic' || !isMissingFromCommandLine(catalog, key)) return undefined;
  return { cause: `Before 3.14, Ipopt's command line lacks ${key}`, isDoubtful: true, ...remedy };
}

export function keyFaults(catalog: Catalog, driver: Driver, entries: ReadonlyMap<string, Value>): Fault[] {
  if (driver === 'cyipopt') return [];
  const fileKey = [...entries].find(([key]) => goesToFile(driver, key));
  return [...entries].flatMap(([key, value]) => {
    const refusal = refusalOf(catalog, driver, key, fileKey);
    return faultsAt(
      refusedCall,
      value,
      (site) => refusal && { ...refusal, fixes: refusal.meant ? renameKey(site, refusal.meant, key) : [] },
    );
  });
}
