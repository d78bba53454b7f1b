import { describe, expect, test } from 'vitest';
import { SERIES } from '../../server/src/catalog/release';
import { MARKDOWN } from '../../server/src/features/markup';
import { completeInOptionFile } from '../../server/src/features/option-files/completion';
import { formatOptionFile } from '../../server/src/features/option-files/format';
import { hoverInOptionFile } from '../../server/src/features/option-files/hover';
import { defaultHints } from '../../server/src/features/option-files/inlay-hints';
import { foldsOf, outlineOf } from '../../server/src/features/option-files/outline';
import { SNIPPETS, snippetText } from '../../server/src/features/option-files/snippets';
import { optionFile } from '../support/project';

function complete(text) {
  const { file, cursor } = optionFile(text);
  const completions = completeInOptionFile(file, cursor);
  return (
    completions &&
    (completions.options?.map(({ name }) => name) ??
      completions.choices.map(({ value, note }) => (note ? `${value} (${note})` : value)))
  );
}

function hover(text, settings?) {
  const { file, cursor } = optionFile(text, settings);
  return hoverInOptionFile(file, cursor, MARKDOWN)?.text;
}

describe('completion', () => {
  test('common names come first, and those already set are left out', () => {
    expect(complete('$0').slice(0, 4).sort()).toEqual(['max_iter', 'mu_strategy', 'print_level', 'tol']);
    expect(complete('tol 1\n$0\nmax_iter 5\n')).not.toEqual(
      expect.arrayContaining([expect.stringMatching(/^(tol|max_iter)$/)]),
    );
    expect(complete('to$0l 1\n')).toContain('tol');
  });

  test('after resto. come the names that restoration reads', () => {
    expect(complete('tol 1\nresto.$0')).toContain('tol');
    expect(complete('resto.$0')).not.toContain('output_file');
  });

  test.each([
    ['mu_strategy $0\ntol 1\n', ['monotone (default)', "adaptive (MATPOWER's default)"]],
    ['hessian_approximation limited-m$0', ['exact (default)', 'limited-memory']],
    ['max_iter $0', ['3000 (default)', "250 (MATPOWER's default)"]],
    ['# to$0', undefined],
    ['tol 1 # ma$0', undefined],
    ['mu_strategy # $0', undefined],
    ['tol 1 $0', undefined],
  ])('%j', (text, expected) => {
    expect(complete(text)).toEqual(expected);
  });
});

describe('hover', () => {
  test.each([
    ['t$0ol 1', '`0 < tol` (greater than 0)'],
    ['bound_fr$0ac 0.1', '`0 < bound_frac ≤ 0.5` (greater than 0 and at most 0.5)'],
    ['max_iter 1$00', "MATPOWER's default: `250`"],
    ['resto.t$0ol 1', '(https://coin-or.github.io/Ipopt/OPTIONS.html#OPT_tol)'],
    ['mu_strategy adap$0tive', '· Barrier Parameter Update\n\n`adaptive`: '],
    ['linear_sol$0ver mumps', 'Default: depends on the build'],
    ['mehrotra_algorithm yes\nbound_p$0ush 1', 'Default in effect: `10`, since mehrotra_algorithm is yes'],
    ['max_iter 7\nresto.max_it$0er 1', 'Default in effect: `7`, the value of `max_iter`'],
    ['bound_push 0.5\nwarm_start_bound_p$0ush 1', 'Default in effect: `0.5`, the value of `bound_push`'],
  ])('%j', (text, expected) => {
    expect(hover(text)).toContain(expected);
  });

  test('an option that the manual omits has no link, and one that MATPOWER leaves alone no second default', () => {
    expect(hover('s$0b yes')).not.toMatch(/https|MATPOWER's default/);
  });

  test("the user's listing is shown as text", () => {
    const listing = 'mine                          ("[a](command:x)")\n   See [this](command:evil) <b>now</b> ``.\n';
    const text = hover(`mi$0ne 1\n//- mine.txt\n${listing}`, { optionsListing: 'mine.txt' });
    expect(text).toContain('See \\[this\\](command\\:evil) \\<b\\>now\\</b\\> \\`\\`.');
    expect(text).toContain('Default: `[a](command:x)`');
  });
});

test('the formatter aligns each paragraph, and leaves alone what it cannot be sure of', () => {
  const file = optionFile('  tol\t1e-3   # why\r\nmax_iter  5000 # more \r\n\r\nsb    yes  \r\na = 1\r\nx  1 y  2\r\n');
  expect(file.fixedBy({ edits: formatOptionFile(file.file) })).toBe(
    'tol      1e-3 # why\r\nmax_iter 5000 # more \r\n\r\nsb yes\r\na = 1\r\nx  1 y  2\r\n',
  );
});

test('the outline and the folds follow the paragraphs', () => {
  const { file } = optionFile('# About\n# this file\n\n# --- Limits ---\n#tol 1\nmax_iter 5\ntol 1e-3\n\nsb yes\n');
  expect(outlineOf(file)).toMatchObject([
    { name: 'Limits', children: [{ name: 'max_iter', detail: '5' }, { name: 'tol' }] },
    { name: 'sb' },
  ]);
  expect(foldsOf(file)).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 3, endLine: 6, kind: 'region' },
  ]);
});

test('an inlay hint gives the default in effect', () => {
  const { file } = optionFile('hessian_approximation limited-memory\nmu_strategy monotone\n');
  expect(defaultHints(file, { start: 0, end: 99 }).map(({ label }) => label)).toEqual([
    'default exact',
    'default adaptive',
  ]);
});

test.each(SNIPPETS)('the snippet $label passes the check on every version', (snippet) => {
  for (const version of SERIES) expect(optionFile(snippetText(snippet, false), { version }).problems).toEqual([]);
});

test('a value completed before a comment does not touch it', () => {
  const { file, cursor } = optionFile('mu_strategy $0# why\n');
  expect(completeInOptionFile(file, cursor).separator).toBe(' ');
});
