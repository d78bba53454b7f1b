import fc from 'fast-check';
import { showDefault } from '../../server/src/catalog/option';

/** Fixed, so that a failure can be had again. SEED and RUNS explore further. */
export const seeded = (runs) => ({
  seed: Number(process.env.SEED ?? 20_240_229),
  numRuns: Number(process.env.RUNS ?? runs),
});

const joined = (parts, maxLength) => fc.array(parts, { maxLength, size: 'max' }).map((list) => list.join(''));

const ODD_NUMBERS =
  `0 1 -1 +010 1e3 10.0 1.d-3 1D2 .5 5. 1e 1e+ 0x10 0x1d 0x1p-4 0x.8p1 0x 0xp1 inf -inf Infinity infinit nan -nan NaN(x)
  nan( 1e999 1e-999 1e-320 -0 1234565 1234575 0.9999999 2147483647 2147483648 4294967301 -4294967295 99999999999999999999
  1,5 1,000 true YES no 1e−3`.split(/\s+/);

const numbers = fc.oneof(
  fc.constantFrom(...ODD_NUMBERS),
  fc.double({ noNaN: true, min: 0, max: 1e9 }).map(String),
  fc.nat(9_999_999).map((n) => `${n / 8}`),
  fc.nat(15).map(String),
);

function settings(options) {
  return fc.constantFrom(...options).chain((option) => {
    const valid = fc.constantFrom(...(option.values ?? [option.default === '' ? 'out.log' : showDefault(option)]));
    return fc.tuple(fc.constant(option.name), valid);
  });
}

/** Files that are mostly right, with the slips and oddities of real ones. */
export function optionFiles(options) {
  const rarely = (usual, ...odd) => fc.oneof({ weight: 10, arbitrary: fc.constant(usual) }, fc.constantFrom(...odd));
  const quote = rarely(['', ''], ['"', '"'], ['"', '"'], ["'", "'"], ['"', ''], ['""', ''], ['“', '”'], ['" ', ' x"']);
  const line = fc
    .record({
      setting: settings(options),
      lead: rarely('', ' ', '\t', '# ', '% ', 'resto.', 'X.', '#', '😀 ', 'Title of the file\n', '"'),
      odd: fc.option(numbers, { freq: 2 }).chain((number) => rarely(null, number, number, number, '')),
      nameQuote: quote,
      valueQuote: quote,
      gap: rarely(' ', '\t', '   ', '\n', ' = ', '=', ': ', '\u00a0', ' #c\n', '\f'),
      end: rarely(
        '\n',
        '\r\n',
        '\r\n',
        ' ',
        '',
        '\r',
        ';\n',
        ' # é😀\n',
        '#c\n',
        '\v',
        '\n\n',
        ' % c\n',
        ' and more\n',
      ),
    })
    .map(({ setting: [name, value], lead, odd, nameQuote, valueQuote, gap, end }) =>
      [lead, nameQuote.join(name), gap, valueQuote.join(odd ?? value), end].join(''),
    );
  const number = fc.tuple(
    fc.constantFrom('tol', 'obj_scaling_factor', 'max_iter', 'tau_min', 'accept_after_max_steps'),
    numbers,
  );
  return joined(
    fc.oneof(
      { weight: 3, arbitrary: line },
      number.map((pair) => `${pair.join(' ')}\n`),
    ),
    5,
  );
}

export const optionFileNoise = joined(
  fc.oneof(
    fc.constantFrom(...'tol max_iter output_file mu_strategy adaptive 1e-3 5 resto. yes a.txt'.split(' ')),
    fc.constantFrom(
      ' ',
      ' ',
      ' ',
      '\n',
      '\n',
      '\r\n',
      '\r',
      '"',
      "'",
      '#',
      '=',
      ':',
      ';',
      ',',
      '%',
      '//',
      '\u00a0',
      '\ufeff',
      '😀',
      '“',
    ),
    fc.string({ unit: 'binary', maxLength: 2 }),
  ),
  20,
);

const MATLAB_PIECES =
  `if else elseif end for while switch case otherwise try catch function return break classdef methods arguments do until
  endif ( ) [ ] { } ' " , ; : = == + - * ^ . ... @ ~ ! % %{ %} # ++ 1 1e-6 x mpopt .ipopt .opts .tol .max_iters mpoption( runopf(
  struct( ipopt_options eval( 'ipopt.opts.tol' 'opf.ac.solver','IPOPT' 'ipopt.opt' rand {:} clear 😀`.split(/\s+/);

export const scriptNoise = joined(
  fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...MATLAB_PIECES) },
    {
      weight: 3,
      arbitrary: fc.constantFrom(
        ' ',
        '\n',
        '\r\n',
        ";\nmpopt = mpoption('ipopt.opts.max_iters', 1.5);\n",
        '\nmpopt.ipopt.opts.tol = ',
      ),
    },
    fc.string({ unit: 'binary', maxLength: 2 }),
  ),
  30,
);
