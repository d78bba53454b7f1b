import type { Catalog } from '../../catalog/catalog';
import { descriptionOf } from '../../catalog/descriptions';
import { RECORDS } from '../../catalog/records';
import { choicesFor } from '../completions';
import { briefOf } from '../documentation';
import { PLAIN_TEXT, prose } from '../markup';
import type { BrowsedOption } from '../views';

/** Every option, in the order of Ipopt's own documentation. */
export function browseOptions({ options, host }: Catalog): BrowsedOption[] {
  const order = [...RECORDS.keys()];
  const rank = (name: string): number => (RECORDS.has(name) ? order.indexOf(name) : order.length);
  return options
    .toSorted((a, b) => rank(a.name) - rank(b.name))
    .map((option) => {
      const { summary, description } = descriptionOf(option);
      const choices = choicesFor(option, host);
      const first = choices.filter(({ note }) => note?.startsWith('default'));
      return {
        name: option.name,
        category: option.category,
        brief: briefOf(option),
        summary: prose(PLAIN_TEXT, summary),
        description: prose(PLAIN_TEXT, description),
        values: [...new Set([...first, ...(option.values ? choices : [])].map(({ value }) => value))],
        isChoice: option.values !== undefined,
        isText: option.type === 'string',
      };
    });
}
