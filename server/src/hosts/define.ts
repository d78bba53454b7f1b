import { parseInterval } from '../catalog/interval';
import type { Option, Stored } from '../catalog/option';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Host } from '../model/host';

interface OwnRecord {
  readonly type: string;
  readonly default: Stored;
  readonly range?: string;
  readonly values?: readonly string[];
  readonly summary: string;
}

/** By category, then by name, as in catalog/hosts/. */
type OptionTable = Readonly<Record<string, Readonly<Record<string, OwnRecord>>>>;

export function optionsIn(table: OptionTable, addedBy: string): Option[] {
  return Object.entries(table).flatMap(([category, records]) =>
    Object.entries(records).map(([name, { type, range, ...record }]) => ({
      ...record,
      name,
      addedBy,
      category: `${addedBy}: ${category}`,
      type: type as Option['type'],
      range: range === undefined ? undefined : parseInterval(range),
      readInRestoration: false,
    })),
  );
}

/** A host that sets its defaults, and then lets the option file overrule them. */
export function fileHost(host: Omit<Host, 'layers'>): Host {
  return { ...host, layers: [IPOPT_DEFAULT, defaultsLayer(host), OPTION_FILE] };
}
