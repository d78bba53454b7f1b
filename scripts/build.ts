/** Bundles the extension, its panel, the server and the command line into dist/. */
import fs from 'node:fs';
import { basename } from 'node:path';
import { build, type BuildOptions } from 'esbuild';

const NODE: BuildOptions = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

const BUNDLES: readonly BuildOptions[] = [
  // The two fronts share their code, and whatever they load by `import()` becomes a file of its own.
  {
    ...NODE,
    entryPoints: { server: 'server/src/lsp/main.ts', cli: 'server/src/cli/main.ts' },
    format: 'esm',
    splitting: true,
    // For the libraries that ship as CommonJS.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  },
  // VS Code loads CommonJS, which esbuild cannot split. So what the extension loads late is an entry point.
  {
    ...NODE,
    entryPoints: ['client/src/extension.ts', 'client/src/language-client.ts', 'client/src/recognise.ts'],
    outdir: 'dist/client',
    format: 'cjs',
    external: ['vscode', './language-client.js', './recognise.js'],
    supported: { 'dynamic-import': false },
  },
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

const WASM_FILES = [
  'node_modules/web-tree-sitter/web-tree-sitter.wasm',
  'node_modules/tree-sitter-python/tree-sitter-python.wasm',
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
    logLevel: 'warning',
  } as const;
  fs.rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all(BUNDLES.map((bundle) => build({ ...shared, ...bundle, metafile: true })));
  fs.writeFileSync('dist/package.json', '{ "type": "module" }\n');
  fs.writeFileSync('dist/client/package.json', '{ "type": "commonjs" }\n');
  for (const file of WASM_FILES) fs.copyFileSync(file, `dist/${basename(file)}`);
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  fs.writeFileSync('dist/third-party-licences.txt', licencesOf([...inputs, ...WASM_FILES]));
}

void main();
