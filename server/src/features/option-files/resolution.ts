/** What Ipopt gets from an option file, over the defaults of its host. */
import path from 'node:path';
import { splitPrefix, withLowerCasePrefix } from '../../catalog/catalog';
import { showValue, type Stored } from '../../catalog/option';
import { NO_HOST } from '../../hosts';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Layer } from '../../model/host';
import type { Notice } from '../../model/solve';
import type { OptionFile } from '../../optfile/option-file';
import { lineOf, locate, rangeOf } from '../../text/source';
import type { OptionView, Resolution, ValueView } from '../views';

function viewOf(value: Stored, { id, title }: Layer): ValueView {
  return { known: true, value, display: showValue(value), layer: id, layerTitle: title };
}

/** What holds without the file, strongest first. */
function underFile({ catalog }: OptionFile, name: string): ValueView[] {
  const { host } = catalog;
  const option = catalog.get(splitPrefix(name).name);
  const [preset, how] = [host?.defaults.get(name), host?.derived?.get(name)];
  const views: ValueView[] = [];
  if (host && how !== undefined) {
    const reason = `${host.title} sets it ${how}.`;
    views.push({ ...viewOf('', defaultsLayer(host)), known: false, value: null, display: '?', reason });
  }
  if (host && preset !== undefined) views.push(viewOf(preset, defaultsLayer(host)));
  if (option?.name === name && !option.defaultVaries && option.type !== 'any')
    views.push(viewOf(option.default, host && option.addedBy ? defaultsLayer(host) : IPOPT_DEFAULT));
  return views;
}

function noticesOf({ reading: { refused }, source, catalog: { host } }: OptionFile): Notice[] {
  if (!refused) return [];
  const outcome = host?.afterBadLine === 'solves-on' ? `${host.title} solves on without the rest` : 'no solve starts';
  return [{ level: 'error', text: `Ipopt stops reading on line ${lineOf(locate(source, refused))}, and ${outcome}.` }];
}

export function resolveOptionFile(
  file: OptionFile,
  matpowerVersion: string,
  nameOf: (path: string) => string,
): Resolution {
  const { source, catalog, reading } = file;
  const { host, release } = catalog;
  const options = new Map<string, OptionView>();
  for (const name of [...(host?.defaults.keys() ?? []), ...(host?.derived?.keys() ?? [])]) {
    const [top, ...overridden] = underFile(file, name);
    if (top) options.set(name, { ...top, overridden });
  }
  for (const { name: token, value } of reading.stored.values()) {
    const name = withLowerCasePrefix(token.text);
    const place = { file: nameOf(source.path), line: lineOf(locate(source, token)), range: rangeOf(source, token) };
    options.set(name, { ...viewOf(value, OPTION_FILE), ...place, overridden: underFile(file, name) });
  }
  const solve = {
    host: host?.id ?? NO_HOST,
    line: 1,
    call: null,
    usesIpopt: true,
    label: `read by ${host?.title ?? 'Ipopt'}`,
    notices: noticesOf(file),
    optionFile: path.basename(source.path),
    options: Object.fromEntries([...options].sort(([a], [b]) => (a < b ? -1 : 1))),
    removed: {},
  };
  return {
    script: nameOf(source.path),
    assumed: { ipoptVersion: release, matpowerVersion, workingDirectory: path.dirname(source.path) },
    programs: [`Ipopt ${catalog.release}`],
    notices: [],
    solves: [solve],
  };
}
