/** Keeps out advice that is in force already, that the host decides, that this Ipopt lacks, or that our own rules would complain of. */
import { splitPrefix } from '../../catalog/catalog';
import { CONFLICTS } from '../../catalog/interactions/conflicts';
import { decide, defaultInEffect, inRestoration, type OptionSet } from '../../catalog/interactions/option-set';
import { conditionsFor } from '../../catalog/interactions/relevance';
import { allowedValue, sameValue } from '../../catalog/option';
import type { Facts } from '../facts';
import type { Change } from './advice';

/** The run's options after these changes. */
export function optionSetOf({ catalog, options, limit }: Facts, changes: readonly Change[] = []): OptionSet {
  return {
    catalog,
    valueOf(name) {
      const { value, isDefault } = options(name);
      const changed = changes.find(({ option }) => option === name)?.value;
      // The exit shows what the limit was, whatever the files say.
      if (name === limit?.option) return changed ?? limit.value ?? null;
      return changed ?? (isDefault ? undefined : (value ?? null));
    },
  };
}

function acts(set: OptionSet, { option: name, value }: Change): boolean {
  const option = set.catalog.get(splitPrefix(name).name);
  if (!option || (option.values && !allowedValue(option, String(value)))) return false;
  return conditionsFor(option).every((condition) => decide(set, condition).holds !== false);
}

function bringsConflict(before: OptionSet, after: OptionSet): boolean {
  return CONFLICTS.some(({ when }) => decide(after, when).holds && !decide(before, when).holds);
}

export function isAdmissible(facts: Facts, changes: readonly Change[]): boolean {
  if (changes.length === 0) return true;
  if (changes.some(({ option }) => facts.current?.get(option)?.isForced)) return false;
  const before = optionSetOf(facts);
  const after = optionSetOf(facts, changes);
  const isSet = ({ option, value }: Change): boolean =>
    sameValue(facts.catalog.get(option), value, before.valueOf(option) ?? '');
  const isDefault = ({ option, value }: Change): boolean =>
    before.valueOf(option) === undefined && defaultInEffect(before, option).value === value;
  // One of a pair may spell out a default that the other needs.
  if (changes.some(isSet) || changes.every(isDefault)) return false;
  if (bringsConflict(before, after) || bringsConflict(inRestoration(before), inRestoration(after))) return false;
  return changes.every((change) => acts(after, change));
}
