import { toSixDigits } from '../text/c-numbers';
import { asciiLower } from '../text/wording';
import type { Interval } from './interval';

/** A value as Ipopt stores it. Infinities and NaN are the strings that C prints for them. */
export type Stored = number | string;

export interface Description {
  readonly summary: string;
  readonly description: string;
  readonly values?: Readonly<Record<string, string>>;
}

/** One option, as one release of Ipopt has it. */
export interface Option {
  readonly name: string;
  readonly category: string;
  /** 'any' is for a name that the user vouches for, of which nothing else is known. */
  readonly type: 'number' | 'integer' | 'string' | 'any';
  readonly default: Stored;
  readonly defaultVaries?: boolean;
  readonly range?: Interval;
  /** Absent when a string option takes any text. */
  readonly values?: readonly string[];
  /** The optional component without which a build does not know the name. */
  readonly onlyWith?: string;
  readonly valueRequires?: Readonly<Record<string, string>>;
  /** Whether restoration reads `resto.<name>`; undefined when we cannot tell. */
  readonly readInRestoration?: boolean;
  readonly advanced?: boolean;
  readonly inManual?: boolean;
  /** The title of the host that adds it to Ipopt's. */
  readonly addedBy?: string;
  /** All that we say of a host's option, in Markdown. */
  readonly summary?: string;
  /** Text from the user's own listing. It is not ours, so it is never Markdown. */
  readonly listedText?: Description;
}

export function takesAnyText(option: Option): boolean {
  return option.type === 'any' || (option.type === 'string' && !option.values);
}

function isYesNo({ values }: Option): boolean {
  return values?.length === 2 && values.includes('yes') && values.includes('no');
}

/** The allowed value that `text` spells, in any letter case. */
export function allowedValue(option: Option, text: string): string | undefined {
  const wanted = asciiLower(text);
  return option.values?.find((value) => value === wanted || asciiLower(value) === wanted);
}

export function describeType(option: Option): string {
  if (option.type === 'number') return 'real';
  if (option.type === 'integer') return 'integer';
  if (isYesNo(option)) return 'yes/no';
  return option.values ? 'choice' : 'text';
}

function inPowersOfTen(value: number): string {
  return toSixDigits(value).toExponential().replace('e+', 'e');
}

/** A value as people write it: 1e-4, not 1e-04 or 0.0001. What fits an integer option keeps its plain digits. */
export function showValue(value: Stored): string {
  if (typeof value === 'string') return value === '' ? '""' : value;
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) <= 2 ** 31)) return String(value);
  return Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6 ? inPowersOfTen(value) : String(toSixDigits(value));
}

export function showDefault({ type, default: usual }: Option): string {
  return type === 'number' && typeof usual === 'number' && Math.abs(usual) >= 1e5
    ? inPowersOfTen(usual)
    : showValue(usual);
}

/** Ipopt ignores the letter case of a listed value, but not of a file name. */
export function sameValue(option: Option | undefined, a: Stored, b: Stored): boolean {
  return a === b || (option?.values !== undefined && asciiLower(String(a)) === asciiLower(String(b)));
}
