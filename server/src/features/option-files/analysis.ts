/** An option file on its own, as the one solve of a program that sets only its host's defaults. */
import path from 'node:path';
import { Catalog } from '../../catalog/catalog';
import { PLAIN_IPOPT } from '../../hosts';
import { fileHost } from '../../hosts/define';
import type { Analysis, Setup } from '../../model/analysis';
import { because } from '../../model/cause';
import { defaultsLayer, OPTION_FILE, type Host } from '../../model/host';
import { layOptionFiles } from '../../model/option-file-layer';
import { information, type Notice, type Solve } from '../../model/solve';
import { OptionStack } from '../../model/stack';
import { keyOfEntry, verdictOf, type OptionFile } from '../../optfile/option-file';
import { fileNameOf, lineOf, locate, type Location } from '../../text/source';

function layHost(stack: OptionStack, at: Location): void {
  const { host } = stack;
  const layer = defaultsLayer(host);
  stack.putAll(layer, host.defaults);
  for (const [name, how] of host.derived ?? []) {
    const cause = because.host(at, host.title, how);
    stack.put(name, { candidates: [{ kind: 'unknown', layer, sites: [], cause, inherited: false }] });
  }
}

/** The lines that keep the file from loading get a row too, so that none seems to have been overlooked. */
function layRefused(stack: OptionStack, { source, entries }: OptionFile): void {
  for (const entry of entries) {
    const name = keyOfEntry(entry);
    const isTaken = stack.candidatesOf(name).some(({ layer }) => layer.role === 'file');
    if (!entry.value || isTaken || (entry.option && !verdictOf(entry)?.fault)) continue;
    const at = locate(source, entry.name);
    const sites = [{ at, name: at }];
    stack.put(name, {
      candidates: [{ kind: 'value', layer: OPTION_FILE, sites, stored: entry.value.text, refused: true }],
    });
  }
}

function noticesOf({ reading: { refused }, source }: OptionFile, host: Host): Notice[] {
  const outcome =
    host.afterBadLine === 'solves-on'
      ? `${host.title} solves on without the rest.`
      : 'no solve starts. Below is what the file means to set.';
  return refused
    ? [{ level: 'error', text: `Ipopt stops reading on line ${lineOf(locate(source, refused))}, and ${outcome}` }]
    : information(host === PLAIN_IPOPT && 'This is the file alone. The program that reads it may set more.');
}

export function analyseOptionFile(file: OptionFile, versions: Setup['versions']): Analysis {
  const { source, catalog } = file;
  const host = catalog.host ? fileHost(catalog.host) : PLAIN_IPOPT;
  const at = locate(source, { start: 0, end: 0 });
  // The host's defaults are a layer here, so the catalog must give Ipopt's own.
  const stack = new OptionStack(host, new Catalog(catalog.release, catalog.options));
  layHost(stack, at);
  const handed = new Map(stack.histories);
  layOptionFiles(stack, [file]);
  if (file.reading.refused && host.afterBadLine !== 'solves-on') layRefused(stack, file);
  const name = fileNameOf(source.path);
  const solve: Solve = {
    host,
    kind: 'option-file',
    name,
    at,
    call: { name, at },
    usesIpopt: true,
    reach: 'surely',
    stack,
    handed,
    optionFiles: [{ path: source.path, file }],
    notices: () => noticesOf(file, host),
  };
  return {
    script: source,
    assumed: { versions, workingDirectory: path.isAbsolute(source.path) ? path.dirname(source.path) : undefined },
    catalog,
    solves: [solve],
    writes: [],
    sources: [source],
    notices: [],
    concernsIpopt: true,
    limits: [],
    findings: () => [],
    lateSites: [],
    isUsedElsewhere: () => false,
    rewriterOf: () => undefined,
  };
}
