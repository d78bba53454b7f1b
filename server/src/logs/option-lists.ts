/** The lists of options in a log. Each follows a landmark, one option a line. */
import type { Stage } from './landmarks';
import type { ListedOption } from './run';

interface OptionList {
  readonly field: 'requested' | 'userOptions' | 'allOptions';
  readonly entry: RegExp;
}

export const OPTION_LISTS: Partial<Record<Stage, OptionList>> = {
  // "tol=1e-6"
  request: { field: 'requested', entry: /(?<!\S)([\w.]+)=(\S+)$/ },
  // "    tol = 1e-06                 yes"
  'user-options': { field: 'userOptions', entry: /(?<![\w.])([\w.]+)\s=\s(?!.* = )(.*)\s(yes|no)$/ },
  // "    tol = 1e-06                     2"
  'all-options': { field: 'allOptions', entry: /(?<![\w.])([\w.]+)\s=\s(?!.* = )(.*)\s(\d+)$/ },
};

export function parseListedOption({ entry }: OptionList, text: string): ListedOption | undefined {
  const [, name, value = '', reads] = entry.exec(text.trimEnd()) ?? [];
  return name === undefined ? undefined : { name, value: value.trim(), used: reads !== 'no' && reads !== '0' };
}
