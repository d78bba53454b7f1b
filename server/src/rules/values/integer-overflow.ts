import { LARGEST_INTEGER } from '../../catalog/number-guesses';
import type { Option } from '../../catalog/option';
import { lossRule } from './loss-rule';

function largestFor({ range }: Option): number {
  return Math.min(LARGEST_INTEGER, range?.upper ?? LARGEST_INTEGER);
}

export const integerOverflow = lossRule({
  code: 'integer-overflow',
  loss: 'wrapped',
  explanation:
    'An integer wraps to 32 bits before its range is checked, so a huge one can pass as a quite different number.',
  example: { language: 'ipopt', text: 'max_iter 10000000000\n', fixed: 'max_iter 2147483647\n' },
  message: (option, written, stored) =>
    `${written} does not fit in 32 bits, so Ipopt stores ${stored} for ${option.name}. Its largest value is ${largestFor(option)}.`,
  replacement: largestFor,
});
