import fs from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { languageOf, LANGUAGES } from '../../server/src/model/languages';

const idsOf = (languages) => languages.flatMap(({ editorIds, mistakenFor = [] }) => [editorIds, mistakenFor].flat());
const all = Object.values(LANGUAGES);

test('the extension wakes for the languages of the table, and for no other code', () => {
  const others = ['ipopt', 'ipopt-log', 'log', 'plaintext'];
  const woken = manifest.activationEvents.flatMap((event) => /^onLanguage:(.*)/.exec(event)?.[1] ?? []);
  expect(woken.toSorted()).toEqual([...others, ...idsOf(all)].toSorted());
});

test('the pre-commit hook takes the endings of the table', () => {
  const [, taken] = /\\\.\(opt\|op\[2-9\]\|(.*)\)\$/.exec(fs.readFileSync('.pre-commit-hooks.yaml', 'utf8'));
  expect(taken.split('|').toSorted()).toEqual(all.flatMap(({ endings }) => endings).toSorted());
});

test('no id or ending belongs to two languages', () => {
  for (const words of [idsOf(all), all.flatMap(({ endings }) => endings)]) expect([...new Set(words)]).toEqual(words);
});

test.each([
  ['STUDY.M', '', 'matlab'],
  ['study.m', 'python', 'python'],
  ['study.py', 'plaintext', 'python'],
  ['untitled:1', 'objective-c', 'matlab'],
  ['study.m.bak', '', undefined],
])('%s as "%s" is %s', (name, editorId, id) => expect(languageOf(name, editorId)).toBe(id));
