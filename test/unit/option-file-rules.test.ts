import { describe, expect, test } from 'vitest';
import { optionFile } from '../support/project';

const AFTER = 'print_level 99\n';
const STILL_CHECKED = 'error out-of-range: 99';

describe('one slip gives one diagnostic, and the next line is still checked', () => {
  test.each([
    ['tol = 1e-3', 'error separator: =', 'tol 1e-3'],
    ['tol=1e-3', 'error separator: =', 'tol 1e-3'],
    ['tol: 1e-3', 'error separator: :', 'tol 1e-3'],
    ['tol,1e-3', 'error separator: ,', 'tol 1e-3'],
    ['"tol"="1e-3"', 'error separator: =', '"tol" "1e-3"'],
    ['output_file = a.log', 'error separator: =', 'output_file a.log'],
    ['tol 1e-3;', 'error trailing-punctuation: ;', 'tol 1e-3'],
    ['tol 1e-3, max_iter 5', 'error trailing-punctuation: ,', 'tol 1e-3 max_iter 5'],
    ['tol 1e-3;# c', 'error trailing-punctuation: ;', 'tol 1e-3 # c'],
    ['output_file a.log;', 'warning trailing-punctuation: ;', 'output_file a.log'],
    ['% tol = 1', 'error foreign-comment: %', '# tol = 1'],
    ['* title', 'error foreign-comment: *', '# title'],
    ['; title', 'error foreign-comment: ;', '# title'],
    ['tol 1e-3 // why', 'error foreign-comment: //', 'tol 1e-3 # why'],
    ['tol 1e-3! why', 'error foreign-comment: !', 'tol 1e-3 # why'],
    ['tol 1e-3 ; very tight', 'error foreign-comment: ;', 'tol 1e-3 # very tight'],
    ['tol 1e-3; very tight', 'error foreign-comment: ;', 'tol 1e-3 # very tight'],
    ['tol 1e-3 /* why */', 'error foreign-comment: /*', 'tol 1e-3 # why'],
    ['max_iter 5 %3000', 'error foreign-comment: %', 'max_iter 5 #3000'],
    ['output_file a.log% why', 'warning foreign-comment: %', 'output_file a.log # why'],
    ['Winter study 2', 'error stray-text: Winter study 2', '# Winter study 2'],
    ['tol 1e-3#why not', 'error touching-comment: #', 'tol 1e-3 #why not'],
    ['output_file a.log# why', 'error touching-comment: #', 'output_file a.log # why'],
    ["mu_strategy 'adaptive'", "error wrong-quotes: 'adaptive'", 'mu_strategy adaptive'],
    ["'tol' 1e-3", "error wrong-quotes: 'tol'", 'tol 1e-3'],
    ['output_file “a b.log”', 'error wrong-quotes: “a b.log”', 'output_file "a b.log"'],
    ["output_file 'a.log'", "warning wrong-quotes: 'a.log'", 'output_file a.log'],
    ['tol 0,001', 'error decimal-comma: 0,001', 'tol 0.001'],
    ['tol 1,5e-3', 'error decimal-comma: 1,5e-3', 'tol 1.5e-3'],
    ['print_user_options true', 'error yes-no: true', 'print_user_options yes'],
    ['print_user_options "OFF"', 'error yes-no: "OFF"', 'print_user_options "no"'],
    ['print_user_options 1', 'error yes-no: 1', 'print_user_options yes'],
    ['max_iter 1e3', 'error integer-notation: 1e3', 'max_iter 1000'],
    ['max_iter 10.0', 'error integer-notation: 10.0', 'max_iter 10'],
    ['TOL 1e-3', 'error name-case: TOL', 'tol 1e-3'],
    ['resto.Max_Iter 5', 'error name-case: Max_Iter', 'resto.max_iter 5'],
    ['tol\u00a01e-3', 'error invisible-character: \u00a0', 'tol 1e-3'],
    ['tol 1e-3\u200b', 'error invisible-character: \u200b', 'tol 1e-3'],
    ['tol 1e−3', 'error unicode-minus: 1e−3', 'tol 1e-3'],
    [
      'hessian_approximation limited–memory',
      'error unicode-minus: limited–memory',
      'hessian_approximation limited-memory',
    ],
    [
      'output_file C:\\My Runs\\a.log # c',
      'error unquoted-path: C:\\My Runs\\a.log',
      'output_file "C:\\My Runs\\a.log" # c',
    ],
    ['output_file "a.log', 'error unclosed-quote: "a.log', 'output_file "a.log"'],
    ['output_file ""', 'error empty-string: ""', ''],
    ['Ipopt options', 'error stray-text: Ipopt options', '# Ipopt options'],
    ['[ipopt]', 'error stray-text: [ipopt]', '# [ipopt]'],
    ['=========', 'error stray-text: =========', '# ========='],
  ])('%j', (line, problem, fixed) => {
    // Only a file that fails makes an error of a slip, so one bad line goes first.
    const file = optionFile(`${AFTER}${line}\n${AFTER.replace('print', 'file_print')}`);
    expect(file.problems).toEqual([STILL_CHECKED, problem, STILL_CHECKED]);
    expect(file.fixAll().split('\n')[1]).toBe(fixed);
  });

  test.each([
    ['max_iters 5', 'error unknown-option: max_iters', ['max_iter']],
    ['max iter 5', 'error unknown-option: max iter', ['max_iter']],
    ['max_iterations 5', 'error unknown-option: max_iterations', ['max_iter']],
    ['tolerance 1e-3', 'error unknown-option: tolerance', ['tol']],
    ['frobnicate_it 1 2 3', 'error unknown-option: frobnicate_it', []],
    ['max_iter', 'error missing-value: max_iter', ['3000']],
    ['max_iter tol 1e-3', 'error missing-value: max_iter', ['3000']],
    ['max_iter 1,000', 'error integer-notation: 1,000', ['1000', '1']],
    ['max_iter 2.5', 'error wrong-type: 2.5', ['3', '3000']],
    ['max_cpu_time 1,000', 'error decimal-comma: 1,000', ['1.000', '1000']],
    ['tol 10^-6', 'error wrong-type: 10^-6', ['1e-6', '1e-8']],
    ['tol 2*10^-6', 'error wrong-type: 2*10^-6', ['2e-6']],
    ['tol 1e -6', 'error wrong-type: 1e -6', ['1e-6']],
    ['tol 1e-6.', 'error wrong-type: 1e-6.', ['1e-6']],
    ['tol 1%', 'error wrong-type: 1%', ['0.01']],
    ['mu_init 0, 5', 'error wrong-type: 0, 5', ['0.5']],
    ['obj_scaling_factor - 1', 'error wrong-type: - 1', ['-1']],
    ['max_cpu_time 60*60 # an hour', 'error wrong-type: 60*60', ['3600']],
    ['max_cpu_time 60 * 60', 'error foreign-comment: *', ['#']],
    ['max_cpu_time 10min', 'error wrong-type: 10min', ['600']],
    ['max_cpu_time 1,000,000', 'error wrong-type: 1,000,000', ['1000000']],
    ['max_iter 1e10', 'error wrong-type: 1e10', ['2147483647']],
    ['max_iter 2.500', 'error integer-notation: 2.500', ['2500']],
    ['max_iter 1,00', 'error integer-notation: 1,00', ['1']],
    ['nlp_scaling_method off', 'error invalid-value: off', ['none']],
    ['Max Iterations 500', 'error stray-text: Max Iterations 500', ['comment']],
    ['Solver MA57', 'error stray-text: Solver MA57', ['comment']],
    ['Maxiter', 'error stray-text: Maxiter', ['comment']],
    ['tol 1e-3; maxiter 5', 'error foreign-comment: ;', ['#']],
    ['/* never closed', 'error foreign-comment: /*', ['#']],
    ['tol 0', 'error out-of-range: 0', ['1e-8']],
    ['max_iter 2147483648', 'error out-of-range: 2147483648', ['2147483647', '3000']],
    ['hessian_approximation limited memory', 'error invalid-value: limited memory', ['limited-memory']],
    ['alpha_for_y bound_mult', 'error other-version: bound_mult', ['bound-mult']],
    ['max_iter 10 000', 'error stray-text: 000', ['comment']],
    ['set tol 1e-3', 'error stray-text: set tol 1e-3', ['comment']],
  ])('%j has no sure fix', (line, problem, offered) => {
    const text = `${line}\n${AFTER}`;
    const file = optionFile(text);
    const edits = file.diagnostics[0].fixes.filter(({ action, title }) => !action && !title.startsWith('Remove'));
    expect(file.problems).toEqual([problem, STILL_CHECKED]);
    expect(edits.map(({ title }) => title.split(' ').at(-1)).slice(0, Math.max(1, offered.length))).toEqual(offered);
    expect(file.fixAll()).toBe(text);
  });
});

test.each([
  'tol 1e-3 max_iter 5\n',
  'tol\n# why\n1e-3\n',
  'output_file\na.log\n',
  '"tol" "1e-3"\r\n',
  'mu_strategy ADAPTIVE\nRESTO.tol 1.d-3\n',
  'output_file "my runs/a#1.log" # c\n',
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
    ['mehrotra_algorithm yes\nmu_strategy adaptive\nmu_oracle loqo', 'error conflicting-options: mu_oracle loqo'],
    [
      'mehrotra_algorithm yes\nmu_strategy monotone\nmu_oracle probing',
      'error conflicting-options: mu_strategy monotone',
    ],
    ['mehrotra_algorithm yes', 'hint conflicting-options: mehrotra_algorithm yes'],
    ['max_refinement_steps 0', 'hint conflicting-options: max_refinement_steps 0'],
    ['min_refinement_steps 3\nmax_refinement_steps 2', 'error conflicting-options: min_refinement_steps 3'],
    [
      'min_refinement_steps 3\nresto.max_refinement_steps 2\nmax_refinement_steps 4',
      'warning conflicting-options: resto.max_refinement_steps 2',
    ],
    ['linear_solver mumps\nmumps_pivtol 0.1\nmumps_pivtolmax 0.01', 'error conflicting-options: mumps_pivtolmax 0.01'],
    ['resto.line_search_method cg-penalty', 'warning conflicting-options: resto.line_search_method cg-penalty'],
    ['linear_solver custom', 'hint conflicting-options: linear_solver custom'],
    ['mu_oracle loqo', 'hint no-effect: mu_oracle loqo'],
    ['linear_solver mumps\nma57_pre_alloc 2', 'warning no-effect: ma57_pre_alloc 2'],
    ['warm_start_init_point yes\nslack_bound_push 0.1', 'warning no-effect: slack_bound_push 0.1'],
    ['mu_strategy adaptive\nadaptive_mu_kkt_norm_type 1-norm', 'warning no-effect: adaptive_mu_kkt_norm_type 1-norm'],
  ])('%j', (text, problem) => {
    expect(optionFile(`${text}\n`).problems).toEqual([problem]);
  });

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
