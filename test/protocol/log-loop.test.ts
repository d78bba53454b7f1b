/** Advice, rerun and next advice, with a client that makes the edits and stores the history. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { INFEASIBLE, recordedLog, SOLVED_RERUN, withOptions, withoutList } from '../support/logs';
import { startServer } from '../support/lsp-client';
import { IPOPT, SOLVE } from '../support/project';

const SCALE = 'nlp_scaling_max_gradient 1';
const RESTORE = 'start_with_resto yes';
const SCALED = withOptions(INFEASIBLE, { nlp_scaling_max_gradient: 1 });

async function panelOn(files) {
  const server = await startServer({ files: { 'run.log': INFEASIBLE, ...files } });
  const fileAt = (name) => path.join(server.root, name);
  const read = (name) => (fs.existsSync(fileAt(name)) ? fs.readFileSync(fileAt(name), 'utf8') : '');
  let history;
  let writes = 0;
  function write(name, text) {
    fs.writeFileSync(fileAt(name), text);
    // Two writes may fall within one tick of the file system's clock.
    fs.utimesSync(fileAt(name), ++writes, writes);
  }
  async function ask(choice = {}) {
    const view = await server.connection.sendRequest('ipopt/explain', {
      log: server.uriOf('run.log'),
      history,
      ...choice,
    });
    if (!view.problem) history = view.history;
    return { ...view, cures: view.advice?.flatMap(({ kind, setting }) => (kind === 'cure' ? setting : [])) };
  }
  async function apply(wanted) {
    const { action } = (await ask()).advice.find(({ setting }) => setting === wanted);
    for (const uri of new Set(action.edits.map((edit) => edit.uri))) {
      const document = TextDocument.create(uri, '', 0, read(path.basename(uri)));
      write(
        path.basename(uri),
        TextDocument.applyEdits(
          document,
          action.edits.filter((edit) => edit.uri === uri),
        ),
      );
    }
    history = action.history ?? history;
  }
  const rerun = (log) => {
    write('run.log', log);
    return ask();
  };
  return { ...server, ask, apply, rerun, read, write };
}

test('a cure that fails is marked, the next moves up, and trying it takes the first back', async () => {
  const { ask, apply, rerun, read } = await panelOn({ 'ipopt.opt': 'tol 1e-8\r\n' });
  const { cures } = await ask();
  await apply(SCALE);
  expect([read('ipopt.opt'), (await ask()).failed]).toEqual([`tol 1e-8\r\n${SCALE}\r\n`, []]);
  await rerun('');
  await rerun(SCALED.slice(0, SCALED.indexOf('Number of Iterations')));
  const view = await rerun(SCALED);
  expect(view.failed).toEqual([{ setting: SCALE, outcome: 'Ended as locally infeasible after 17 iterations.' }]);
  expect([view.cures.slice(0, 2), view.cures.length]).toEqual([cures.slice(1), 3]);
  expect(view.rerun.text).toMatch(/^Still not solved, after 17 iterations/);
  expect(view.advice[1].remark).toBe(`This takes back ${SCALE}.`);
  await apply(RESTORE);
  expect(read('ipopt.opt')).toBe(`tol 1e-8\r\n${RESTORE}\r\n`);
  const solved = await rerun(withOptions(SOLVED_RERUN, { start_with_resto: 'yes' }));
  expect([solved.rerun.level, solved.advice, solved.history.applied]).toEqual(['success', [], undefined]);
});

test('a value is taken back to its own spelling, in whichever file it is', async () => {
  const study = `${IPOPT}mpopt.ipopt.opts.nlp_scaling_max_gradient = 1.0E+3;${SOLVE}`;
  const { apply, read } = await panelOn({ 'study.m': study });
  await apply(SCALE);
  expect(read('study.m')).toBe(study.replace('1.0E+3', '1'));
  await apply(RESTORE);
  expect([read('study.m'), read('ipopt.opt')]).toEqual([study, `${RESTORE}\n`]);
});

test('what the host sets itself is not taken for a departure of the user', async () => {
  const log = withOptions(INFEASIBLE, { hessian_constant: 'yes', jac_c_constant: 'yes' });
  const curesUnder = async (call) => {
    const script = `${call}('case9', mpoption('opf.ac.solver', 'IPOPT', 'opf.dc.solver', 'IPOPT'));\n`;
    return (await (await panelOn({ 'run.log': log, 'main.m': script })).ask()).cures;
  };
  expect((await curesUnder('runopf'))[0]).toBe('hessian_constant no');
  expect((await curesUnder('rundcopf'))[0]).toBe(SCALE);
});

test('what the user has changed since is not taken back', async () => {
  const { apply, read, write } = await panelOn({});
  await apply(SCALE);
  write('ipopt.opt', 'nlp_scaling_max_gradient 5\n');
  await apply(RESTORE);
  expect(read('ipopt.opt')).toBe(`nlp_scaling_max_gradient 5\n${RESTORE}\n`);
});

test('both options of a cure are set together, and taken back together', async () => {
  const { apply, read } = await panelOn({ 'run.log': recordedLog('314-diverging'), 'ipopt.opt': 'tol 1e-8' });
  await apply('mu_oracle probing and mu_strategy adaptive');
  expect(read('ipopt.opt')).toBe('tol 1e-8\nmu_oracle probing\nmu_strategy adaptive\n');
  await apply(RESTORE);
  expect(read('ipopt.opt')).toBe(`tol 1e-8\n${RESTORE}\n`);
});

test('a log without a list keeps its cures while one waits for its run', async () => {
  const { ask, apply, rerun } = await panelOn({ 'run.log': withoutList(INFEASIBLE) });
  const { cures } = await ask();
  await apply(SCALE);
  expect((await ask()).cures).toEqual(cures);
  const slower = withoutList(INFEASIBLE).replace(/(evaluations\) += +)\S+/, '$19.999');
  expect((await rerun(slower)).failed.map(({ setting }) => setting)).toEqual([SCALE]);
});

test('a run that did not get the cure does not count against it', async () => {
  const { apply, rerun } = await panelOn({});
  await apply(SCALE);
  const view = await rerun(withOptions(INFEASIBLE, { max_iter: 99 }));
  expect([view.failed, view.rerun.text]).toEqual([[], expect.stringContaining(`did not get ${SCALE}`)]);
});

test('a success at a worse objective than any earlier try is a warning, and the cures stay', async () => {
  const stopped = withoutList(SOLVED_RERUN).replace('Optimal Solution Found', 'Error in step computation');
  const { ask, apply, rerun } = await panelOn({ 'run.log': stopped });
  const [first, second] = (await ask()).cures;
  await apply(first);
  await rerun(withoutList(INFEASIBLE));
  await apply(second);
  const view = await rerun(withoutList(SOLVED_RERUN).replace(/(Objective\.+:).*/, '$1 2.5e+00 2.5e+00'));
  expect(view.rerun).toEqual({ level: 'warning', text: expect.stringContaining('worse objective: 2.5 against 1') });
  expect([view.failed.length, view.cures.length > 0]).toEqual([2, true]);
});

test('a limit that was raised stays when the run then ends otherwise', async () => {
  const cutShort = INFEASIBLE.replace(/EXIT.*/, 'EXIT: Maximum Number of Iterations Exceeded.');
  const { apply, rerun, read } = await panelOn({ 'run.log': cutShort, 'ipopt.opt': 'max_iter 17\n' });
  await apply('max_iter 3000');
  await rerun(withOptions(INFEASIBLE, { max_iter: 3000 }));
  await apply(SCALE);
  expect(read('ipopt.opt')).toBe(`max_iter 3000\n${SCALE}\n`);
});

test('a rerun may be appended, but a further case of a sweep and another problem are no reruns', async () => {
  const { ask, apply, rerun } = await panelOn({});
  await ask();
  expect((await rerun(INFEASIBLE + INFEASIBLE)).rerun).toBeUndefined();
  await apply(SCALE);
  expect((await ask({ run: 0 })).failed).toEqual([]);
  expect((await rerun(INFEASIBLE + INFEASIBLE + SCALED)).failed).toHaveLength(1);
  expect((await rerun(`${INFEASIBLE + INFEASIBLE + SCALED}More output.\n`)).failed).toHaveLength(1);
  const other = await rerun(INFEASIBLE + INFEASIBLE + recordedLog('314-max-iter'));
  expect([other.rerun, other.failed]).toEqual([undefined, []]);
});

test("a notebook's cell is edited where it sets the value", async () => {
  const source =
    "import casadi\nopts = {'ipopt.nlp_scaling_max_gradient': 500.0}\ncasadi.nlpsol('s', 'ipopt', nlp, opts)(x0=0)";
  const cells = [
    { cell_type: 'markdown', source: '# Title' },
    { cell_type: 'code', source: 'x = 1' },
    { cell_type: 'code', source },
  ];
  const { ask, uriOf } = await panelOn({ 'a.ipynb': JSON.stringify({ cells }) });
  const { advice } = await ask({ log: uriOf('a.ipynb'), parts: [{ cell: 3, text: INFEASIBLE }] });
  const { title, edits } = advice.find(({ setting }) => setting === SCALE).action;
  expect([title, edits]).toMatchObject([`Set ${SCALE} in cell 3 of a.ipynb`, [{ uri: uriOf('a.ipynb'), cell: 3 }]]);
  expect(TextDocument.applyEdits(TextDocument.create('', '', 0, source), edits)).toBe(source.replace('500.0', '1.0'));
});
