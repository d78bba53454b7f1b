// Installs the dependencies when they are missing or out of date, so that `npm test` and `npm start` work on a fresh clone.
// It is plain JavaScript because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

const readJson = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {});
const wanted = Object.entries(readJson('package.json').devDependencies);

if (wanted.some(([name, version]) => readJson(`node_modules/${name}/package.json`).version !== version)) {
  // An outer npm, installing this package from git, passes its own flags down through the environment.
  const command = 'npm ci --ignore-scripts --include=dev --no-global --no-dry-run';
  process.exitCode = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, 'inherit'] }).status ?? 1;
}
