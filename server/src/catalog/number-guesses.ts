/** What the author of a refused number may have meant. None of it is sure enough to apply unasked. */
import type { Option } from './option';

export const LARGEST_INTEGER = 2 ** 31 - 1;

const LONGEST_NUMBER = 60;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i;
const SECONDS_PER_UNIT: readonly (readonly [RegExp, number])[] = [
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^(?:m|mins?|minutes?)$/i, 60],
  [/^(?:h|hrs?|hours?)$/i, 3600],
];

function scaleOf(unit: string, { name }: Option): number {
  if (unit === '' || unit === '.') return 1;
  if (unit === '%') return 0.01;
  return name.endsWith('_time') ? (SECONDS_PER_UNIT.find(([pattern]) => pattern.test(unit))?.[1] ?? NaN) : NaN;
}

function valueOfFactor(factor: string, option: Option): number {
  const [, power] = /^10\^\(?([+-]?\d+)\)?$/.exec(factor) ?? [];
  if (power) return Number(`1e${power}`);
  const [digits] = NUMBER.exec(factor) ?? [];
  return digits ? Number(digits) * scaleOf(factor.slice(digits.length), option) : NaN;
}

/** Reads products, powers of ten, units of time, percentages, grouped digits and stray spaces. */
export function guessNumber(option: Option, text: string): number | undefined {
  if (text.length > LONGEST_NUMBER || /\d\s+\d/.test(text)) return undefined;
  const compact = text.replace(/\s/g, '').replaceAll('**', '^');
  const isGrouped = /^[1-9]\d{0,2}(?:(?:,\d{3}){2,}|(?:[_']\d{3})+)$/.test(compact);
  const factors = (isGrouped ? compact.replace(/\D/g, '') : compact.replace(',', '.')).split('*');
  const product = factors.reduce((sofar, factor) => sofar * valueOfFactor(factor, option), 1);
  if (!Number.isFinite(product)) return undefined;
  return option.type === 'integer' ? Math.min(LARGEST_INTEGER, Math.round(product)) : Number(product.toPrecision(12));
}
