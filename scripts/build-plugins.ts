/** Keeps out of the server's start what it does not need yet. docs/performance.md gives the figures. */
import fs from 'node:fs';
import { basename, join } from 'node:path';
import type { Plugin } from 'esbuild';
import { WASM_FILES } from '../server/src/languages/python/wasm-files';

/** Makes the function that `source` exports load its own bundle, `name`.js, when it is first called. */
function lateFunction(name: string, source: RegExp, exported: string): Plugin {
  return {
    name: `late-${name}`,
    setup(build) {
      build.onResolve({ filter: new RegExp(`^\\./${name}\\.js$`) }, ({ path }) => ({ path, external: true }));
      build.onLoad({ filter: source }, () => ({
        contents: `export const ${exported} = () => require('./${name}.js').${exported}();`,
      }));
    },
  };
}

/** The option descriptions are a third of the server, and no diagnostic needs them. */
export const lateDescriptions = lateFunction('descriptions', /description-files\.ts$/, 'allDescriptions');

/** Only a host, or a name that Ipopt lacks, needs the hosts' options. */
export const lateHostOptions = lateFunction('host-options', /option-tables\.ts$/, 'optionTables');

/** The protocol library loads these for transports and helpers that a session seldom uses. */
export const lateNodeModules: Plugin = {
  name: 'late-node-modules',
  setup(build) {
    build.onResolve({ filter: /^(?:child_process|crypto|net)$/ }, ({ path }) => ({ path, namespace: 'late' }));
    build.onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, key) => require('node:${path}')[key] });`,
    }));
  },
};

/** V8 reads data faster as JSON than as code. */
export const catalogAsJson: Plugin = {
  name: 'catalog-as-json',
  setup(build) {
    build.onLoad({ filter: /catalog[/\\].*\.json$/ }, ({ path }) => {
      const compact = JSON.stringify(JSON.parse(fs.readFileSync(path, 'utf8')));
      return { contents: `export default JSON.parse(${JSON.stringify(compact)});` };
    });
  },
};

/** `ipopt-options lsp` runs the server's bundle rather than holding a copy. */
export const sharedServer: Plugin = {
  name: 'shared-server',
  setup(build) {
    build.onResolve({ filter: /lsp\/main$/ }, () => ({ path: './server.js', external: true }));
  },
};

/** Copies tree-sitter's compiled parts beside the bundles. Its CommonJS build is taken, since theirs is that format. */
export const treeSitter: Plugin = {
  name: 'tree-sitter',
  setup(build) {
    build.onResolve({ filter: /^web-tree-sitter$/ }, ({ path }) => ({ path: require.resolve(path) }));
    build.onLoad({ filter: /wasm-files\.ts$/ }, () => {
      const { outdir = '' } = build.initialOptions;
      fs.mkdirSync(outdir, { recursive: true });
      const entries = Object.entries(WASM_FILES).map(([key, file]) => {
        fs.copyFileSync(file, join(outdir, basename(file)));
        return `${key}: __dirname + '/${basename(file)}'`;
      });
      return { contents: `export const WASM_FILES = { ${entries.join()} };` };
    });
  },
};

/**
 * esbuild makes a chunk for each set of bundles that share a file, and loading a dozen of them slows the start.
 * With every late bundle importing all of `core`, that comes out as one.
 */
export function inOneChunk(core: readonly string[]): Plugin {
  return {
    name: 'in-one-chunk',
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
        kind === 'dynamic-import' ? { path: join(resolveDir, path), namespace: 'late-bundle' } : undefined,
      );
      build.onLoad({ filter: /./, namespace: 'late-bundle' }, ({ path }) => ({
        contents: `${core.map((module) => `import './${module}';`).join('')} export * from ${JSON.stringify(path)};`,
        resolveDir: '.',
      }));
    },
  };
}
