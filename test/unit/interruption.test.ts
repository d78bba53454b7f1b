import { expect, test } from 'vitest';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Interrupted, interruptibly } from '../../server/src/text/interruption';
import { IPOPT, python, script, SOLVE } from '../support/project';

const PYOMO = "import pyomo.environ as pyo\ns = pyo.SolverFactory('ipopt')\ns.options['max_iter'] = 5\ns.solve(m)\n";

test.each([
  ['MATLAB', () => script(`${IPOPT}mpopt.ipopt.opts.max_iter = 5;${SOLVE}`)],
  ['Python', () => python(PYOMO)],
  ["Python's parser", () => python(PYOMO + 'def f():\n    return 1\n'.repeat(2000))],
])('%s is dropped when it is outdated, and the next evaluation is whole', (_, evaluate) => {
  expect(() => interruptibly(() => true, evaluate)).toThrow(Interrupted);
  expect(interruptibly(() => false, evaluate).options.max_iter.value).toBe(5);
});

test.skipIf(process.platform === 'win32')('a busy process sees waiting input, and its stream loses none', async () => {
  const program = `
    const { peekAtInput } = require('./server/src/io/waiting-input.ts');
    let all = '';
    process.stdin.on('data', (data) => (all += data)).on('end', () => console.log(all));
    process.stdin.once('data', () => {
      process.stdout.write(peekAtInput() + 'busy ');
      while (peekAtInput() !== 'b');
    });`;
  const child = spawn(process.execPath, ['--require', 'tsx/cjs', '-e', program], { timeout: 30_000 });
  child.stdin.write('a');
  await once(child.stdout, 'readable');
  child.stdin.end('b');
  expect(await text(child.stdout)).toBe('busy ab\n');
});
