import { valueChange } from '../../catalog/history';
import { allowedValue } from '../../catalog/option';
import { valuesMeantBy } from '../../catalog/synonyms';
import { suggest } from '../../text/suggest';
import { listed } from '../../text/wording';
import type { Rule } from '../rule';
import { addExtraOptionFix, changeValue } from './fixes';
import { habitOf } from './habit-rule';

export const invalidValue: Rule = {
  code: 'invalid-value',
  severity: 'error',
  explanation:
    'The option takes one of a list of words, and this is not among them. If a fork adds it, list `name=value` in `ipopt.extraOptions`.',
  example: {
    language: 'ipopt',
    text: 'hessian_approximation limited_memory\n',
    fixed: 'hessian_approximation limited-memory\n',
  },
  checkAssignment(assignment) {
    const { catalog, option, value } = assignment;
    if (!option?.values || value?.verdict?.fault !== 'not-allowed' || !('text' in value.offered)) return undefined;
    const { text } = value.offered;
    if (habitOf(assignment) || valueChange(catalog, option.name, text)) return undefined;
    const synonyms = valuesMeantBy(text).flatMap((word) => allowedValue(option, word) ?? []);
    const close = synonyms.length > 0 ? synonyms : suggest(text, option.values);
    const offered = close.length > 0 || option.values.length > 3 ? close : option.values;
    return {
      at: value.at,
      severity: value.consequence().severity,
      message: `${option.name} cannot be ${value.shown}. ${value.consequence().outcome} Use ${listed(option.values, 'or')}.`,
      fixes: [
        ...offered.flatMap((word) => changeValue(option, value, word)),
        ...(option.valueRequires ? addExtraOptionFix(`${option.name}=${text}`) : []),
      ],
    };
  },
};
