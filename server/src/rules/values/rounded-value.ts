import { lossRule } from './loss-rule';

export const roundedValue = lossRule({
  code: 'rounded-value',
  loss: 'rounded',
  explanation:
    'Ipopt checks the range, then stores six significant digits. This is reported only where rounding puts the value on a bound of its range.',
  example: { language: 'ipopt', text: 'tau_min 0.9999999\n', fixed: 'tau_min 0.999999\n' },
  message: ({ name }, written, stored) =>
    `Ipopt keeps six digits, so ${written} becomes ${stored}, the very bound of ${name}. Write at most six digits.`,
  // The nearest six-digit number inside the range.
  replacement: ({ range }, stored) => {
    const bound = Number(stored);
    const isUpper = bound === range?.upper;
    const magnitude = Math.floor(Math.log10(Math.abs(bound) * (isUpper === bound > 0 ? 0.999999 : 1)));
    return bound + (isUpper ? -1 : 1) * 10 ** (magnitude - 5);
  },
});
