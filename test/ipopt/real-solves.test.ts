/** Holds what we say of a solve against the installed Ipopt library, which has MUMPS alone. */
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { optionFile } from '../support/project';
import { folderWith } from '../support/scratch';

const pkgConfig = (flag) => execFileSync('pkg-config', [flag, 'ipopt'], { encoding: 'utf8' }).trim();
const version = pkgConfig('--modversion');
const program = path.join(folderWith(), 'solve');

beforeAll(() => {
  execFileSync('gcc', [...pkgConfig('--cflags').split(' '), 'test/ipopt/solve.c', '-o', program, '-lipopt']);
});

function solve(text) {
  const { stdout, signal } = spawnSync(program, { cwd: folderWith({ 'ipopt.opt': text }), encoding: 'utf8' });
  const status = /^status (.+)$/m.exec(stdout)?.[1];
  const outcome = signal ? 'crashes' : { '0': 'solves', '-12': 'stops with Invalid_Option' }[status];
  return { outcome, iterations: stdout.match(/^ +\d+r? .*/gm) };
}

test.each([
  ['mehrotra_algorithm yes', 'crashes'],
  ['resto.mehrotra_algorithm yes', 'crashes'],
  ['mehrotra_algorithm yes\nhessian_approximation limited-memory', 'solves'],
  ['mehrotra_algorithm yes\nresto.mehrotra_algorithm no', 'solves'],
  ['mehrotra_algorithm yes\nmu_strategy adaptive', 'solves'],
  ['mehrotra_algorithm yes\nmu_strategy adaptive\nresto.mu_strategy monotone', 'crashes'],
  ['mehrotra_algorithm yes\nmu_strategy adaptive\nresto.mu_oracle loqo', 'crashes'],
  ['mehrotra_algorithm yes\nmu_strategy adaptive\nresto.mu_oracle quality-function', 'solves'],
  ['mehrotra_algorithm yes\nmu_strategy adaptive\nresto.corrector_type affine', 'stops with Invalid_Option'],
])('in restoration, with %j Ipopt %s', (options, outcome) => {
  const text = `start_with_resto yes\n${options}\n`;
  expect(solve(text).outcome).toBe(outcome);
  const messages = optionFile(text, { version }).diagnostics.map(({ message }) => message);
  expect(messages).toEqual(outcome === 'solves' ? [] : [expect.stringContaining(`Ipopt ${outcome}`)]);
});

test('user-scaling without factors runs unscaled through the C interface', () => {
  expect(solve('nlp_scaling_method user-scaling\n')).toEqual({
    ...solve('nlp_scaling_method none\n'),
    outcome: 'solves',
  });
});

test('resto.mu_init changes the iterates', () => {
  const text = 'start_with_resto yes\n';
  expect(solve(`${text}resto.mu_init 1e-6\n`).iterations).not.toEqual(solve(text).iterations);
});
