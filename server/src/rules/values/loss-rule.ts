import { acceptsToken, type Loss } from '../../catalog/judge';
import { showValue, type Option, type Stored } from '../../catalog/option';
import type { Rule } from '../rule';
import { changeValue } from './fixes';

interface LossRule extends Pick<Rule, 'code' | 'explanation' | 'example' | 'also'> {
  readonly loss: Loss;
  readonly message: (option: Option, written: string, stored: string) => string;
  readonly replacement: (option: Option, stored: Stored) => Stored;
}

/** A rule for a value that Ipopt accepts, but stores as something else. */
export function lossRule({ loss, message, replacement, ...rule }: LossRule): Rule {
  return {
    ...rule,
    severity: 'warning',
    checkAssignment({ option, value }) {
      const verdict = value?.verdict;
      if (!option || !value || !verdict || verdict.fault || verdict.loss !== loss) return undefined;
      const token = showValue(replacement(option, verdict.stored));
      const fixes = acceptsToken(option, token) ? changeValue(option, value, token) : [];
      return { at: value.at, message: message(option, value.shown, showValue(verdict.stored)), fixes };
    },
  };
}
