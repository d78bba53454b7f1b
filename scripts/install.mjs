// Installs the dependencies when they are missing or out of date, so that `npm test` and `npm start` work on a fresh clone.
// It is plain JavaScript because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const readJson = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {});
const manifest = readJson('package.json');
const wanted = Object.entries(manifest.devDependencies);

// `npm install --global git+URL` builds in a temporary clone with an inner npm, which inherits --global and so links the
// clone where the package should go. The outer npm would unpack through that link, and then delete the clone.
function undoLinkToClone() {
  const { npm_config_cache: cache, npm_config_global_prefix: prefix } = process.env;
  // npm makes that clone in its cache. A link to any other folder is one that the user has asked for.
  if (!prefix || !cache || !fs.existsSync(cache)) return;
  if (!fs.realpathSync('.').startsWith(fs.realpathSync(cache) + path.sep)) return;
  const place = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', manifest.name);
  if (!fs.existsSync(place) || !fs.lstatSync(place).isSymbolicLink()) return;
  if (fs.realpathSync(place) !== fs.realpathSync('.')) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

undoLinkToClone();

if (wanted.some(([name, version]) => readJson(`node_modules/${name}/package.json`).version !== version)) {
  // An outer npm, installing this package from git, passes its own flags down through the environment.
  const command = 'npm ci --ignore-scripts --include=dev --no-global --no-dry-run';
  process.exitCode = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, 'inherit'] }).status ?? 1;
}
