import { describeInterval } from '../../catalog/interval';
import { acceptsToken } from '../../catalog/judge';
import { LARGEST_INTEGER } from '../../catalog/number-guesses';
import { showValue } from '../../catalog/option';
import type { Rule } from '../rule';
import { changeValue } from './fixes';

export const outOfRange: Rule = {
  code: 'out-of-range',
  severity: 'error',
  explanation: 'The number is outside the range of the option. A strict bound is itself outside.',
  example: { language: 'ipopt', text: 'print_level 13\n', fixed: 'print_level 12\n' },
  checkAssignment({ option, value }) {
    if (!option?.range || value?.verdict?.fault !== 'out-of-range') return undefined;
    const { range } = option;
    const { read, loss } = value.verdict;
    const isTooLow = read <= range.lower;
    const isWrapped = loss === 'wrapped';
    const needed = `${option.name} must be ${describeInterval(range)}`;
    const fault = isWrapped
      ? `${value.shown} does not fit in a 32-bit integer. It becomes ${read}, but ${needed}`
      : `${needed}, but it is ${showValue(read)}`;
    const nearest = isWrapped ? Math.min(LARGEST_INTEGER, range.upper) : isTooLow ? range.lower : range.upper;
    const guesses = new Set([nearest, option.default].map(showValue).filter((guess) => acceptsToken(option, guess)));
    return {
      at: value.at,
      severity: value.consequence().severity,
      message: `${fault}. ${value.consequence().outcome}`,
      fixes: [...guesses].flatMap((guess) => changeValue(option, value, guess)),
    };
  },
};
