import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

assert.equal(process.platform, 'win32');

const root = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'My Études (x86) [1] ')));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }));

export const IPOPT = "mpopt = mpoption('opf.ac.solver', 'IPOPT');\n";
export const SOLVE = "runopf('case9', mpopt);\n";

export const crlf = (text) => text.replaceAll('\n', '\r\n');
const upperDrive = (file) => file[0].toUpperCase() + file.slice(1);
export const lowerDrive = (file) => file[0].toLowerCase() + file.slice(1);

/** A new folder that holds these files, with CRLF. `$ROOT` in one stands for the folder, with a small drive letter. */
export function projectWith(files) {
  const folder = upperDrive(fs.mkdtempSync(path.join(root, 'case ')));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), crlf(text).replaceAll('$ROOT', lowerDrive(folder)));
  }
  return folder;
}
