import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../server/src/text/limits';
import { eventually, startServer } from '../support/lsp-client';
import { IPOPT, SOLVE } from '../support/project';

const STUDY = `${IPOPT}mpopt.ipopt.opts.tol = 1e-5;${SOLVE}`;
const CASADI = "opts.ipopt.tol = 1e-3;\nS = casadi.nlpsol('S', 'ipopt', nlp, opts);\n";

async function openAmong(scripts, text = 'tol 1e-7\nmax_iter 9\n') {
  const server = await startServer({ files: { 'ipopt.opt': text, ...scripts } });
  const file = server.open('ipopt.opt');
  await file.codes();
  return {
    server,
    file,
    titles: async () => (await file.ask('codeLens')).map(({ command }) => command.title),
    hover: async (line) => (await file.askAt('hover', line, 1)).contents.value,
    resolve: (uri = file.uri) => server.connection.sendRequest('ipopt/resolve', { uri }),
  };
}

test('an option file knows the closed scripts that read it, and what its lines beat', async () => {
  const { server, titles, hover, resolve } = await openAmong({
    'study.m': STUDY,
    'mips.m': `mpopt = mpoption('opf.ac.solver', 'MIPS');${SOLVE}`,
    'other.m': `${IPOPT}mpopt.ipopt.opts.option_file_name = 'other.opt';${SOLVE}`,
  });
  expect(await titles()).toEqual(['Read by study.m']);
  expect(await hover(0)).toContain(`**Beats** \`1e-5\` in [study.m:2](${server.uriOf('study.m')}#L2).`);
  expect(await hover(1)).toContain('**Beats** `250` (MATPOWER default).');
  const { solves, readers } = await resolve();
  expect(solves).toMatchObject([{ call: null, options: { tol: { value: 1e-7, role: 'file', line: 1 } } }]);
  expect(readers).toMatchObject([{ script: server.uriOf('study.m'), index: 0, line: 3, certain: true }]);
  const { options } = (await resolve(readers[0].script)).solves[0];
  expect(options.tol.overridden[0]).toMatchObject({ value: 1e-5, lost: true });
});

test('a line loses where the script is stronger, and each fate names its solve', async () => {
  const { hover } = await openAmong({ 'a.m': STUDY, 'b.m': CASADI });
  expect(await hover(0)).toMatch(/\*\*Beats\*\* `1e-5` in \[a.m:2\].*, for the solve in \[a.m:3\]/);
  expect(await hover(0)).toMatch(/\*\*Loses to\*\* `0.001` in \[b.m:1\].*, for the solve in \[b.m:2\]/);
});

test('Python scripts and notebooks are readers too', async () => {
  const code = "import casadi\nS = casadi.nlpsol('S', 'ipopt', nlp, {'ipopt.tol': 0.5})\n";
  const notebook = JSON.stringify({ nbformat: 4, metadata: {}, cells: [{ cell_type: 'code', source: [code] }] });
  const { titles, hover } = await openAmong({ 'a.py': code, 'b.ipynb': notebook, 'c.py': 'print(1)\n' });
  expect(await titles()).toEqual(['Read by a.py and b.ipynb']);
  expect(await hover(0)).toMatch(/Loses to\*\* `0.5` in \[a.py:2\][^]*Loses to\*\* `0.5` in b.ipynb/);
});

test('a handed solve only may read the file', async () => {
  const { titles, hover } = await openAmong({ 'a.m': `${IPOPT}mpopt.ipopt.opts.tol = 1e-5;\nmine(c, mpopt);\n` });
  expect(await titles()).toEqual(['May be read by a.m']);
  expect(await hover(0)).toContain('**May beat** `1e-5`');
});

test.each([
  ['a repeated line', 'tol 1e-7\ntol 1e-6\n'],
  ['a line of a file that does not load', 'max_iter x\ntol 1e-6\n'],
])('%s beats nothing', async (_, text) => {
  const { titles, hover } = await openAmong({ 'study.m': STUDY }, text);
  expect(await titles()).toEqual(['Read by study.m']);
  expect(await hover(1)).not.toContain('Beats');
});

test('the readers follow the disk, unsaved edits, and open scripts in other folders', async () => {
  const far = `${IPOPT}mpopt.ipopt.opts.option_file_name = '../ipopt.opt';${SOLVE}`;
  const { server, titles, hover } = await openAmong({ 'sub/far.m': far });
  expect(await titles()).toEqual([]);
  server.heard.length = 0;
  fs.writeFileSync(path.join(server.root, 'new.m'), STUDY);
  await eventually(() => expect(server.sent('ipopt/didChange')).not.toEqual([]));
  expect(await titles()).toEqual(['Read by new.m']);
  server.open('new.m', STUDY.replace('1e-5', '1e-7'));
  expect(await hover(0)).toContain('**Repeats** `1e-7`');
  server.open('sub/far.m');
  expect(await titles()).toEqual(['Read by new.m and far.m']);
});

test('the first diagnostics go before the search, which has a limit and says so', async () => {
  const scripts = Array.from({ length: LIMITS.scriptsFollowed + 1 }, (_, i) => [`s${i}.m`, STUDY]);
  const server = await startServer({ files: { 'ipopt.opt': 'tol 1\n', ...Object.fromEntries(scripts) } });
  const file = server.open('ipopt.opt');
  const order = [];
  await Promise.all(['codeLens', 'diagnostic'].map((method) => file.ask(method).then(() => order.push(method))));
  expect(order).toEqual(['diagnostic', 'codeLens']);
  const { readers, notices } = await server.connection.sendRequest('ipopt/resolve', { uri: file.uri });
  expect([readers.length, notices[0].text]).toEqual([LIMITS.scriptsFollowed, expect.stringContaining('too many')]);
});

test("an option file is copied with its host's defaults", async () => {
  const { server, file } = await openAmong({}, '# ipopt-host: gams\ntol 1e-7\n');
  const text = await server.connection.sendRequest('ipopt/export', { uri: file.uri, index: 0, format: 'ipopt.opt' });
  expect(text).toMatch(/^mu_strategy +adaptive$[^]*^tol +1e-7$/m);
});
