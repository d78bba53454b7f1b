/** String literals, and the ways of putting values into text. Each gives undefined where only a run can tell. */
import { formatExponential, formatFixed, formatGeneral } from '../../../text/c-numbers';
import { LIMITS } from '../../../text/limits';
import { textAt } from '../../../text/source';
import { child, type Node } from '../parser';
import { evaluate, madeOf } from './expressions';
import type { Table } from './heap';
import { exactItems } from './lists';
import type { Call, Run } from './run';
import { bool, isNumeric, printed, str, textOf, type Single, type Text, type Value } from './values';

const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  '\\': '\\',
  "'": "'",
  '"': '"',
  '\n': '',
};
const NUMBER_FORMS = { e: formatExponential, f: formatFixed, g: formatGeneral };

/** `form` is what follows a `%` or a colon: nothing, `s`, `d` or the like of `.1e`. */
function formatted(value: Value | undefined, form: string): string | undefined {
  if (!value || form === '' || form === 's') return value && printed(value);
  if (form === 'd') return value.kind === 'int' ? printed(value) : undefined;
  const [, digits = '6', letter] = /^(?:\.(\d))?([efg])$/.exec(form) ?? [];
  if (!letter || !isNumeric(value) || !(Math.abs(value.value) < 1e21)) return undefined;
  return NUMBER_FORMS[letter as 'e' | 'f' | 'g'](value.value, Number(digits) || Number(letter === 'g'));
}

function joinedText(parts: readonly (string | undefined)[], separator = ''): Single | undefined {
  const length = parts.reduce((sum, part) => sum + (part?.length ?? Infinity) + separator.length, 0);
  return length <= LIMITS.valueElements ? str(parts.join(separator)) : undefined;
}

/** `fill` gives the text for each match of `field`, which has one group around all of it. */
function filledIn(template: string, field: RegExp, fill: (field: string) => string | undefined): Single | undefined {
  return joinedText(template.split(field).map((part, i) => (i % 2 === 0 ? part : fill(part))));
}

export function percentFormat(template: string, given: Single): Single | undefined {
  const values = [...((given.kind === 'list' && given.isTuple && exactItems(given)) || [given])];
  return filledIn(template, /(%[^a-z%]*.?)/i, (field) =>
    field === '%%' ? '%' : formatted(values.shift(), field.slice(1) || '?'),
  );
}

function braceFormat(template: string, { args, keywords }: Call): Single | undefined {
  let next = 0;
  return filledIn(template, /(\{\{|\}\}|\{[^{}]*\})/, (field) => {
    if (field === '{{' || field === '}}') return field[0];
    const [name = '', form = ''] = field.slice(1, -1).split(':');
    return formatted(/^\d*$/.test(name) ? args[name ? Number(name) : next++] : keywords.entries.get(name), form);
  });
}

export function callTextMethod(value: Single & Text, call: Call): Value | undefined {
  const { method, args } = call;
  const { text } = value;
  const part = textOf(args[0]);
  const items = method === 'join' ? exactItems(args[0]) : undefined;
  if (items) return joinedText(items.map(textOf), text);
  if (method === 'format') return braceFormat(text, call);
  if (method === 'encode' || method === 'decode') return value;
  if (method === 'lower') return str(text.toLowerCase());
  if (method === 'upper') return str(text.toUpperCase());
  if (method === 'strip' && args.length === 0) return str(text.trim());
  return method === 'startswith' && args.length === 1 && part !== undefined ? bool(text.startsWith(part)) : undefined;
}

export function evaluateString(run: Run, scope: Table, node: Node): Value {
  const [first, ...parts] = node.children;
  const prefix = first ? textAt(first) : '';
  const inside = { source: node.source, start: first?.end ?? node.start, end: parts.pop()?.start ?? node.end };
  const values: Value[] = [];
  const texts = parts.map((part) => {
    const raw = textAt(part);
    if (part.type !== 'interpolation') {
      const plain = (/f/i.test(prefix) ? raw.replace(/([{}])\1/g, '$1') : raw).replace(/\r\n?/g, '\n');
      const text = /r/i.test(prefix) ? plain : plain.replace(/\\([^])/g, (all, char: string) => ESCAPES[char] ?? all);
      values.push(str(text, text === raw && parts.length === 1 ? inside : undefined));
      return text;
    }
    // A fix within the braces could end the string.
    run.reused.add(part);
    const [value, ...others] = part.children.map((one) => evaluate(run, scope, one));
    const form = child(part, 'format_specifier');
    values.push(...others, value ?? str(''));
    return others.length > Number(Boolean(form)) || /=\s*}$/.test(raw)
      ? undefined
      : formatted(value, form ? textAt(form).slice(1) : '');
  });
  const last = values.at(-1) ?? str('', inside);
  const text = parts.length === 1 ? texts[0] : textOf(joinedText(texts));
  if (text === undefined) return madeOf(run, node, values);
  return { ...str(text, last.kind === 'str' ? last.spelt : undefined), literal: node };
}
