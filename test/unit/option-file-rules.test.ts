import { describe, expect, test } from 'vitest';
import { optionFile } from '../support/project';

test.each([
  'tol 1e-3 max_iter 5\n',
  'tol\n# why\n1e-3\n',
  'output_file\na.log\n',
  '"tol" "1e-3"\r\n',
  'mu_strategy ADAPTIVE\nRESTO.tol 1.d-3\n',
  'output_file "my runs/a#1.log" # c\n//- my runs/earlier.log\n',
  'output_file //server/share/a#b.log\n',
  'output_file résumé.log\n',
  'tol 1\nacceptable_tol 1e-9\nmax_cpu_time 1234567\n',
  'tol 1e-3',
  '',
])('%j raises no alarm', (text) => {
  expect(optionFile(text).problems).toEqual([]);
});

test.each([
  ['%{\nmax_iter 5\n%}\ntol 1\n', '#\n# max_iter 5\ntol 1\n'],
  ['/* old\r\nmax_iter 5\r\n*/\r\ntol 1\r\n', '# old\r\n# max_iter 5\r\ntol 1\r\n'],
  ['/* max_iter 5 */ tol 1\n', '# max_iter 5\n tol 1\n'],
])('the block comment of %j is one slip, and what it hides stays hidden', (text, fixed) => {
  expect(optionFile(text).diagnostics.map(({ code }) => code)).toEqual(['foreign-comment']);
  expect(optionFile(text).fixAll()).toBe(fixed);
  expect(optionFile(fixed).stored).toEqual({ tol: 1 });
});

test('a slip that Ipopt survives is a warning that says what is stored', () => {
  expect(optionFile('tol=1e-3\n').problems).toEqual(['warning separator: =']);
  expect(optionFile('tol=1e-3\n').messages).toContain('Ipopt never sets tol.');
  expect(optionFile('output_file\ntol 1e-3\n').messages).toContain('Ipopt stores "tol" for output_file.');
});

describe('how the file is saved', () => {
  const text = '# réglages\ntol 1e-3\nmax_iter 5\n';
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`), 'error', 'byte-order mark'],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), 'error', 'UTF-16'],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16(), 'error', 'UTF-16'],
    ['CR line ends', Buffer.from(text.replaceAll('\n', '\r')), 'warning', 'lone CR'],
    ['CR line ends and no comment', Buffer.from('tol 1e-3\r'), 'information', 'lone CR'],
    ['binary data', Buffer.from([0x7f, 0x45, 0, 0, 32, 1, 0, 0xff, 10, 3]), 'error', 'not a text file'],
  ])('%s gives one diagnostic', (_, bytes, severity, cause) => {
    expect(optionFile(bytes).diagnostics).toMatchObject([
      { code: 'encoding', severity, message: expect.stringContaining(cause) },
    ]);
  });

  test('Latin-1 is fine', () => {
    expect(optionFile(Buffer.from(text, 'latin1'))).toMatchObject({
      problems: [],
      stored: { tol: 0.001, max_iter: 5 },
    });
  });
});

describe('versions', () => {
  test.each([
    ['max_wall_time 5', '3.13', 'added in 3.14.0'],
    ['file_append yes', '3.14.12', 'added in 3.14.13'],
    ['pardiso_out_of_core_power 1', '3.14', 'removed in 3.11.7'],
    ['print_options_latex_mode no', '3.13', 'renamed to print_options_mode in 3.13.0'],
    ['linear_solver pardisomkl', '3.12', 'In this release, write pardiso.'],
    ['neg_curv_test_tol 0', '3.11.9', 'must be greater than 0'],
    ['#ipopt-version 3.13\nmax_wall_time 5', '3.14', 'added in 3.14.0'],
    ['# ipopt-version: 3.12\n# ipopt-version: 3.13', '3.14', 'Only the first'],
    ['resto.linear_solver mumps', '3.14', 'loads and does nothing'],
  ])('%s on %s', (line, version, message) => {
    expect(optionFile(`${line}\n`, { version }).messages).toContain(message);
  });

  test.each([
    ['output_file a.log\nfile_append yes', '3.14.13'],
    ['neg_curv_test_tol 0', '3.11.10'],
    ['resto.linear_solver mumps', '3.13'],
    ['# ipopt-version: 3.14\nmax_wall_time 5', '3.8'],
  ])('%j is fine on %s', (text, version) => {
    expect(optionFile(`${text}\n`, { version }).problems).toEqual([]);
  });
});

describe('across options', () => {
  test.each([
    'hessian_approximation limited-memory\nmu_oracle loqo\nrecalc_y_feas_tol 1e-3',
    'mu_strategy monotone\nresto.mu_strategy adaptive\nmu_oracle loqo',
    'mu_strategy adaptive\nmu_linear_decrease_factor 0.5\ntau_min 0.9\nmu_min 10\nmu_max 1',
    'mu_strategy adaptive\nbound_mult_init_method mu-based\nmu_init 1',
    'mu_strategy adaptive\nmu_oracle loqo\nquality_function_norm_type 1-norm',
    'warm_start_init_point yes\nbound_push 0.1\nconstr_mult_init_max 1',
    'acceptable_iter 0\nacceptable_tol 1e-3',
    'nlp_scaling_method none\nobj_scaling_factor 2',
    'ma57_pre_alloc 2\nmumps_pivtol 0.5',
  ])('%j would be a wrong warning', (text) => {
    expect(optionFile(`${text}\n`).problems).toEqual([]);
  });

  test('mehrotra_algorithm gets the strategy that keeps it from crashing', () => {
    const file = optionFile('mehrotra_algorithm yes # fast\r\ntol 1e-3\r\n');
    expect(file.fixedBy(file.diagnostics[0].fixes[0])).toBe(
      'mehrotra_algorithm yes # fast\r\nmu_strategy adaptive\r\ntol 1e-3\r\n',
    );
  });
});

describe("the user's say", () => {
  test('a setting changes a severity, and a comment beats it for one line', () => {
    const text =
      'tol 0\ns_max 0 # ipopt-rule: out-of-range=hint\n# ipopt-rule: no-effect=off, out-of-range=off\nmu_init 0\nbound_push 0\n';
    const { diagnostics } = optionFile(text, { rules: { 'out-of-range': 'warning' } });
    expect(diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'hint', 'warning']);
  });

  test('a misspelt directive is reported', () => {
    expect(optionFile('tol 1 # ipopt-rule: no-efect=off\n').messages).toContain('Did you mean no-effect?');
  });

  test('extra names and values load', () => {
    const file = optionFile('my_knob 3\nlinear_solver mine\n', { extraOptions: ['my_knob', 'linear_solver=mine'] });
    expect(file).toMatchObject({ problems: [], loads: true, stored: { my_knob: '3', linear_solver: 'mine' } });
  });

  test.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary name', (name) => {
    expect(optionFile(`${name} 1\nlinear_solver ${name}\n`).diagnostics.map(({ code }) => code)).toEqual([
      'unknown-option',
      'invalid-value',
    ]);
  });
});
