/** Holds the build against what has been released. Add to interface.json with each release, and never take from it. */
import fs from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { cli } from '../support/cli';
import { startServer } from '../support/lsp-client';
import { folderWith } from '../support/scratch';
import released from './interface.json';

function run(args) {
  const folder = folderWith();
  fs.cpSync('test/released/project', folder, { recursive: true });
  return cli(folder, ...args.split(' '));
}

/** "files[].path: string". An option's name is a star. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null || typeof value !== 'object')
    return [`${path.slice(1)}: ${value === null ? 'null' : typeof value}`];
  const isByOption = /\.(?:options|removed)$/.test(path);
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${isByOption ? '*' : key}`));
}

const expectAll = (actual, expected) => expect(expected.filter((one) => !actual.includes(one))).toEqual([]);

test.each(released.runs)('$args', ({ args, exitCode, fields }) => {
  const { status, json } = run(args);
  expect(status).toBe(exitCode);
  if (fields) expectAll(fieldsOf(json), fields);
});

test('the layer ids', () => {
  const { solves } = run('resolve study.m --matpower-path lib --format json').json;
  const values = solves.flatMap(({ options }) => Object.values(options)).flatMap((one) => [one, ...one.overridden]);
  expectAll(
    values.map(({ layer }) => layer),
    released.layers,
  );
});

test('the comments that users have stored', () => {
  const [{ diagnostics }] = run('check odd --format json').json.files;
  expect(diagnostics.map(({ range, severity, code }) => `${range.start.line + 1} ${severity} ${code}`)).toEqual(
    released.directives,
  );
});

test('the rule codes', () => {
  expectAll(
    run('rule --format json').json.rules.map(({ code }) => code),
    released.ruleCodes,
  );
});

test.each(Object.entries(released.settings))('the setting %s', (id, { enum: values = [], ...schema }) => {
  const declared = manifest.contributes.configuration.properties[id];
  expect(declared).toMatchObject(schema);
  expectAll(declared.enum, values);
});

test('the commands and the language of the extension', () => {
  expectAll(
    manifest.contributes.commands.map(({ command }) => command),
    released.commands,
  );
  expect(manifest.contributes.languages.map(({ id }) => id)).toContain(released.language);
});

test("the server's commands and requests", async () => {
  const files = { 'study.m': fs.readFileSync('test/released/project/study.m', 'utf8') };
  const { capabilities, connection, open } = await startServer({ files, args: ['dist/cli.js', 'lsp', '--stdio'] });
  const { uri } = open('study.m');
  expectAll(capabilities.executeCommandProvider.commands, released.serverCommands);
  for (const method of released.requests)
    expect(await connection.sendRequest(method, { uri, index: 0, format: 'json' })).toBeTruthy();
});
