import type { InlayHint } from 'vscode-languageserver-types';
import { defaultInEffect } from '../../catalog/interactions/option-set';
import { showValue } from '../../catalog/option';
import { optionSetOf, type OptionFile } from '../../optfile/option-file';
import { contains, rangeOf, type Span } from '../../text/source';
import { excerpt } from '../../text/wording';

/** After each value, what the option would be without that line. */
export function defaultHints(file: OptionFile, within: Span): InlayHint[] {
  const set = optionSetOf(file);
  return [...file.firstEntries].flatMap(([key, { value }]) => {
    const usual = value && contains(within, value.end) ? defaultInEffect(set, key).value : undefined;
    if (!value || usual === undefined || usual === '') return [];
    return {
      position: rangeOf(file.source, value).end,
      label: `default ${excerpt(showValue(usual))}`,
      paddingLeft: true,
    };
  });
}
