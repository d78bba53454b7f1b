/** Bundles the extension, its panel, the server and the command line into dist/. */
import fs from 'node:fs';
import { relative, sep } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { WASM_FILES } from '../server/src/languages/python/wasm-files';
import { buildInChunks } from './build-chunks';
import {
  catalogAsJson,
  inOneChunk,
  lateDescriptions,
  lateHostOptions,
  lateNodeModules,
  sharedServer,
  treeSitter,
} from './build-plugins';
import { protocolLibraryAsModules } from './build-protocol-library';

const NODE: BuildOptions = { platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] };

/** The two fronts share their code, and whatever they load by `import()` becomes a file of its own. */
const FRONTS: BuildOptions = {
  ...NODE,
  entryPoints: { server: 'server/src/lsp/main.ts', cli: 'server/src/cli/main.ts' },
  plugins: [
    sharedServer,
    inOneChunk(['server/src/features/documents', 'server/src/features/config', 'server/src/io/disk']),
    lateDescriptions,
    lateHostOptions,
    lateNodeModules,
    protocolLibraryAsModules,
    catalogAsJson,
    treeSitter,
  ],
};

/** The language client is most of it, and an unrelated file must not pay for reading that. */
const EXTENSION: BuildOptions = {
  ...NODE,
  entryPoints: { extension: 'client/src/extension.ts' },
  external: ['vscode'],
  plugins: [inOneChunk(['client/src/documents', 'server/src/lsp/protocol']), lateHostOptions, catalogAsJson],
};

const BUNDLES: readonly BuildOptions[] = [
  { ...NODE, entryPoints: { 'host-options': 'server/src/hosts/option-tables.ts' }, plugins: [catalogAsJson] },
  { ...NODE, entryPoints: { descriptions: 'server/src/catalog/description-files.ts' }, plugins: [catalogAsJson] },
  {
    platform: 'browser',
    target: 'es2022',
    entryPoints: [
      { in: 'client/webview/options/main.ts', out: 'panel' },
      { in: 'client/webview/options/options.css', out: 'panel' },
      { in: 'client/webview/log/main.ts', out: 'log' },
      { in: 'client/webview/log/log.css', out: 'log' },
    ],
  },
];

/** The licences of the libraries in the bundles ask to be shipped with them. */
function licencesOf(inputs: readonly string[]): string {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      const text = fs.readFileSync(`${folder}/${file ?? 'README.md'}`, 'utf8');
      const licence = file ? text : /Copyright[^]*/.exec(text)?.[0];
      if (!licence) throw new Error(`${folder} has no licence text.`);
      return `${folder.split('node_modules/').at(-1) ?? ''}\n\n${licence.trim()}\n`;
    })
    .join(`\n${'-'.repeat(80)}\n`);
}

async function main(): Promise<void> {
  const isDebug = process.argv.includes('--debug');
  const shared = {
    bundle: true,
    outdir: 'dist',
    minify: !isDebug,
    sourcemap: isDebug,
    metafile: true,
    logLevel: 'warning',
  } as const;
  fs.rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all([
    ...[FRONTS, EXTENSION].map((bundle) => buildInChunks({ ...bundle, ...shared })),
    ...BUNDLES.map((bundle) => build({ ...bundle, ...shared })),
  ]);
  fs.writeFileSync(
    'dist/third-party-licences.txt',
    licencesOf([
      ...results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
      relative('', WASM_FILES.grammar).replaceAll(sep, '/'),
    ]),
  );
}

void main();
