/** The only way into the evaluators. Each is a bundle of its own, loaded when a script first needs it. */
import type { EvaluatedId } from '../model/languages';
import { RULE_GROUPS } from '../rules';
import type { Rule } from '../rules/rule';
import type { Language } from './language';

const LOADERS: Readonly<Record<EvaluatedId, () => Promise<Language>>> = {
  matlab: async () => (await import('./matlab')).MATLAB,
  python: async () => (await import('./python')).PYTHON,
};

export function loadLanguage(id: EvaluatedId): Promise<Language> {
  return LOADERS[id]();
}

/** Every rule, by the headings of the rule reference. */
export async function allRuleGroups(): Promise<Record<string, readonly Rule[]>> {
  const languages = await Promise.all(Object.values(LOADERS).map((load) => load()));
  return Object.fromEntries(
    [RULE_GROUPS, ...languages.map(({ rules }) => rules)].flatMap((groups) => Object.entries(groups)),
  );
}
