/**
 * This is dist/server.js. It runs the server's bundle from V8's compiled form where it can, which Node 20 does not do by itself.
 * The compiled form is kept beside the bundle, so it is trusted no more than the code is.
 */
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

// By then the first diagnostics have run, so their functions are compiled too.
const SAVE_AFTER_MS = 500;

const bundle = path.join(__dirname, 'server-bundle.js');
// V8 checks only the source's length, so the name must change with the bundle.
const cache = `${bundle}.${process.versions.v8}.${fs.statSync(bundle).mtimeMs}.cache`;

function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    // Without a cache, as in a read-only install, the start is only a little slower.
    return undefined;
  }
}

const cachedData = quietly(() => fs.readFileSync(cache));
const script = new vm.Script(`(function (require, __filename) {${fs.readFileSync(bundle, 'utf8')}\n})`, {
  filename: bundle,
  cachedData,
});
(script.runInThisContext() as (load: NodeJS.Require, file: string) => void)(require, bundle);

function save(): void {
  const partial = `${cache}.${process.pid}`;
  fs.writeFileSync(partial, script.createCachedData());
  fs.renameSync(partial, cache);
}

if (!cachedData || script.cachedDataRejected) setTimeout(() => quietly(save), SAVE_AFTER_MS).unref();
