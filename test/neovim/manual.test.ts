/** A real Neovim, with the init.lua of docs/command-line.md. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { IPOPT, SOLVE } from '../support/project';
import { folderWith } from '../support/scratch';

const [, INIT] = /```lua\n([^]*?)```/.exec(fs.readFileSync('docs/command-line.md', 'utf8'));

const HELPERS = `
function shows(expected)
  local function codes()
    return table.concat(vim.tbl_map(function(found) return found.code end, vim.diagnostic.get(0)), ' ')
  end
  assert(vim.wait(20000, function() return codes() == expected end), 'expected ' .. expected .. ', got ' .. codes())
end
vim.ui.select = function(items, _, choose) choose(items[1]) end
`;

/** Runs `lua` with the first of the files open, and returns the folder. */
function inNeovim(files, lua) {
  const folder = folderWith(files);
  const home = folderWith({
    'init.lua': INIT,
    'test.lua': HELPERS + lua,
    'ipopt-options': `#!/bin/sh\nexec "${process.execPath}" "${path.resolve('dist/cli.js')}" "$@"\n`,
  });
  fs.chmodSync(path.join(home, 'ipopt-options'), 0o755);
  const run =
    "lua local ok, why = pcall(dofile, vim.env.HOME .. '/test.lua'); print(why); vim.cmd(ok and 'qa!' or 'cq')";
  const args = ['--headless', '-n', '-u', path.join(home, 'init.lua'), Object.keys(files)[0], '-c', run];
  const env = { HOME: home, LANG: 'C.UTF-8', PATH: home + path.delimiter + process.env.PATH };
  const { status, stderr } = spawnSync('nvim', args, { cwd: folder, env, encoding: 'utf8', timeout: 50_000 });
  expect(status, stderr).toBe(0);
  return folder;
}

test.each([
  ['a byte-order mark', Buffer.from('\ufeff# é\ntol 1\n')],
  ['UTF-16', Buffer.from('\ufeff# é\ntol 1\n', 'utf16le')],
  ['CR line ends', Buffer.from('# é\rtol 1\r')],
])('the fix for %s outlasts the next write', (_, bytes) => {
  const folder = inNeovim(
    { 'ipopt.opt': bytes },
    "shows('encoding'); vim.lsp.buf.code_action(); shows(''); vim.cmd('%s/tol 1/tol 2/ | write')",
  );
  expect(fs.readFileSync(path.join(folder, 'ipopt.opt'), 'utf8').trimEnd()).toBe('# é\ntol 2');
});

test("a script's diagnostics follow the disk", () => {
  inNeovim(
    { 'a.m': IPOPT + SOLVE, 'ipopt.opt': 'tol x\n' },
    "shows('option-file-refused'); vim.fn.writefile({ 'tol 1' }, 'ipopt.opt'); shows('')",
  );
});
