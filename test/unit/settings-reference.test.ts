import fs from 'node:fs';
import { expect, test } from 'vitest';
import { manifestWithSettings, pageWithSettings } from '../../scripts/settings-reference';

test.each([
  ['package.json', manifestWithSettings],
  ['docs/settings.md', pageWithSettings],
])('%s has the settings that `npm run docs` writes', (file, withSettings) => {
  const text = fs.readFileSync(file, 'utf8');
  const outdated = text.replace('ipopt.extraOptions', 'ipopt.other');
  expect(withSettings(outdated)).toBe(text);
});
