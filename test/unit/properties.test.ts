import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stockCatalog } from '../../server/src/catalog/catalog';
import { completeInOptionFile } from '../../server/src/features/option-files/completion';
import { formatOptionFile } from '../../server/src/features/option-files/format';
import { outlineOf } from '../../server/src/features/option-files/outline';
import { completeInScript } from '../../server/src/features/scripts/completion';
import { applyEdits, difference } from '../../server/src/text/edits';
import { offsetOf, rangeOf, textAt } from '../../server/src/text/source';
import { optionFileNoise, optionFiles, scriptNoise, seeded } from '../support/generators';
import { optionFile, script } from '../support/project';

const catalog = stockCatalog('3.14.19');
const plausible = optionFiles([...catalog.options.slice(0, 25), catalog.get('output_file')]);
const anyOptionFile = fc.oneof(plausible, optionFileNoise);
const version = fc.constantFrom({ version: '3.10' }, { version: '3.14' });
const holds = (runs, ...args) => fc.assert(fc.property(...args), seeded(runs));

// A range that leaves the document, or that splits a CRLF or an emoji, does not come back the same.
function expectInside(source, span) {
  const { start, end } = rangeOf(source, span);
  expect([offsetOf(source, start), offsetOf(source, end)]).toEqual([span.start, span.end]);
  expect(span.start).toBeLessThanOrEqual(span.end);
  if (source.text.isWellFormed()) expect(source.text.slice(span.start, span.end).isWellFormed()).toBe(true);
}

function expectRangesInside({ diagnostics }) {
  for (const { at, fixes } of diagnostics)
    for (const span of [at, ...fixes.flatMap(({ edits }) => edits)]) expectInside(at.source, span);
}

const readerErrors = ({ diagnostics }) =>
  diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'conflicting-options');

function expectFixesToMend(text, settings, name) {
  const before = optionFile(text, settings, name);
  // In a file that loads by luck, its faults are warnings until a fix lets Ipopt see them.
  const faults = ({ diagnostics }) =>
    diagnostics.filter(
      ({ severity, code }) => severity === 'error' || !/^(no-effect|needs-component|duplicate-option)$/.test(code),
    );
  for (const diagnostic of before.diagnostics) {
    const count = ({ diagnostics }) =>
      diagnostics.filter(
        ({ code, at }) => code === diagnostic.code && (code === 'encoding' || textAt(at) === textAt(diagnostic.at)),
      ).length;
    for (const fix of diagnostic.fixes.filter(({ edits }) => edits.length > 0)) {
      const after = optionFile(before.fixedBy(fix), settings, name);
      expect(count(after), fix.title).toBeLessThan(count(before));
      const known = new Set(faults(before).map(({ code }) => code));
      // In `max_itr 10 x`, the x is reported only once the name is mended.
      if (diagnostic.code === 'unknown-option') known.add('stray-text');
      expect(
        readerErrors(after).filter(({ code }) => !known.has(code) && code !== 'misread'),
        fix.title,
      ).toEqual([]);
    }
  }
}

describe('for any option file', () => {
  test('nothing throws, and every range lies in the document', () => {
    holds(1500, anyOptionFile, fc.nat(), (text, offset) => {
      const result = optionFile(text);
      expectRangesInside(result);
      expect(outlineOf(result.file).every(({ name }) => name.trim() !== '')).toBe(true);
      const completions = completeInOptionFile(result.file, offset % (result.source.text.length + 1));
      if (completions) expect(completions.replaces.end).toBeLessThanOrEqual(text.length);
    });
  });

  test('there is an error exactly when Ipopt refuses it, and a warning when Ipopt drops something', () => {
    holds(1500, anyOptionFile, version, (text, settings) => {
      const result = optionFile(text, settings);
      if (!result.file.storageFault) expect(readerErrors(result).length === 0).toBe(result.loads);
      if (!result.loads) expect(readerErrors(result)).not.toEqual([]);
      else if (result.file.reading.dropped) expect(result.problems.join()).toMatch(/warning|error/);
    });
  });

  test('with no warning, Ipopt stores each setting that a person sees', () => {
    holds(1500, plausible, version, (text, settings) => {
      const { problems, file, stored } = optionFile(text, settings);
      if (problems.some((problem) => /^(error|warning)/.test(problem))) return;
      expect(Object.keys(stored)).toEqual(file.entries.map(({ name }) => name.text.toLowerCase()));
    });
  });

  test('formatting is idempotent, keeps the comments and never changes what Ipopt stores', () => {
    holds(1500, anyOptionFile, version, (text, settings) => {
      const before = optionFile(text, settings);
      const after = optionFile(applyEdits(before.source.text, formatOptionFile(before.file)), settings);
      expect([after.loads, after.stored]).toEqual([before.loads, before.stored]);
      expect(after.source.text.replace(/[ \t]/g, '')).toBe(before.source.text.replace(/[ \t]/g, ''));
      expect(formatOptionFile(after.file)).toEqual([]);
    });
  });

  test('a fix removes its diagnostic and adds no error', () => {
    holds(1000, plausible, (text) => expectFixesToMend(text));
  });
});

describe.each([
  ['gams', 'ipopt.op2'],
  ['gams', 'bonmin.opt'],
  ['sipopt', 'ipopt.opt'],
  ['bonmin', 'bonmin.opt'],
  ['couenne', 'couenne.opt'],
])('for any option file that %s reads as %s', (host, name) => {
  const known = optionFile('', { host }, name).file.catalog.options;
  const own = known.filter((option) => !catalog.get(option.name));
  const prefixes = ['bonmin.', 'couenne.', 'oa_decomposition.'];
  const prefixed = own.map((option, i) => ({ ...option, name: prefixes[i % prefixes.length] + option.name }));
  const files = optionFiles([...catalog.options.slice(0, 25), ...own, ...prefixed]);

  test('nothing throws, and every range lies in the document', () => {
    holds(300, fc.oneof(files, optionFileNoise), fc.nat(), (text, offset) => {
      const result = optionFile(text, { host }, name);
      expectRangesInside(result);
      const completions = completeInOptionFile(result.file, offset % (result.source.text.length + 1));
      if (completions) expect(completions.replaces.end).toBeLessThanOrEqual(text.length);
    });
  });

  test('a fix removes its diagnostic and adds no error', () => {
    holds(200, files, (text) => expectFixesToMend(text, { host }, name));
  });
});

test('for any script, nothing throws and every range lies in the document', () => {
  holds(2000, scriptNoise, fc.nat(), (text, offset) => {
    const result = script(text);
    expectRangesInside(result);
    completeInScript(result.context, result.source, offset % (result.source.text.length + 1), []);
  });
});

test('the difference of two texts turns one into the other', () => {
  holds(500, optionFileNoise, optionFileNoise, optionFileNoise, (shared, a, b) => {
    const source = { path: '', text: shared + a + shared };
    const edits = difference(source.text, shared + b + shared);
    expect(applyEdits(source.text, edits)).toBe(shared + b + shared);
    for (const edit of edits) expectInside(source, edit);
  });
});
