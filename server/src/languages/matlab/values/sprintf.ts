import { formatExponential, formatFixed, formatGeneral } from '../../../text/c-numbers';
import { LIMITS } from '../../../text/limits';
import { unescape } from '../syntax/strings';
import type { Known } from './value';

const CONVERSION = /%(?:%|([-+ 0]*)(\d{0,3})(?:\.(\d{0,2}))?l?([diufegscEG]))|(%)/g;

function formatNumber(value: number, conversion: string, precision: number | undefined): string | undefined {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'Inf');
  if ((precision ?? 0) > 30) return undefined;
  const sign = Object.is(value, -0) ? '-' : '';
  switch (conversion) {
    case 'f':
      return Math.abs(value) < 1e21 ? sign + formatFixed(value, precision ?? 6) : undefined;
    case 'e':
      return sign + formatExponential(value, precision ?? 6);
    case 'g':
      return sign + formatGeneral(value, Math.max(1, precision ?? 6));
    case 's':
    case 'c':
      return Number.isInteger(value) && value >= 0 && value < 128 ? String.fromCharCode(value) : undefined;
    default:
      // MATLAB and Octave print a fraction, or a negative zero, differently under %d.
      return Number.isSafeInteger(value) && !sign && precision === undefined ? String(value) : undefined;
  }
}

function pad(body: string, flags: string, width: number, isNumber: boolean): string {
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const signed = isNumber && !body.startsWith('-') ? plus + body : body;
  if (flags.includes('-')) return signed.padEnd(width);
  if (!flags.includes('0') || !/\d/.test(body) || !isNumber) return signed.padStart(width);
  const sign = /^[-+ ]?/.exec(signed)?.[0] ?? '';
  return sign + signed.slice(sign.length).padStart(width - sign.length, '0');
}

function convert(
  item: string | number,
  [, flags = '', width, digits, letter = '']: RegExpExecArray,
): string | undefined {
  const precision = digits === undefined ? undefined : Number(digits);
  const conversion = letter.toLowerCase();
  if (typeof item === 'string')
    return conversion === 's' ? pad(item.slice(0, precision), flags, Number(width), false) : undefined;
  const body = formatNumber(item, conversion, precision);
  if (body === undefined) return undefined;
  return pad(letter === conversion ? body : body.replace('e', 'E'), flags, Number(width), !'sc'.includes(conversion));
}

/** Undefined for the corners where MATLAB and Octave differ, and for a result past the size limit. */
export function sprintf(template: string, args: readonly Known[]): string | undefined {
  const items = args.flatMap<string | number | undefined>((arg) => {
    if (arg.kind === 'text') return [arg.text];
    return arg.kind === 'numeric' && arg.items.length > 0 ? arg.items : [undefined];
  });
  const format = unescape(template);
  let result = '';
  let used = 0;
  do {
    const usedBefore = used;
    let done = 0;
    for (const match of format.matchAll(CONVERSION)) {
      const item = match[0] === '%%' ? undefined : items[used++];
      const piece = match[0] === '%%' ? '%' : item === undefined || match[5] ? undefined : convert(item, match);
      if (piece === undefined || result.length > LIMITS.valueElements) return undefined;
      result += format.slice(done, match.index) + piece;
      done = match.index + match[0].length;
    }
    result += format.slice(done);
    if (used === usedBefore) return items.length === 0 ? result : undefined;
  } while (used < items.length);
  return result;
}
