import fs from 'node:fs';
import { expect, test } from 'vitest';
import { ruleReference } from '../../scripts/rule-reference';
import { documentRule } from '../../server/src/features/rule-docs';
import { checkExample, furtherExamples } from '../../server/src/features/rule-examples';
import { allRuleGroups } from '../../server/src/languages';
import { languageOf } from '../../server/src/model/languages';
import { RULE_CODES } from '../../server/src/rules';
import { applyEdits } from '../../server/src/text/edits';

const RULES = Object.values(await allRuleGroups()).flat();

test('a setting can name every rule', () => {
  expect(RULE_CODES.toSorted()).toEqual(RULES.map(({ code }) => code).sort());
});

test('docs/rules.md is what `npm run docs` writes', async () => {
  expect(fs.readFileSync('docs/rules.md', 'utf8')).toBe(await ruleReference());
});

test.each(RULES)('the example of $code', async ({ code, severity, example }) => {
  const own = (await checkExample(example)).filter(
    (found) => found.code === code || found.at.source.text === example.text,
  );
  expect(own.map((found) => found.code)).toEqual([code]);
  expect([severity, 'warning']).toContain(own[0].severity);
  if (example.fixed === undefined) return;
  expect(applyEdits(example.text, own[0].fixes[0].edits)).toBe(example.fixed);
  expect(await checkExample({ ...example, text: example.fixed })).toEqual([]);
});

test.each(RULES)('the reference says whether --fix mends $code', async (rule) => {
  const snapshots = fs.readdirSync(`test/rules/${rule.code}`).filter((name) => name.endsWith('.snap'));
  const isMended = snapshots.some((name) =>
    fs.readFileSync(`test/rules/${rule.code}/${name}`, 'utf8').includes('  safe fix'),
  );
  expect((await documentRule(rule)).fix === 'safe').toBe(isMended);
});

test.each(RULES)('$code has an example in each language of its fixtures', async (rule) => {
  const languages = [rule.example, ...(await furtherExamples(rule))].map(({ language }) => language);
  const fixtures = fs.readdirSync(`test/rules/${rule.code}`).flatMap((name) => languageOf(name) ?? []);
  expect(languages).toEqual(expect.arrayContaining([...fixtures, ...Object.keys(rule.also ?? {})]));
});
