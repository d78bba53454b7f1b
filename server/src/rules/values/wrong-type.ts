import { acceptsToken } from '../../catalog/judge';
import { guessNumber, LARGEST_INTEGER } from '../../catalog/number-guesses';
import { showDefault, showValue, type Option } from '../../catalog/option';
import { listed } from '../../text/wording';
import type { Rule } from '../rule';
import { changeValue } from './fixes';
import { habitOf } from './habit-rule';

function expected({ type, values }: Option, isFile: boolean): string {
  if (type === 'integer') return 'an integer';
  if (type === 'number') return 'a number';
  if (type === 'any') return 'a number or text';
  return values ? `${isFile ? '' : 'the text '}${listed(values, 'or')}` : 'text';
}

export const wrongType: Rule = {
  code: 'wrong-type',
  severity: 'error',
  explanation:
    'The value is not of the kind that the option takes. Ipopt evaluates no expressions, so `10^-6` is not a number in a file.',
  example: { language: 'ipopt', text: 'max_iter many\n', fixed: 'max_iter 3000\n' },
  checkAssignment(assignment) {
    const { option, value } = assignment;
    if (!option || value?.verdict?.fault !== 'wrong-type' || habitOf(assignment)) return undefined;
    const text = 'text' in value.offered ? value.offered.text : '';
    const number = option.type === 'integer' || option.type === 'number' ? guessNumber(option, text) : undefined;
    const limit = option.type === 'integer' && number === LARGEST_INTEGER ? ` The largest integer is ${number}.` : '';
    const guesses = [
      number === undefined ? '' : option.type === 'integer' ? String(number) : showValue(number),
      option.default === '' ? '' : showDefault(option),
    ];
    return {
      at: value.at,
      severity: value.consequence().severity,
      message: `${option.name} takes ${expected(option, value.offered.form === 'token')}, not ${value.shown}. ${value.consequence().outcome}${limit}`,
      fixes: [...new Set(guesses)]
        .filter((guess) => guess && acceptsToken(option, guess))
        .flatMap((guess) => changeValue(option, value, guess)),
    };
  },
};
