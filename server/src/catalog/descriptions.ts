import { allDescriptions } from './description-files';
import type { Description, Option } from './option';

let descriptions: ReadonlyMap<string, Description> | undefined;

function ownDescription({ name }: Option): Description | undefined {
  return (descriptions ??= allDescriptions()).get(name);
}

const VOUCHED_FOR: Description = {
  summary: 'An option of your own Ipopt.',
  description: 'It is listed in `ipopt.extraOptions`, so any value is accepted.',
};

export function descriptionOf(option: Option): Description {
  return option.listedText ?? ownDescription(option) ?? VOUCHED_FOR;
}

export function meaningOf(option: Option, value: string): string {
  const lookUp = (text: Description | undefined): string =>
    text?.values && Object.hasOwn(text.values, value) ? (text.values[value] ?? '') : '';
  return lookUp(option.listedText) || lookUp(ownDescription(option));
}
