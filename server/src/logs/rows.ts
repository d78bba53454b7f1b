import type { Span } from '../text/source';
import { NUMBER, parseNumber } from './numbers';
import type { Row } from './run';

const LOGARITHM = String.raw`-?(?:\d{1,3}[.,]\d|[nN]a[nN](?:\(\w+\))?|[iI]nf|1\.[#$]\w*)`;

// "  12r-1.0000003e+00 1.50e+00 9.00e-03  -2.9 6.44e-04    -  1.00e+00 3.40e-02f112 Nhj"
// Widths are minimums and fields may touch, so nothing is cut by position. Anything may come before the row.
const ROW = new RegExp(
  String.raw`(?<!\d)(\d{1,9})(?:(r)|\s)\s*(${NUMBER})\s+(${NUMBER})\s+(${NUMBER})\s+(${LOGARITHM})\s+(${NUMBER})` +
    String.raw`\s+(${LOGARITHM}|-)\s+(${NUMBER})\s+(${NUMBER})(?:([A-Za-z?])|\s)\s*(\d+)(?![\d.])\s?(.*)`,
);

const SHORTEST_ROW = 50;

/** In the order of the pattern's groups. */
const FIELDS = [
  'iter',
  'restoration',
  'objective',
  'inf_pr',
  'inf_du',
  'lg_mu',
  'd_norm',
  'lg_rg',
  'alpha_du',
  'alpha_pr',
  'step',
  'ls',
  'info',
] as const;

export type Field = (typeof FIELDS)[number];

export function parseRow(text: string, line: number): Row | undefined {
  const match = text.length < SHORTEST_ROW ? null : ROW.exec(text);
  if (!match) return undefined;
  return {
    line,
    iter: Number(match[1]),
    restoration: match[2] !== undefined,
    objective: parseNumber(match[3]),
    inf_pr: parseNumber(match[4]),
    inf_du: parseNumber(match[5]),
    lg_mu: parseNumber(match[6]),
    d_norm: parseNumber(match[7]),
    lg_rg: match[8] === '-' ? null : parseNumber(match[8]),
    alpha_du: parseNumber(match[9]),
    alpha_pr: parseNumber(match[10]),
    step: match[11] ?? '',
    ls: Number(match[12]),
    info: match[13]?.trim() ?? '',
  };
}

/** Where each field lies in `text`. Empty when that is no row. */
export function fieldsOfRow(text: string): (Span & { readonly field: Field })[] {
  const indices = new RegExp(ROW, 'd').exec(text)?.indices;
  return FIELDS.flatMap((field, i) => {
    const [start, end] = indices?.[i + 1] ?? [0, 0];
    return start < end ? [{ field, start, end }] : [];
  });
}
