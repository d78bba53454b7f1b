/** esbuild splits only ES modules, and Node starts CommonJS faster. So the chunks are split as the one and saved as the other. */
import fs from 'node:fs';
import path from 'node:path';
import { build, transform, type BuildOptions, type Metafile } from 'esbuild';

/**
 * esbuild exports through two getters, which slows every call into a shared chunk. No export is ever assigned anew,
 * so those that have their value by now are made plain.
 */
const PLAIN_EXPORTS = `module.exports = Object.entries(module.exports).reduce(
  (plain, [name, value]) => (value === undefined ? plain : Object.defineProperty(plain, name, { value })),
  Object.create(module.exports),
);`;

export async function buildInChunks(options: BuildOptions): Promise<{ metafile: Metafile }> {
  const { minify } = options;
  const sourcemap = options.sourcemap ? 'inline' : false;
  const result = await build({ ...options, format: 'esm', splitting: true, sourcemap, write: false, metafile: true });
  for (const { path: file, text } of result.outputFiles) {
    const { code } = await transform(text, {
      format: 'cjs',
      minify,
      sourcemap,
      footer: path.basename(file).startsWith('chunk-') ? PLAIN_EXPORTS : '',
      supported: { 'dynamic-import': false },
    });
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, code, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
  return result;
}
