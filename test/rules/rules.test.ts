/** Checks each fixture against its marks and its snapshot. "Adding a rule" in CONTRIBUTING.md has the format. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { hostOfFile } from '../../server/src/hosts';
import { casesIn, linesOf, lineAt } from '../support/fixture';
import { code as codeFile, optionFile, RULE_CODES } from '../support/project';
import { render } from '../support/snapshot';

const folders = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());

function run(code, name) {
  const ending = path.extname(name);
  const [check, usual] = ending === '.opt' ? [optionFile, 'ipopt.opt'] : [codeFile, `main${ending}`];
  // A file's name may choose its host.
  const main = hostOfFile(name) ? name : usual;
  const bytes = readFileSync(path.join(import.meta.dirname, code, name));
  const isBytes = code === 'encoding';
  return casesIn(isBytes ? check(bytes).source.text : bytes.toString(), main).map((one) => {
    const result = check(isBytes ? bytes : one.content, one.settings, main);
    return { ...one, findings: result.findings(), text: result.source.text, fixed: result.fixAll() };
  });
}

test('the folders are the rules', () => {
  expect(folders.map(({ name }) => name).sort()).toEqual(RULE_CODES.toSorted());
});

describe.each(folders.map(({ name }) => name))('%s', (code) => {
  const names = readdirSync(path.join(import.meta.dirname, code)).filter((name) => !name.endsWith('.snap'));

  test('a fixture triggers it', () => {
    const findings = names.flatMap((name) => run(code, name)).flatMap((one) => one.findings);
    expect(findings.map((found) => found.code)).toContain(code);
  });

  test.each(names)('%s', async (name) => {
    const cases = run(code, name);
    for (const { title, marks, findings } of cases) {
      const found = findings.map(({ severity, code, at }) => {
        const mark = `${at.file}:${lineAt(at)} ${severity} ${code}`;
        const withText = `${mark}: ${linesOf(at.text.slice(at.start, at.end))[0]}`;
        return marks.includes(withText) ? withText : mark;
      });
      expect.soft(found.sort(), title).toEqual(marks.toSorted());
    }
    await expect(render(cases, code)).toMatchFileSnapshot(path.join(import.meta.dirname, code, `${name}.snap`));
  });
});
