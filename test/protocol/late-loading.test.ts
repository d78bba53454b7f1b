import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/scratch';

// Only the MATLAB parser spells this keyword.
const MATLAB_CODE = 'end_unwind_protect';
const folder = folderWith({
  'ipopt.opt': 'tol 1e-6\nmax_iters 5 # ipopt-rule: unknown-solver=off\n',
  'study.m': "runopf('case9', mpoption('opf.ac.solver', 'IPOPT'));\n",
  'list.cjs':
    "process.on('exit', () => require('fs').writeFileSync(__filename + '.json', JSON.stringify(Object.keys(require.cache))));",
});

function message(content) {
  const body = JSON.stringify({ jsonrpc: '2.0', ...content });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}
