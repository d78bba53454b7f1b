import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ruleReference } from '../../scripts/rule-reference';
import { allRuleGroups } from '../../server/src/languages';
import { RULE_CODES } from '../../server/src/rules';
import { optionFile, script } from '../support/project';

const RULES = Object.values(await allRuleGroups()).flat();

test('a setting can name every rule', () => {
  expect(RULE_CODES.toSorted()).toEqual(RULES.map(({ code }) => code).sort());
});

test('docs/rules.md is what `npm run docs` writes', async () => {
  expect(fs.readFileSync('docs/rules.md', 'utf8')).toBe(await ruleReference());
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
