/** How C reads and prints numbers. Ipopt's reader and MATLAB's sprintf both rest on it. */

const SPACE = '[ \\t-\\r]';
const REAL = new RegExp(
  `^${SPACE}*([+-]?)(?:0x(?=\\.?[\\da-f])([\\da-f]*)\\.?([\\da-f]*)(?:p([+-]?\\d+))?` +
    `|((?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[+-]?\\d+)?)|(inf(?:inity)?)|nan(?:\\(\\w*\\))?)`,
  'i',
);
const INTEGER = new RegExp(`^${SPACE}*([+-]?)0*(\\d+)`);
const LONG_MAX = 2n ** 63n - 1n;

interface Parsed<T> {
  readonly value: T;
  /** How many characters were read; 0 when there was no number. */
  readonly length: number;
}

export function strtod(text: string): Parsed<number> {
  const match = REAL.exec(text);
  if (!match) return { value: 0, length: 0 };
  const [all, sign, hexWhole, hexFraction = '', hexExponent = '0', decimal, infinity] = match;
  let size = infinity ? Infinity : Number(decimal);
  if (hexWhole !== undefined) size = fromHex(hexWhole + hexFraction, Number(hexExponent) - 4 * hexFraction.length);
  return { value: sign === '-' ? -size : size, length: all.length };
}

function fromHex(allDigits: string, exponent: number): number {
  const digits = allDigits.replace(/^0+/, '');
  if (digits === '') return 0;
  const kept = digits.slice(0, 20);
  const scale = exponent + 4 * (digits.length - kept.length);
  // In two steps, since 2 ** scale alone can overflow where the product does not.
  const half = Math.trunc(Math.max(-4000, Math.min(4000, scale)) / 2);
  return parseInt(kept, 16) * 2 ** half * 2 ** (scale - half);
}

/** Base 10, saturating as a 64-bit long does. */
export function strtol(text: string): Parsed<bigint> {
  const match = INTEGER.exec(text);
  if (!match) return { value: 0n, length: 0 };
  const [all, sign, digits = '0'] = match;
  const size = BigInt(digits.slice(0, 20));
  if (sign === '-') return { value: size > LONG_MAX ? -LONG_MAX - 1n : -size, length: all.length };
  return { value: size > LONG_MAX ? LONG_MAX : size, length: all.length };
}

// JavaScript rounds an exact tie away from zero; C rounds it to the even digit.
function withTiesToEven(print: (digits: number) => string, digits: number): string {
  if (!/5(?:e|$)/.test(print(digits + 1))) return print(digits);
  const [exact = '', exponent] = print(100).split('e');
  const cut = exact.indexOf('.') + 1 + digits;
  const kept = exact.slice(0, cut).replace(/\.$/, '');
  if (!/^50*$/.test(exact.slice(cut)) || !/[02468]$/.test(kept)) return print(digits);
  return exponent === undefined ? kept : `${kept}e${exponent}`;
}

/** printf's %e, for a finite number. */
export function formatExponential(value: number, decimals: number): string {
  return withTiesToEven((digits) => value.toExponential(digits), decimals).replace(/e([+-])(\d)$/, 'e$10$2');
}

/** printf's %f, for a number below 1e21. */
export function formatFixed(value: number, decimals: number): string {
  return withTiesToEven((digits) => value.toFixed(digits), decimals);
}

/** The number that printf's %g stands for. */
export function toSixDigits(value: number): number {
  // Most numbers are short already, and this spares them two slow conversions.
  const isShort = String(value).length <= 7 && Math.abs(value) < 1e6;
  return isShort ? value : Number(withTiesToEven((digits) => value.toExponential(digits), 5));
}

/** printf's %g, for a finite number. */
export function formatGeneral(value: number, significant = 6): string {
  const [mantissa = '', exponent = '0'] = formatExponential(value, significant - 1).split('e');
  const power = Number(exponent);
  const trim = (digits: string): string => (digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits);
  if (power < -4 || power >= significant) return `${trim(mantissa)}e${exponent}`;
  return trim(formatFixed(value, significant - 1 - power));
}
