import { RESTORATION_PREFIX } from '../../catalog/catalog';
import { describeCondition, is, namesIn } from '../../catalog/interactions/condition';
import { CONFLICTS } from '../../catalog/interactions/conflicts';
import { decide } from '../../catalog/interactions/option-set';
import { conditionsFor, NEVER_EFFECTIVE } from '../../catalog/interactions/relevance';
import { showValue } from '../../catalog/option';
import type { Finding } from '../../model/finding';
import type { Location } from '../../text/source';
import { listed } from '../../text/wording';
import type { Combination, Rule } from '../rule';
import { Unanimous } from '../unanimous';

function check({ set, isOpen, places }: Combination, name: string, at: Location): Finding | undefined {
  const never = NEVER_EFFECTIVE.get(name);
  if (never) return { at, message: `${name} has no effect: ${never}`, faded: true };
  const option = set.catalog.get(name);
  // The table does not hold for the inexact algorithm.
  if (
    !option ||
    conditionsFor(option).length === 0 ||
    set.valueOf(name) === null ||
    decide(set, is('inexact_algorithm', 'yes')).holds
  )
    return undefined;
  const [unmet] = conditionsFor(option)
    // Restoration falls back on the unprefixed value, so a strategy of its own can bring the option to life.
    .filter((condition) =>
      namesIn(condition).every((control) => set.valueOf(RESTORATION_PREFIX + control) === undefined),
    )
    .map((condition) => ({ condition, ...decide(set, condition) }))
    .filter(({ holds }) => holds === false)
    .sort((a, b) => a.assumedUnset.length - b.assumedUnset.length);
  if (!unmet) return undefined;
  // Curing the conflict changes the controlling option, and one slip should give one diagnostic.
  const controls = namesIn(unmet.condition).filter((control) => set.valueOf(control) !== undefined);
  if (CONFLICTS.some(({ cure, when }) => cure && controls.includes(cure.name) && decide(set, when).holds))
    return undefined;
  const facts = namesIn(unmet.condition).flatMap((control) => {
    const value = set.valueOf(control);
    const origin = set.catalog.host && !places.has(control) ? `, ${set.catalog.host.title}'s default` : '';
    return value === null || value === undefined ? [] : [`${control} is ${showValue(value)}${origin}`];
  });
  const why = `It matters only when ${describeCondition(unmet.condition)}.${facts.length > 0 ? ` Here ${listed(facts, 'and')}.` : ''}`;
  // A host that has decided against the option is the calling program.
  const isDecided = !isOpen || controls.some((control) => !places.has(control));
  if (isDecided || unmet.assumedUnset.length === 0)
    return { at, message: `${name} has no effect. ${why}`, faded: true };
  const message = `${name} has no effect unless the calling program sets ${listed(unmet.assumedUnset, 'or')}. ${why}`;
  return { at, severity: 'hint', message, faded: true };
}

export const noEffect: Rule = {
  code: 'no-effect',
  severity: 'warning',
  explanation:
    'The option matters only under another option, which says otherwise. It is shown faded. ' +
    'When the file leaves the controlling option out, the calling program may set it, so this is only a hint.',
  example: { language: 'ipopt', text: 'mu_strategy monotone\nmu_oracle probing\n' },
  checkCombinations(combinations) {
    const verdicts = new Unanimous();
    for (const combination of combinations) {
      for (const [name, at] of combination.places) verdicts.judge(at, () => check(combination, name, at));
    }
    return verdicts.findings();
  },
};
