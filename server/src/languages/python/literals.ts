/** Spells an option's value as Python code. */
import type { Site } from '../../model/site';
import type { Option } from '../../catalog/option';
import type { Rewrite } from '../../model/analysis';
import type { Fix } from '../../model/finding';
import { LANGUAGES } from '../../model/languages';
import { replace } from '../../text/edits';
import { textAt, type Location } from '../../text/source';

const CONSTANT = /^(?:(b?)(['"])[^'"]*\2|True|False|None|[-+]?[\d._]+(?:e[-+]?\d+)?)$/i;

/** A real gets a point, since cyipopt takes no int for one. */
export function numberFor(option: Option | undefined, token: string): string {
  return option?.type === 'number' ? LANGUAGES.python.syntax.real(token) : token;
}

/** That of the key. Within an f-string it must be the other kind, before Python 3.12. */
function quoteFor({ source: { text }, start }: Location, key: Location | undefined): string {
  const ofKey = key && /['"]/.exec(text[key.end] ?? '')?.[0];
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  return ofKey ?? (/\b(?:r?f|fr)'[^']*$/i.test(before) ? '"' : "'");
}

export function rewriterOf({ name, value, isInString }: Site): Rewrite | undefined {
  if (value && isInString) return (token) => replace(value, token);
  const match = value && CONSTANT.exec(textAt(value));
  if (!match) return undefined;
  const [, prefix = '', quote = quoteFor(value, name)] = match;
  return (token, option) =>
    replace(
      value,
      option?.type === 'string' ? prefix + quote + token.replace(/[\\'"]/g, '\\$&') + quote : numberFor(option, token),
    );
}

/** No fix for a key that is computed, or that would need quotes which it lacks. */
export function renameKey({ name }: Site, meant: string, key: string): Fix[] {
  const isQuoted = /['"]/.test(name?.source.text[name.end] ?? '');
  const canRename = name && textAt(name) === key && (isQuoted || !meant.includes('.'));
  return canRename ? [{ title: `Change to ${meant}`, edits: [replace(name, meant)] }] : [];
}
