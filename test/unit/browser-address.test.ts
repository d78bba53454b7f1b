import { expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { addressOf } from '../../scripts/vscode/address';

test.each([
  ['/my work/C#', '/my work/C#/ipopt.opt', '/my work/C#'],
  ['c:\\my work', 'c:\\my work\\ipopt.opt', '/c:/my work'],
])('the address of %s', (folder, openFile, expected) => {
  const query = new URL(addressOf('127.0.0.1:80', 'token', folder, { openFile })).searchParams;
  const [[, file]] = JSON.parse(query.get('payload'));
  expect(query.get('folder')).toBe(expected);
  expect(URI.parse(file)).toMatchObject({ authority: '127.0.0.1:80', path: `${expected}/ipopt.opt` });
});
