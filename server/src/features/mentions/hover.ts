import type { Catalog } from '../../catalog/catalog';
import { namesMeantBy } from '../../catalog/synonyms';
import type { Mention } from '../../mentions';
import { contains } from '../../text/source';
import { documentOption, documentValue } from '../documentation';
import type { Markup } from '../markup';
import type { Hover } from '../option-files/hover';

export function hoverOnMention(
  mentions: readonly Mention[],
  catalog: Catalog,
  offset: number,
  markup: Markup,
): Hover | undefined {
  for (const { value, name, nameAt, prefix, caller } of mentions) {
    const span = [nameAt, value].find((one) => one && contains(one, offset));
    // AMPL's maxit is max_iter.
    const option = span && catalog.meantBy(caller.ownNames?.has(name) ? (namesMeantBy(name)[0] ?? '') : name);
    if (!span || !option) continue;
    const note = span === value ? documentValue(markup, option, value.text) : undefined;
    if (span === nameAt || note)
      return { span, text: documentOption(markup, option, { note, prefix, host: caller.host }) };
  }
  return undefined;
}
