import { spawnSync } from 'node:child_process';
import path from 'node:path';

const CLI = path.resolve('dist/cli.js');

export function cli(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
  return { status, stdout, stderr, json: args.includes('json') && stdout ? JSON.parse(stdout) : undefined };
}

export function piped(input, cwd, ...args) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, input, encoding: 'utf8' });
}

/** Runs a line of bash, in which `cli` is the command. */
export function inShell(cwd, line) {
  const env = { ...process.env, NODE: process.execPath, CLI };
  return spawnSync('bash', ['-c', `cli() { "$NODE" "$CLI" "$@"; }; ${line}`], { cwd, env, encoding: 'utf8' });
}
