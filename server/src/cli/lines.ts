/** Lines of output. Only we may steer the terminal, so colour is added after the text has been made printable. */
import colours from 'picocolors';
import { printable } from '../text/wording';

export type Style = 'bold' | 'dim' | 'red' | 'yellow' | 'cyan';

export type Line = string | readonly (string | readonly [Style, string])[];

export function render(lines: readonly Line[], isTerminal: boolean): string {
  const paint = colours.createColors(isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
  const painted = (piece: string | readonly [Style, string]): string =>
    typeof piece === 'string' ? printable(piece) : paint[piece[0]](printable(piece[1]));
  return lines.map((line) => `${typeof line === 'string' ? painted(line) : line.map(painted).join('')}\n`).join('');
}
