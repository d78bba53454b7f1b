import { formatGeneral } from '../../../text/c-numbers';
import { LIMITS } from '../../../text/limits';
import type { Builtin } from '../evaluation/hooks';
import { unescape } from '../syntax/strings';
import { roundHalfAway } from '../values/operators';
import { patternOf, withPattern } from '../values/patterns';
import { sprintf } from '../values/sprintf';
import {
  cell,
  classOf,
  countOf,
  EMPTY,
  isKnown,
  logical,
  matrix,
  number,
  row,
  scalarOf,
  text,
  textOf,
  textsOf,
  type Known,
  type Value,
} from '../values/value';
import { each, joining, overCells, pure, valuesOf, type Builtins } from './define';

function maybeText(value: string | undefined): Value | undefined {
  return value === undefined ? undefined : text(value);
}

/** For a function whose arguments must all be texts. */
function onTexts(count: number, compute: (...args: string[]) => Value | undefined): Builtin {
  return pure((...args) => {
    const texts = args.map(textOf);
    return texts.length === count && texts.every((item) => item !== undefined) ? compute(...texts) : undefined;
  });
}

function comparison(ignoresCase: boolean, isPrefix: boolean): Builtin {
  return pure((a, b, ...others) => {
    const length = isPrefix ? scalarOf(others[0]) : Infinity;
    if (length === undefined || length < 1) return undefined;
    const normal = (value: Value): string | undefined => {
      const whole = textOf(value);
      if (whole === undefined || (isPrefix && whole.length < length)) return undefined;
      return (ignoresCase ? whole.toLowerCase() : whole).slice(0, length);
    };
    const same = (x: Value, y: Value): boolean => normal(x) !== undefined && normal(x) === normal(y);
    const [cells, other] = a.kind === 'cell' ? [a, b] : [b, a];
    if (cells.kind !== 'cell') return logical(same(a, b));
    if (other.kind === 'cell' || !cells.items.every(isKnown)) return undefined;
    return matrix(
      cells.rows,
      cells.cols,
      cells.items.map((item) => Number(same(item, other))),
      'logical',
    );
  });
}

function search(found: (whole: string, part: string) => boolean): Builtin {
  return pure((whole, parts, ...others) => {
    const patterns = others.length === 0 ? textsOf(parts) : undefined;
    return whole.kind === 'text' && patterns ? logical(patterns.some((part) => found(whole.text, part))) : undefined;
  });
}

function positionsOf(whole: string, part: string): number[] {
  const positions: number[] = [];
  for (let at = part ? whole.indexOf(part) : -1; at >= 0; at = whole.indexOf(part, at + 1)) positions.push(at + 1);
  return positions;
}

function num2str(arg: Known, ...others: Known[]): Value | undefined {
  if (arg.kind === 'text') return arg;
  const value = scalarOf(arg);
  const [how] = others;
  if (value === undefined) return undefined;
  if (how?.kind === 'text') return maybeText(sprintf(how.text, [arg])?.trim());
  if (how) return maybeText(sprintf(`%.${scalarOf(how) ?? 'x'}g`, [arg]));
  if (Number.isInteger(value) || !Number.isFinite(value))
    return Math.abs(value) < 1e15 || !Number.isFinite(value) ? maybeText(sprintf('%d', [arg])) : undefined;
  return text(formatGeneral(value, Math.min(16, Math.max(Math.floor(Math.log10(Math.abs(value))) + 5, 5))));
}

function str2double(value: string): Value | undefined {
  if (/^\s*[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?\s*$/i.test(value)) return number(Number(value));
  return /\d|inf|^\s*[-+]?[ij]\s*$/i.test(value) ? undefined : number(NaN);
}

function joined(parts: readonly string[] | undefined, separator: string): Value | undefined {
  const length = parts?.reduce((sum, part) => sum + part.length + separator.length, 0) ?? Infinity;
  return parts && length <= 2 * LIMITS.valueElements ? text(parts.join(separator)) : undefined;
}

function repeated(part: string, times: Known): Value | undefined {
  const count = scalarOf(times) ?? -1;
  return count >= 0 && count * part.length <= LIMITS.valueElements ? text(part.repeat(count)) : undefined;
}

function toChar(arg: Known, ...others: Known[]): Value | undefined {
  if (others.length > 0) return undefined;
  const texts = textsOf(arg);
  return maybeText(texts ? (texts.length === 1 ? texts[0] : undefined) : sprintf('%c', [arg]));
}

function changeCase(convert: (value: string) => string): Builtin {
  return pure((arg) => (arg.kind === 'text' ? text(convert(arg.text)) : arg.kind === 'numeric' ? arg : undefined));
}

const format = pure((template, ...args) =>
  template.kind === 'text' ? maybeText(sprintf(template.text, args)) : undefined,
);

function patternOfFormat([template, ...args]: Value[]): string {
  return (
    textOf(template)?.replace(/%[^a-z%]*l?([a-z])/gi, (_, conversion) => {
      const arg = args.shift();
      return arg && conversion === 's' ? patternOf(arg) : '*';
    }) ?? '*'
  );
}

export const STRINGS: Builtins = {
  strcmp: comparison(false, false),
  strcmpi: comparison(true, false),
  strncmp: comparison(false, true),
  strncmpi: comparison(true, true),
  ...each('upper toupper', () => changeCase((value) => value.toUpperCase())),
  ...each('lower tolower', () => changeCase((value) => value.toLowerCase())),
  strtrim: onTexts(1, (value) => text(value.trim())),
  char: pure(toChar),
  blanks: pure((count) => repeated(' ', count)),
  repmat: pure((part, rows, cols) =>
    part.kind === 'text' && scalarOf(rows) === 1 ? repeated(part.text, cols) : undefined,
  ),
  mat2str: pure((arg, ...others) =>
    others.length === 0 && classOf(arg) === 'double' && countOf(arg) === 1
      ? maybeText(sprintf('%.15g', [arg]))
      : undefined,
  ),
  contains: search((whole, part) => whole.includes(part)),
  startsWith: search((whole, part) => whole.startsWith(part)),
  endsWith: search((whole, part) => whole.endsWith(part)),
  strfind: onTexts(2, (whole, part) => {
    const positions = positionsOf(whole, part);
    return positions.length > 0 ? row(positions) : EMPTY;
  }),
  strrep: onTexts(3, (whole, old, fresh) => {
    const pieces = old ? whole.split(old) : [whole];
    // strrep also replaces matches that overlap.
    return positionsOf(whole, old).length === pieces.length - 1 ? joined(pieces, fresh) : undefined;
  }),
  // strcat drops trailing spaces in some versions and keeps them in others.
  strcat: joining(
    overCells((args) =>
      args.every((arg) => /(?:^|\S)$/.test(textOf(arg) ?? ' ')) ? joined(textsOf(cell(args)), '') : undefined,
    ),
    '',
  ),
  strjoin: pure((parts, ...[separator]) => {
    const glue = separator ? textOf(separator) : ' ';
    return parts.kind === 'cell' && glue !== undefined ? joined(textsOf(parts), unescape(glue)) : undefined;
  }),
  strsplit: onTexts(2, (whole, separator) =>
    /^[^\\]$/.test(separator) && !whole.includes(separator + separator)
      ? cell(whole.split(separator).map(text))
      : undefined,
  ),
  sprintf: (call) => format(call).map((result) => withPattern(result, () => patternOfFormat(valuesOf(call)))),
  newline: () => [text('\n')],
  num2str: pure(num2str),
  int2str: pure((arg) => {
    const value = scalarOf(arg);
    return value === undefined ? undefined : num2str(number(roundHalfAway(value)));
  }),
  str2double: onTexts(1, str2double),
  str2num: onTexts(1, (value) => (/\d/.test(value) ? str2double(value) : undefined)),
};
