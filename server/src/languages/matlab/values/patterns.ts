/** What is known of a text that is only partly known, such as ['run_' datestr(now) '.csv']. It tells which files it may name. */
import { alternatives, type Value } from './value';

const LONGEST_PART = 300;

/** The text itself, with * for what only a run can tell. */
export function patternOf(value: Value): string {
  return value.kind === 'text' ? value.text : ((value.kind === 'unknown' ? value.pattern : undefined) ?? '*');
}

export function patternsOf(value: Value): string[] {
  return alternatives(value).map(patternOf);
}

/** An unknown `result` keeps the start and the end of `pattern`. */
export function withPattern(result: Value, pattern: () => string): Value {
  if (result.kind !== 'unknown') return result;
  const parts = pattern().split('*');
  const start = parts[0]?.slice(0, LONGEST_PART) ?? '';
  const end = parts.at(-1)?.slice(-LONGEST_PART) ?? '';
  return parts.length > 1 && start + end !== '' ? { ...result, pattern: `${start}*${end}` } : result;
}
