/** The only way into the languages. Each is a bundle of its own, loaded when a script first needs it. */
import { RULE_GROUPS } from '../rules';
import type { Rule } from '../rules/rule';
import type { Source } from '../text/source';
import type { Language } from './language';
import { mentionsOptions } from './matlab/mentions';
import { mentionsIpopt } from './python/mentions';

const LOADERS = {
  matlab: async () => (await import('./matlab')).MATLAB,
  python: async () => (await import('./python')).PYTHON,
} satisfies Record<string, () => Promise<Language>>;

export type LanguageId = keyof typeof LOADERS;

export function loadLanguage(id: LanguageId): Promise<Language> {
  return LOADERS[id]();
}

/** Whether a script of any language may call Ipopt. It loads no language. */
export function mentionsSolver({ text }: Source): boolean {
  return mentionsIpopt(text) || mentionsOptions(text);
}

/** Every rule, by the headings of the rule reference. */
export async function allRuleGroups(): Promise<Record<string, readonly Rule[]>> {
  const languages = await Promise.all(Object.values(LOADERS).map((load) => load()));
  return Object.fromEntries(
    [RULE_GROUPS, ...languages.map(({ rules }) => rules)].flatMap((groups) => Object.entries(groups)),
  );
}
