/** The keys that make a Pyomo solve stop before Ipopt judges their values. */
import { RESTORATION_PREFIX, splitPrefix, type Catalog } from '../../../catalog/catalog';
import { isBefore } from '../../../catalog/release';
import { refusedCall } from '../../../rules/scripts/refused-call';
import { excerpt } from '../../../text/wording';
import { mayBeAbsent, type Value } from '../evaluation/values';
import { renameKey } from '../literals';
import { faultsAt, type Fault } from '../recorder';
import { COMMAND_LINE, FILE_KEY, goesToFile, hasClassicInterface, isAppsi, type Driver } from './pyomo-drivers';

const STOPS = 'so the solve stops with an error.';

function isMissingFromCommandLine(catalog: Catalog, key: string): boolean {
  if (!isBefore(catalog.release, '3.14.0') || !catalog.get(key)) return false;
  return !COMMAND_LINE.has(key) && !/^(?:wsmp|pardiso)/.test(key);
}

export function* keyFaults(catalog: Catalog, driver: Driver, entries: ReadonlyMap<string, Value>): Iterable<Fault> {
  if (driver === 'cyipopt') return;
  const isClassic = hasClassicInterface(driver);
  const fileKey = [...entries].find(([key]) => goesToFile(driver, key));
  for (const [key, value] of entries) {
    const { prefix, name } = splitPrefix(key);
    const refuse = (message: string, meant?: string, isDoubtful?: boolean): Fault[] =>
      faultsAt(refusedCall, value, (site) => ({
        message,
        isDoubtful,
        fixes: meant ? renameKey(site, key, meant) : [],
      }));
    if (driver === 'generic' && key.startsWith(FILE_KEY))
      yield* refuse(
        `With a path for the solver's name, Pyomo knows no ${FILE_KEY} keys, ${STOPS} Write SolverFactory('ipopt', executable=...).`,
      );
    else if (key === 'option_file_name' && driver === 'classic' && fileKey)
      yield* refuse(
        `Pyomo refuses option_file_name beside ${excerpt(fileKey[0])}, ${STOPS}`,
        undefined,
        mayBeAbsent(fileKey[1]),
      );
    else if (!isClassic && (key === 'option_file_name' || (key === 'wantsol' && !isAppsi(driver))))
      yield* refuse(`This interface of Pyomo refuses ${key}, ${STOPS}`);
    else if (isAppsi(driver)) {
      // It puts a key on the command line even when it writes it to its file too.
      const advice = "Use SolverFactory('ipopt_v2').";
      if (prefix) yield* refuse(`Ipopt's command line takes no prefix, ${STOPS} ${advice}`);
      else if (isMissingFromCommandLine(catalog, key))
        yield* refuse(`Before 3.14, Ipopt's command line lacks ${key}, ${STOPS} ${advice}`, undefined, true);
    } else if (!isClassic || key.startsWith(FILE_KEY)) continue;
    else if (prefix) {
      const meant = prefix === RESTORATION_PREFIX ? FILE_KEY + key : name;
      yield* refuse(`Ipopt's command line takes no prefix, ${STOPS} Write ${excerpt(meant)}.`, meant);
    } else if (driver === 'classic' && isMissingFromCommandLine(catalog, key))
      yield* refuse(
        `Before 3.14, Ipopt's command line lacks ${key}, ${STOPS} Write ${FILE_KEY}${key}.`,
        FILE_KEY + key,
        true,
      );
  }
}
