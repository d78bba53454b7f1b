/** The hosts that only read an option file. CONTRIBUTING.md says how to add one. */
import { IPOPT_DEFAULT, OPTION_FILE, type Host } from '../model/host';
import { fileNameOf } from '../text/source';
import { BONMIN } from './bonmin';
import { COUENNE } from './couenne';
import { GAMS } from './gams';
import { MATPOWER } from './matpower';
import { SIPOPT } from './sipopt';

export const FILE_HOSTS: readonly Host[] = [GAMS, SIPOPT, BONMIN, COUENNE];

/** Stands for plain Ipopt wherever a host is named. */
export const NO_HOST = 'none';

/** A program that sets nothing itself. */
export const PLAIN_IPOPT: Host = {
  id: NO_HOST,
  title: 'Ipopt',
  layers: [IPOPT_DEFAULT, OPTION_FILE],
  defaults: new Map(),
};

/** Where nothing names a host, the documentation adds this one's defaults, since most of our users run it. */
export const USUAL_HOST = MATPOWER;

export const HOST_IDS: readonly string[] = [NO_HOST, ...FILE_HOSTS.map(({ id }) => id)];

/** One of `HOST_IDS`, from any letter case. */
export function parseHostId(text: string): string | undefined {
  return HOST_IDS.find((id) => id === text.toLowerCase());
}

export function hostWithId(id: string): Host | undefined {
  return FILE_HOSTS.find((host) => host.id === id);
}

function firstToRead(hosts: readonly Host[] | undefined, path: string): Host | undefined {
  return hosts?.find(({ optionFileNames }) => optionFileNames?.test(fileNameOf(path)));
}

/** The host that a file's name points to. */
export function hostOfFile(path: string): Host | undefined {
  return firstToRead([...FILE_HOSTS, ...FILE_HOSTS.flatMap(({ variants = [] }) => variants)], path);
}

/** The form that a host takes for this file: GAMS reads bonmin.opt as GAMS Bonmin. */
export function variantFor(host: Host | undefined, path: string): Host | undefined {
  return firstToRead(host?.variants, path);
}
