/** Where tree-sitter's compiled parts are. The build copies them into dist/, and points this module there. */
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);

export const WASM_FILES = {
  runtime: resolve('web-tree-sitter/web-tree-sitter.wasm'),
  grammar: resolve('tree-sitter-python/tree-sitter-python.wasm'),
};
