/** The one place where a value is judged, whether it came from a file or from a script. */
import { strtod, strtol, toSixDigits } from '../text/c-numbers';
import { isOutside } from './interval';
import { allowedValue, type Option, type Stored } from './option';

export type Offered =
  /** From an option file, where the option's type decides how the text is read. */
  | { readonly form: 'token'; readonly text: string }
  /** From a program, after its host's own conversion. */
  | { readonly form: 'string'; readonly text: string }
  | { readonly form: 'real'; readonly value: number; readonly loss?: Loss }
  | { readonly form: 'integer'; readonly value: number; readonly loss?: Loss }
  /** Of a type that the host cannot hand over. `meant` is what it stands for: "5" for int32(5). */
  | { readonly form: 'refused'; readonly meant?: string };

export type Loss = 'wrapped' | 'truncated' | 'rounded' | 'nan' | 'first-element';

export type Verdict =
  | { readonly fault?: undefined; readonly stored: Stored; readonly loss?: Loss }
  | { readonly fault: 'wrong-type' | 'not-allowed'; readonly loss?: undefined }
  | { readonly fault: 'out-of-range'; readonly read: number; readonly loss?: Loss };

const WRONG_TYPE: Verdict = { fault: 'wrong-type' };

// Ipopt only asks that the number be followed by a space or by the end of the C string.
function endsNumber(text: string, length: number): boolean {
  return /^[\0 \t-\r]?$/.test(text.charAt(length));
}

function judgeReal(option: Option, value: number, loss?: Loss): Verdict {
  if (option.range && isOutside(option.range, value)) return { fault: 'out-of-range', read: value };
  if (Number.isNaN(value)) return { stored: 'nan', loss: 'nan' };
  if (!Number.isFinite(value)) return { stored: value > 0 ? 'inf' : '-inf' };
  const stored = toSixDigits(value);
  const landsOnBound = stored !== value && (stored === option.range?.lower || stored === option.range?.upper);
  return { stored, loss: loss ?? (landsOnBound ? 'rounded' : undefined) };
}

function judgeInteger(option: Option, value: number, loss: Loss | undefined): Verdict {
  if (option.range && isOutside(option.range, value)) return { fault: 'out-of-range', read: value, loss };
  return { stored: value, loss };
}

function judgeString(option: Option, text: string): Verdict {
  return !option.values || allowedValue(option, text) !== undefined ? { stored: text } : { fault: 'not-allowed' };
}

function readToken(option: Option, text: string): Verdict {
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

/** A file's value is judged several times at each keystroke, and seldom changes between them. */
const lastTokens = new WeakMap<Option, { readonly text: string; readonly verdict: Verdict }>();

function judgeToken(option: Option, text: string): Verdict {
  const last = lastTokens.get(option);
  if (last?.text === text) return last.verdict;
  const verdict = readToken(option, text);
  lastTokens.set(option, { text, verdict });
  return verdict;
}

export function judge(option: Option, offered: Offered): Verdict {
  switch (offered.form) {
    case 'token':
      return judgeToken(option, offered.text);
    case 'string':
      return option.type === 'string' || option.type === 'any' ? judgeString(option, offered.text) : WRONG_TYPE;
    case 'real':
      return option.type === 'number' || option.type === 'any'
        ? judgeReal(option, offered.value, offered.loss)
        : WRONG_TYPE;
    case 'integer':
      return option.type === 'integer' || option.type === 'any'
        ? judgeInteger(option, offered.value, offered.loss)
        : WRONG_TYPE;
    case 'refused':
      return WRONG_TYPE;
  }
}

export function acceptsToken(option: Option, text: string): boolean {
  return judgeToken(option, text).fault === undefined;
}
