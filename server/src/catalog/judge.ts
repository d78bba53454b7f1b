/** The one place where a value is judged, whether it came from a file or from a script. */
import { strtod, strtol, toSixDigits } from '../text/c-numbers';
import { isOutside } from './interval';
import { allowedValue, type Option, type Stored } from './option';

export type Offered =
  /** From an option file, where the option's type decides how the text is read. */
  | { readonly form: 'token'; readonly text: string }
  /** From a program, where the value has a type of its own. */
  | { readonly form: 'string'; readonly text: string }
  | { readonly form: 'double'; readonly value: number }
  | { readonly form: 'other'; readonly typeName: string; readonly value?: number };

export type Loss = 'wrapped' | 'truncated' | 'rounded' | 'nan';

export type Verdict =
  | { readonly fault?: undefined; readonly stored: Stored; readonly loss?: Loss }
  | { readonly fault: 'wrong-type' | 'not-allowed'; readonly loss?: undefined }
  | { readonly fault: 'out-of-range'; readonly read: number; readonly loss?: Loss };

const WRONG_TYPE: Verdict = { fault: 'wrong-type' };
const INT_MIN = -(2 ** 31);

// Ipopt only asks that the number be followed by a space or by the end of the C string.
function endsNumber(text: string, length: number): boolean {
  return /^[\0 \t-\r]?$/.test(text.charAt(length));
}

function judgeReal(option: Option, value: number): Verdict {
  if (option.range && isOutside(option.range, value)) return { fault: 'out-of-range', read: value };
  if (Number.isNaN(value)) return { stored: 'nan', loss: 'nan' };
  if (!Number.isFinite(value)) return { stored: value > 0 ? 'inf' : '-inf' };
  const stored = toSixDigits(value);
  const landsOnBound = stored !== value && (stored === option.range?.lower || stored === option.range?.upper);
  return { stored, loss: landsOnBound ? 'rounded' : undefined };
}

function judgeInteger(option: Option, value: number, loss: Loss | undefined): Verdict {
  if (option.range && isOutside(option.range, value)) return { fault: 'out-of-range', read: value, loss };
  return { stored: value, loss };
}

function judgeString(option: Option, text: string): Verdict {
  return !option.values || allowedValue(option, text) !== undefined ? { stored: text } : { fault: 'not-allowed' };
}

function judgeToken(option: Option, text: string): Verdict {
  if (option.type === 'number') {
    const { value, length } = strtod(text.replace(/d/gi, 'e'));
    if (!endsNumber(text, length)) return WRONG_TYPE;
    // C keeps the sign of a NaN, which JavaScript cannot hold.
    return Number.isNaN(value) && /^\s*-/.test(text) ? { stored: '-nan', loss: 'nan' } : judgeReal(option, value);
  }
  if (option.type !== 'integer') return judgeString(option, text);
  const { value, length } = strtol(text);
  if (!endsNumber(text, length)) return WRONG_TYPE;
  const wrapped = BigInt.asIntN(32, value);
  return judgeInteger(option, Number(wrapped), wrapped === value ? undefined : 'wrapped');
}

function judgeDouble(option: Option, value: number): Verdict {
  if (option.type === 'string') return WRONG_TYPE;
  if (option.type !== 'integer') return judgeReal(option, value);
  // A cast to int of anything that does not fit gives INT_MIN on x86.
  if (!(value > INT_MIN - 1 && value < -INT_MIN)) return judgeInteger(option, INT_MIN, 'wrapped');
  return judgeInteger(option, Math.trunc(value) + 0, Number.isInteger(value) ? undefined : 'truncated');
}

export function judge(option: Option, offered: Offered): Verdict {
  switch (offered.form) {
    case 'token':
      return judgeToken(option, offered.text);
    case 'string':
      return option.type === 'string' || option.type === 'any' ? judgeString(option, offered.text) : WRONG_TYPE;
    case 'double':
      return judgeDouble(option, offered.value);
    case 'other':
      return WRONG_TYPE;
  }
}

export function acceptsToken(option: Option, text: string): boolean {
  return judgeToken(option, text).fault === undefined;
}
