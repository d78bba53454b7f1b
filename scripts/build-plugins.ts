/** Keeps out of the server's start what it does not need yet. docs/performance.md gives the figures. */
import fs from 'node:fs';
import type { Plugin } from 'esbuild';

/** The option descriptions are a third of the server, and no diagnostic needs them. */
export const lateDescriptions: Plugin = {
  name: 'late-descriptions',
  setup(build) {
    build.onResolve({ filter: /^\.\/descriptions\.js$/ }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter: /description-files\.ts$/ }, () => ({
      contents: "export const allDescriptions = () => require('./descriptions.js').allDescriptions();",
    }));
  },
};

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
    build.onResolve({ filter: /lsp\/launcher$/ }, () => ({ path: './server.js', external: true }));
  },
};
