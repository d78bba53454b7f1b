import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The compiled part of a tree-sitter package. The build copies it beside the bundles; the tests run from the source. */
export function wasmFile(name: string): string {
  const here = import.meta.url;
  if (here.endsWith('.ts')) return createRequire(here).resolve(`${name}/${name}.wasm`);
  return fileURLToPath(new URL(`${name}.wasm`, here));
}
