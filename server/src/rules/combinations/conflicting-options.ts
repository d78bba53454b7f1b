import { RESTORATION_PREFIX } from '../../catalog/catalog';
import { namesIn } from '../../catalog/interactions/condition';
import { CONFLICTS, type Conflict } from '../../catalog/interactions/conflicts';
import { decide, defaultInEffect, inRestoration } from '../../catalog/interactions/option-set';
import { showValue } from '../../catalog/option';
import type { Finding, Severity } from '../../model/finding';
import { listed } from '../../text/wording';
import type { Combination, Rule } from '../rule';

function check(combination: Combination, conflict: Conflict, prefix: string): Finding | undefined {
  const { places, isOpen, reach } = combination;
  const { when, blame, outcome, advice, unlessProgram, cure } = conflict;
  const isPlaced = (name: string): boolean => places.has(prefix + name);
  const at = places.get(prefix + (blame.find(isPlaced) ?? namesIn(when).find(isPlaced) ?? ''));
  if (!at || (unlessProgram && blame.some((name) => combination.host?.supports?.includes(name)))) return undefined;
  const set = prefix ? inRestoration(combination.set) : combination.set;
  const { holds, assumedUnset } = decide(set, when);
  if (!holds) return undefined;
  const onlyIf = conflict.onlyIf ?? (prefix ? 'the restoration phase starts' : undefined);
  const unset = isOpen ? assumedUnset.filter((name) => !name.includes('.')) : [];
  const escape = isOpen && unlessProgram ? unlessProgram : unset.length > 0 ? `sets ${listed(unset, 'or')}` : undefined;
  const severity: Severity = escape ? 'hint' : onlyIf || reach !== 'surely' ? 'warning' : 'error';
  const defaults = assumedUnset.flatMap((name) => {
    const { value } = defaultInEffect(set, name);
    return typeof value === 'number' ? [` ${name} is ${showValue(value)} by default.`] : [];
  });
  const effect = `Ipopt ${outcome}${onlyIf ? ` if ${onlyIf}` : ''}${escape ? `, unless the calling program ${escape}` : ''}.`;
  const because =
    unlessProgram && !isOpen
      ? `This needs a program that ${unlessProgram}, which ${combination.host?.title ?? 'this one'} does not.`
      : advice;
  const edit = cure && combination.assign(prefix + cure.name, cure.value, at);
  const fixes = cure && edit ? [{ title: `Set ${prefix}${cure.name} ${cure.value}`, edits: [edit] }] : [];
  return { at, severity, message: `${effect} ${because}${defaults.join('')}`.trim(), fixes };
}

export const conflictingOptions: Rule = {
  code: 'conflicting-options',
  severity: 'error',
  explanation:
    'Each option loads, but together they abort or crash the solve. It is a warning when that takes an event such as the start of restoration, ' +
    'and a hint when the calling program may set an option that the file leaves out.',
  example: {
    language: 'ipopt',
    text: 'mehrotra_algorithm yes\nmu_strategy monotone\n',
    fixed: 'mehrotra_algorithm yes\nmu_strategy adaptive\n',
  },
  *checkCombinations(combinations) {
    for (const combination of combinations) {
      const hasPrefixes = [...combination.places.keys()].some((name) => name.startsWith(RESTORATION_PREFIX));
      for (const conflict of CONFLICTS) {
        const isReadInRestoration =
          hasPrefixes && conflict.blame.every((name) => combination.set.catalog.get(name)?.readInRestoration);
        const finding =
          check(combination, conflict, '') ??
          (isReadInRestoration && !conflict.unlessProgram && !conflict.mainPhaseOnly
            ? check(combination, conflict, RESTORATION_PREFIX)
            : undefined);
        if (finding) yield finding;
      }
    }
  },
};
