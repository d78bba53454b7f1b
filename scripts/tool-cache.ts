/** Large tools that only some commands need are installed on demand, outside the sources. */
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export function run(command: string, cwd: string): void {
  execSync(command, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
}

/** Returns the tool's folder. `install` fills it, and runs again if it was cut short last time. */
export function cachedTool(name: string, install: (folder: string) => void): string {
  const folder = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'ipopt-options', name);
  const done = path.join(folder, 'installed');
  if (!fs.existsSync(done)) {
    console.log(`Installing ${name} into ${folder}`);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    install(folder);
    fs.writeFileSync(done, '');
  }
  return folder;
}

export function findOnPath(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}
