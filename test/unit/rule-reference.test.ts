import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ruleReference } from '../../scripts/rule-reference';
import { RULES } from '../../server/src/rules';
import { optionFile, script } from '../support/project';

test('docs/rules.md is what `npm run docs` writes', () => {
  expect(fs.readFileSync('docs/rules.md', 'utf8')).toBe(ruleReference());
});

test.each(RULES)(
  'the example of $code',
  ({ code, severity, example: { language, text, files = {}, settings, fixed } }) => {
    const others = Object.entries(files).map(([name, content]) => `//- ${name}\n${content}`);
    const check = (content) => (language === 'ipopt' ? optionFile : script)(content + others.join(''), settings);
    const result = check(text);
    const own = result.diagnostics.filter((found) => found.code === code || found.at.source === result.source);
    expect(own.map((found) => found.code)).toEqual([code]);
    expect([severity, 'warning']).toContain(own[0].severity);
    if (fixed === undefined) return;
    expect(result.fixedBy(own[0].fixes[0])).toBe(fixed);
    expect(check(fixed).problems).toEqual([]);
  },
);
