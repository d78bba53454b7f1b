import { splitPrefix, type Catalog } from '../catalog/catalog';
import { descriptionOf, meaningOf } from '../catalog/descriptions';
import { nameChange } from '../catalog/history';
import { formatInterval } from '../catalog/interval';
import type { Option } from '../catalog/option';
import { documentOption } from '../features/documentation';
import { PLAIN_TEXT } from '../features/markup';
import { suggest } from '../text/suggest';
import { didYouMean, quoted } from '../text/wording';
import { UsageError, type Invocation } from './arguments';
import { EXIT, type Outcome } from './outcome';

function find(catalog: Catalog, given: string): Option {
  const { name } = splitPrefix(given);
  const option = catalog.meantBy(name);
  if (option) return option;
  const change = nameChange(catalog, name);
  const renamed = change?.kind === 'renamed' ? ` to ${change.instead ?? ''}` : '';
  const advice = change
    ? ` It was ${change.kind}${renamed} in ${change.release}.`
    : didYouMean(suggest(name, catalog.names));
  throw new UsageError(`Ipopt ${catalog.release} has no option ${quoted(given)}.${advice}`);
}

function optionJson(option: Option): unknown {
  const { name, type, category, range, values } = option;
  const { summary, description } = descriptionOf(option);
  return {
    name,
    type,
    default: option.default,
    summary,
    description,
    values: values?.map((value) => ({ value, description: meaningOf(option, value) })),
    category,
    range: range && formatInterval(range),
  };
}

export function describe({ operands, context }: Invocation): Outcome {
  const catalog = context.catalogs();
  const options = operands.length > 0 ? operands.map((name) => find(catalog, name)) : catalog.options;
  const lines = (): string[] =>
    options
      .map((option) => documentOption(PLAIN_TEXT, option))
      .join('\n\n\n')
      .split('\n');
  return { exitCode: EXIT.clean, json: { options: options.map(optionJson) }, lines };
}
