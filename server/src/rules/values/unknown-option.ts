import { nameChange } from '../../catalog/history';
import { suggest } from '../../text/suggest';
import { didYouMean, quoted } from '../../text/wording';
import type { Rule } from '../rule';
import { rename, suitsValue, addExtraOptionFix } from './fixes';

export const unknownOption: Rule = {
  code: 'unknown-option',
  severity: 'error',
  explanation:
    'No release of Ipopt has an option of this name. If a fork or a host program adds it, list it in `ipopt.extraOptions`.',
  example: { language: 'ipopt', text: 'max_iters 500\n', fixed: 'max_iter 500\n' },
  checkSetting(setting) {
    const { catalog, name, nameAt, option, consequence } = setting;
    if (option || nameChange(catalog, name)) return undefined;
    const isPrefixAsStruct = name === 'resto' && setting.value?.offered.form === 'other';
    const close = isPrefixAsStruct ? [] : suggest(name, catalog.names).flatMap((known) => catalog.get(known) ?? []);
    const suitable = close.filter((candidate) => suitsValue(setting, candidate));
    const advice = isPrefixAsStruct
      ? ' A struct cannot hold a prefix: put resto. options in ipopt.opt.'
      : didYouMean((suitable.length > 0 ? suitable : close).map((known) => known.name));
    return {
      at: nameAt,
      severity: consequence().severity,
      message: `Ipopt has no option ${quoted(name)}. ${consequence().outcome}${advice}`,
      fixes: [
        ...suitable.flatMap((candidate) => rename(setting, candidate)),
        ...(isPrefixAsStruct ? [] : addExtraOptionFix(name)),
      ],
    };
  },
};
