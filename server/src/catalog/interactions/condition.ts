import { memoized } from '../../text/memo';
import { listed } from '../../text/wording';
import { showValue } from '../option';

/** A test on the options of one solve. It is data, so it can be both decided and put into words. */
export type Condition =
  | { readonly test: 'is' | 'is-not'; readonly name: string; readonly values: readonly string[] }
  | { readonly test: 'above' | 'below' | 'at-least'; readonly name: string; readonly bound: number | string }
  | { readonly test: 'set' | 'unset'; readonly name: string }
  | { readonly test: 'all' | 'any'; readonly parts: readonly Condition[] };

export const is = (name: string, ...values: string[]): Condition => ({ test: 'is', name, values });
export const isNot = (name: string, ...values: string[]): Condition => ({ test: 'is-not', name, values });
/** A `bound` that is a string names another option. */
export const above = (name: string, bound: number | string): Condition => ({ test: 'above', name, bound });
export const below = (name: string, bound: number | string): Condition => ({ test: 'below', name, bound });
export const atLeast = (name: string, bound: number | string): Condition => ({ test: 'at-least', name, bound });
export const isSet = (name: string): Condition => ({ test: 'set', name });
export const isUnset = (name: string): Condition => ({ test: 'unset', name });
export const all = (...parts: Condition[]): Condition => ({ test: 'all', parts });
export const any = (...parts: Condition[]): Condition => ({ test: 'any', parts });

export const namesIn: (condition: Condition) => readonly string[] = memoized((condition) => {
  if ('parts' in condition) return [...new Set(condition.parts.flatMap(namesIn))];
  return 'bound' in condition && typeof condition.bound === 'string'
    ? [condition.name, condition.bound]
    : [condition.name];
});

export function describeCondition(condition: Condition): string {
  switch (condition.test) {
    case 'is':
      return `${condition.name} is ${listed(condition.values, 'or')}`;
    case 'is-not':
      return `${condition.name} is not ${listed(condition.values, 'or')}`;
    case 'above':
    case 'below':
    case 'at-least':
      return `${condition.name} is ${condition.test.replace('-', ' ')} ${showValue(condition.bound)}`;
    case 'set':
      return `${condition.name} is set`;
    case 'unset':
      return `${condition.name} is not set`;
    case 'all':
      return condition.parts.map(describeCondition).join(' and ');
    case 'any':
      return condition.parts.map(describeCondition).join(', or ');
  }
}
