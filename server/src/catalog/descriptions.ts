import { DESCRIPTIONS } from './description-files';
import type { Description, Option } from './option';

function ownDescription({ name, summary }: Option): Description | undefined {
  if (summary !== undefined) return { summary, description: '' };
  return DESCRIPTIONS.get(name);
}

const VOUCHED_FOR: Description = {
  summary: 'An option of your own Ipopt.',
  description: 'Nothing more is known of it: it comes from `ipopt.extraOptions` or from your listing.',
};

export function descriptionOf(option: Option): Description {
  // Ipopt lists a few options with no text at all.
  return (option.listedText?.summary ? option.listedText : ownDescription(option)) ?? VOUCHED_FOR;
}

export function meaningOf(option: Option, value: string): string {
  const lookUp = (text: Description | undefined): string =>
    text?.values && Object.hasOwn(text.values, value) ? (text.values[value] ?? '') : '';
  return lookUp(option.listedText) || lookUp(ownDescription(option));
}
