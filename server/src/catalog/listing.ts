import { parseInterval, type Interval } from './interval';
import type { Description, Stored } from './option';

/** One option in the output of `ipopt --print-options`. */
export interface ListedOption {
  readonly name: string;
  readonly category: string;
  /** 'unsure' is an integer or a real: with whole numbers all round, the two print alike. */
  readonly type: 'string' | 'number' | 'unsure';
  readonly default: Stored;
  readonly range?: Interval;
  readonly values?: readonly string[];
  readonly advanced: boolean;
  readonly text: Description;
}

const CATEGORY = /^### (.*) ###/;
const STRING_HEAD = /^([A-Za-z][\w.-]*?) *\("(.*)"\)\s*$/;
const BOUND = '[-+]?(?:inf|[\\d.]+(?:e[-+]\\d+)?)';
const NUMBER_HEAD = new RegExp(`^([A-Za-z][\\w.-]*) +(${BOUND}) (<=?) +\\( *(${BOUND})\\) (<=?) +(${BOUND})\\s*$`);
const VALUE = /^ {4}- ([^\s[]+) *(.*)$/;
const ADVANCED = 'Advanced option for expert users.';

type Facts = Pick<ListedOption, 'name' | 'type' | 'default' | 'range'>;

function parseHead(line: string): Facts | undefined {
  const [, stringName, stringDefault = ''] = STRING_HEAD.exec(line) ?? [];
  if (stringName) return { name: stringName, type: 'string', default: stringDefault };
  const [, name, lower = '', lowerSign, usual = '', upperSign, upper = ''] = NUMBER_HEAD.exec(line) ?? [];
  if (!name) return undefined;
  const range = parseInterval(`${lowerSign === '<' ? '(' : '['}${lower},${upper}${upperSign === '<' ? ')' : ']'}`);
  const hasStrictBound =
    (range.lowerStrict && Number.isFinite(range.lower)) || (range.upperStrict && Number.isFinite(range.upper));
  const isReal = hasStrictBound || /[.e]/.test(lower + usual + upper);
  return { name, type: isReal ? 'number' : 'unsure', default: Number(usual), range };
}

function parseBody(lines: readonly string[]): Pick<ListedOption, 'values' | 'advanced' | 'text'> {
  const join = (parts: readonly string[]): string => parts.join(' ').replace(/\s+/g, ' ').trim();
  const valuesStart = lines.findIndex((line) => line.trim() === 'Possible values:');
  const proseEnd = valuesStart < 0 ? lines.length : valuesStart;
  const prose = lines.slice(0, proseEnd).filter((line) => line.trim() !== ADVANCED);
  const meanings = new Map<string, string[]>();
  let meaning: string[] = [];
  for (const line of lines.slice(proseEnd + 1)) {
    const [, value, rest] = VALUE.exec(line) ?? [];
    if (value) meanings.set(value, (meaning = []));
    meaning.push(rest ?? line);
  }
  const isDetail = (line: string): boolean => line.startsWith('     ');
  return {
    values: meanings.size === 0 || meanings.has('*') ? undefined : [...meanings.keys()],
    advanced: lines.some((line) => line.trim() === ADVANCED),
    text: {
      summary: join(prose.filter((line) => !isDetail(line))),
      description: join(prose.filter(isDetail)),
      values: Object.fromEntries([...meanings].map(([value, parts]) => [value, join(parts).replace(/^\[|\]$/g, '')])),
    },
  };
}

/** Anything around the options, such as a banner or a solve's log, is passed over. */
export function parseListing(text: string): ListedOption[] {
  const found: { facts: Facts; category: string; body: string[] }[] = [];
  let category = 'Uncategorized';
  let body: string[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    if (line.startsWith(' ') || line === '') {
      body.push(line);
      continue;
    }
    body = [];
    category = CATEGORY.exec(line)?.[1] ?? category;
    const facts = parseHead(line);
    if (facts) found.push({ facts, category, body });
  }
  return found.map((option) => ({ ...option.facts, category: option.category, ...parseBody(option.body) }));
}
