import type { Catalog } from '../../catalog/catalog';
import type { Mention } from '../../mentions';
import { setterOf } from '../../mentions/assignments';
import { UNKNOWN_CALLER } from '../../mentions/callers';
import { suitsSetter } from '../../rules/values/wrong-setter';
import { contains, type Span } from '../../text/source';
import { choicesFor, type Completions } from '../completions';

function typedValue({ value, source }: Mention): Span | undefined {
  if (value?.kind !== 'string') return value?.kind === 'bare' ? value : undefined;
  const start = value.start + source.text.slice(value.start, value.end).search(/['"]/) + 1;
  return { start, end: start + value.text.length };
}

/** Only within quotes: elsewhere the language's own server knows better. */
export function completeMention(
  mentions: readonly Mention[],
  catalog: Catalog,
  offset: number,
): Completions | undefined {
  for (const mention of mentions) {
    const { token, form, name, nameAt, isTied, isDotted, caller } = mention;
    const isQuoted = token.kind === 'string' || form === 'line';
    const isForIpopt = isTied === true || isDotted || caller !== UNKNOWN_CALLER;
    if (isQuoted && isForIpopt && contains(nameAt, offset)) {
      const setter = setterOf(mention);
      const options = catalog.options.filter((option) => !setter || suitsSetter(option, setter.type));
      return { kind: 'names', catalog, replaces: nameAt, options };
    }
    const replaces = typedValue(mention);
    const option = replaces && contains(replaces, offset) ? catalog.meantBy(name) : undefined;
    if (replaces && option && (option.type === 'string' || form === 'line'))
      return { kind: 'values', catalog, replaces, option, choices: choicesFor(option, caller.host) };
  }
  return undefined;
}
