/** Spells an option's value as MATLAB code. */
import type { Option } from '../../catalog/option';
import type { Rewrite } from '../../model/analysis';
import type { Site } from '../../model/site';
import { replace } from '../../text/edits';
import { textAt } from '../../text/source';

const CONSTANT = /^(?:'[^']*'|"[^"]*"|true|false|(?:\w+\()?[-+]?[\d.]+(?:e[-+]?\d+)?\)?|[-+]?(?:inf|nan))$/i;

export function literalFor(option: Option | undefined, token: string): string {
  return option?.type === 'string' ? `'${token.replaceAll("'", "''")}'` : token;
}

export function rewriterOf({ value }: Site): Rewrite | undefined {
  return value && CONSTANT.test(textAt(value))
    ? (token, option) => replace(value, literalFor(option, token))
    : undefined;
}
