import { splitPrefix, type Catalog } from '../catalog/catalog';
import { descriptionOf, meaningOf } from '../catalog/descriptions';
import { nameChange } from '../catalog/history';
import { presetOf } from '../catalog/host-facts';
import { formatInterval } from '../catalog/interval';
import type { Option } from '../catalog/option';
import { configuredCatalog } from '../features/context';
import { documentOption } from '../features/documentation';
import { PLAIN_TEXT } from '../features/markup';
import { FILE_HOSTS } from '../hosts';
import { optionsLike } from '../rules/values/name-guesses';
import { didYouMean, quoted } from '../text/wording';
import type { Invocation } from './arguments';
import { EXIT, type Outcome } from './outcome';
import { UsageError } from './usage-error';

function find(catalog: Catalog, given: string): Option {
  const { name } = splitPrefix(given);
  const option = catalog.meantBy(name);
  if (option) return option;
  const change = nameChange(catalog, name);
  const renamed = change?.kind === 'renamed' ? ` to ${change.instead ?? ''}` : '';
  const owner = FILE_HOSTS.find((host) => host.ownOptions?.().some((own) => own.name === name));
  const whose = owner ? ` For ${owner.title}'s, add --host ${owner.id}.` : '';
  const advice = change
    ? ` It was ${change.kind}${renamed} in ${change.release}.`
    : didYouMean(optionsLike(catalog, name).map((like) => like.name));
  throw new UsageError(
    `Ipopt ${catalog.release}${catalog.host ? ` under ${catalog.host.title}` : ''} has no option ${quoted(given)}.${whose}${advice}`,
  );
}

function optionJson(option: Option, { host }: Catalog): unknown {
  const { name, type, category, range, values } = option;
  const { summary, description } = descriptionOf(option);
  return {
    name,
    type,
    default: option.default,
    hostDefault: presetOf(host, name),
    summary,
    description,
    values: values?.map((value) => ({ value, description: meaningOf(option, value) })),
    category,
    range: range && formatInterval(range),
  };
}

export function describe({ operands, context }: Invocation): Outcome {
  const catalog = configuredCatalog(context);
  const options = operands.length > 0 ? operands.map((name) => find(catalog, name)) : catalog.options;
  const lines = (): string[] =>
    options
      .map((option) => documentOption(PLAIN_TEXT, option, { host: catalog.host }))
      .join('\n\n\n')
      .split('\n');
  return { exitCode: EXIT.clean, json: { options: options.map((option) => optionJson(option, catalog)) }, lines };
}
