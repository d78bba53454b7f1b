/** Numbers as logs print them, and as we quote them. */
import { showValue, type Stored } from '../catalog/option';

/** C's %e, also with a decimal comma and as Windows prints it: 1.86e-003, -nan(ind), 1.#INF000e+000. */
export const NUMBER = String.raw`-?(?:\d[.,]\d+e[+-]\d{2,3}|[nN]a[nN](?:\(\w+\))?|[iI]nf|1\.#[\w$]+(?:\+000)?)`;

export function parseNumber(text = ''): number {
  const value = Number(text);
  if (!Number.isNaN(value)) return value;
  if (/inf|#J/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return Number(text.replace(',', '.'));
}

/** JSON has no NaN or infinity, so they become the words that C prints. */
export function toStored(value: number): Stored {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}

/** Two digits, or as many as it takes to tell the figure from its limit. */
export function showFigure(value: number, limit?: number): string {
  if (!Number.isFinite(value)) return String(toStored(value));
  const roundings = [2, 4, 6].map((digits) => Number(value.toPrecision(digits)));
  const rounded = roundings.find((candidate) => candidate !== limit) ?? value;
  return Math.abs(rounded) >= 1e5 ? rounded.toExponential().replace('e+', 'e') : showValue(rounded);
}
