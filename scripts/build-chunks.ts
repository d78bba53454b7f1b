/** esbuild splits only ES modules, and Node starts CommonJS faster. So the chunks are split as the one and saved as the other. */
import fs from 'node:fs';
import path from 'node:path';
import { build, transform, type BuildOptions, type Metafile } from 'esbuild';

const IMPORT = /\bimport ?(\{[\w$\s,]*\}|(?:\* ?as )?[\w$]+) ?from ?("[\w./:-]+");/g;
const EXPORT = /\bexport ?(\{[\w$\s,]*\});/;
const RENAMING = /([\w$]+) as ([\w$]+)/g;

/**
 * esbuild's own conversion copies every module behind getters, which slows the start and each call into a shared chunk.
 * No export is ever assigned anew, so plain values do.
 */
function withPlainBindings(code: string): string {
  // VS Code looks at the disk for each `require('vscode')`, so a module is required once.
  const required = new Map<string, string>();
  return code
    .replace(IMPORT, (_, names: string, module: string) => {
      const binding = names.replace(/^\* ?as /, '').replace(RENAMING, '$1: $2');
      const value = required.get(module) ?? `require(${module})`;
      if (!binding.startsWith('{')) required.set(module, binding);
      return `const ${binding} = ${value};`;
    })
    .replace(EXPORT, (_, names: string) => `module.exports = ${names.replace(RENAMING, '$2: $1')};`);
}

export async function buildInChunks(options: BuildOptions): Promise<{ metafile: Metafile }> {
  const { minify } = options;
  const sourcemap = options.sourcemap ? 'inline' : false;
  const result = await build({ ...options, format: 'esm', splitting: true, sourcemap, write: false, metafile: true });
  for (const { path: file, text } of result.outputFiles) {
    const { code } = await transform(withPlainBindings(text), {
      format: 'cjs',
      minify,
      sourcemap,
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
      supported: { 'dynamic-import': false },
    });
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, code, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
  return result;
}
