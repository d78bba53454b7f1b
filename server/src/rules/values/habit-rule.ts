import { repair, type Repair } from '../../catalog/habits';
import type { Option } from '../../catalog/option';
import type { Host } from '../../model/host';
import { listed } from '../../text/wording';
import type { Assignment, Rule } from '../rule';
import { changeValue, spelt } from './fixes';

interface HabitRule extends Pick<Rule, 'explanation' | 'example' | 'also'> {
  readonly code: Repair['habit'];
  readonly cause: (option: Option, written: string, host: Host | undefined) => string;
}

/** What the author meant by a refused value, if a habit explains it. */
export function habitOf({ option, value }: Assignment): Repair | undefined {
  const isMisspelt = value?.verdict?.fault === 'wrong-type' || value?.verdict?.fault === 'not-allowed';
  return option && value && isMisspelt ? repair(option, value.offered) : undefined;
}

/** A rule for one habit from other formats. */
export function habitRule({ cause, ...rule }: HabitRule): Rule {
  return {
    ...rule,
    severity: 'error',
    checkAssignment(assignment) {
      const { option, value, host } = assignment;
      const { habit, meanings = [], isDoubtful } = habitOf(assignment) ?? {};
      if (!option || !value || habit !== rule.code) return undefined;
      const meant = meanings.map((meaning) => spelt(option, value, meaning));
      return {
        at: value.at,
        severity: value.consequence().severity,
        message: `${cause(option, value.shown, host)} ${value.consequence().outcome} Write ${listed(meant, 'or')}.`,
        fixes: meanings
          .flatMap((meaning) => changeValue(option, value, meaning))
          .map((fix) => ({ ...fix, safe: meanings.length === 1 && !isDoubtful })),
      };
    },
  };
}
