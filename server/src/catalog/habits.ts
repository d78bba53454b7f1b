/** Refused values that are a habit from another format, and what their author meant. */
import { judge, type Offered } from './judge';
import type { Option } from './option';

export interface Repair {
  readonly habit: 'yes-no' | 'integer-notation' | 'decimal-comma' | 'unicode-minus' | 'program-type';
  /** Spelt as in an option file. More than one means that the author's meaning is not sure. */
  readonly meanings: readonly string[];
  /** Set when the text has a further reading, which the option cannot take: `2.500` for an integer. */
  readonly isDoubtful?: boolean;
}

const YES = /^(?:true|on|1|y|t|\.true\.|enabled?)$/i;
const NO = /^(?:false|off|0|n|f|\.false\.|disabled?)$/i;
// U+0096 is an en dash in a Windows-1252 file read as Latin-1.
const DASHES = /[\u0096\u2010-\u2015\u2212\ufe63\uff0d]/g;
const THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:([,._'])\d{3})(?:\1\d{3})*$/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(?:[ed][+-]?\d+)?$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

function asWholeNumber(text: string): string[] {
  const value = DECIMAL.test(text) ? Number(text.replace(/d/i, 'e')) : NaN;
  return Number.isSafeInteger(value) ? [String(value)] : [];
}

function repairToken(option: Option, text: string): Repair | undefined {
  if (option.values && (YES.test(text) || NO.test(text))) {
    return { habit: 'yes-no', meanings: [YES.test(text) ? 'yes' : 'no'] };
  }
  const plain = text.replace(DASHES, '-');
  if (plain !== text) return { habit: 'unicode-minus', meanings: repairToken(option, plain)?.meanings ?? [plain] };
  const ungrouped = THOUSANDS.test(text) ? [text.replace(/[,._']/g, '')] : [];
  if (option.type === 'integer') {
    const meanings = [...ungrouped, ...asWholeNumber(text.replace(',', '.'))];
    const isDoubtful = /^[^,]*,[^,]*$|^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(text);
    return meanings.length > 0 ? { habit: 'integer-notation', meanings, isDoubtful } : undefined;
  }
  if (option.type !== 'number' || !DECIMAL_COMMA.test(text)) return undefined;
  return { habit: 'decimal-comma', meanings: [text.replace(',', '.'), ...ungrouped] };
}

function repairProgramValue(option: Option, offered: Offered): Repair | undefined {
  const text =
    'text' in offered ? offered.text : offered.form === 'refused' ? (offered.meant ?? '') : String(offered.value);
  if (option.type === 'string') return repairToken(option, text);
  if (!DECIMAL.test(text)) return undefined;
  return { habit: 'program-type', meanings: option.type === 'integer' ? asWholeNumber(text) : [text] };
}

/** Only meanings that Ipopt would store as written are kept. */
export function repair(option: Option, offered: Offered): Repair | undefined {
  const found = offered.form === 'token' ? repairToken(option, offered.text) : repairProgramValue(option, offered);
  const meanings = found?.meanings.filter((text) => {
    const { fault, loss } = judge(option, { form: 'token', text });
    return !fault && !loss;
  });
  return found && meanings?.length ? { ...found, meanings } : undefined;
}
