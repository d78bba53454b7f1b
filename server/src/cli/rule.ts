import { documentRule, FIX_NOTES, type RuleDocs } from '../features/rule-docs';
import { furtherExamples, nameIn } from '../features/rule-examples';
import { allRuleGroups } from '../languages';
import { RULE_CODES } from '../rules';
import type { Example } from '../rules/rule';
import { suggest } from '../text/suggest';
import { didYouMean, quoted } from '../text/wording';
import type { Invocation } from './arguments';
import type { Line } from './lines';
import { EXIT, type Outcome } from './outcome';
import { UsageError } from './usage-error';

const plain = (markdown: string): string => markdown.replace(/\[([^\]]*)\]\([^)]*\)|\*\*|`/g, '$1');
const indented = (text: string): string[] => text.split(/\r?\n/).map((line) => `    ${line}`);

function linesOfRule(
  { code, severity, explanation, files, message, fix, fixed }: RuleDocs,
  further: readonly Example[],
): Line[] {
  return [
    [['bold', code], ` (${severity})`],
    '',
    plain(explanation),
    ...files.flatMap(({ name, text }) => ['', `${name}:`, ...indented(text)]),
    '',
    'Message:',
    ...indented(message),
    ...(fixed === undefined ? [] : ['', 'Fixed:', ...indented(fixed)]),
    '',
    plain(FIX_NOTES[fix]),
    ...further.flatMap(({ language, text }) => ['', `The same in ${nameIn(language)}:`, ...indented(text)]),
  ];
}

/** With no code, one line for each rule. */
export async function rule({ operands }: Invocation): Promise<Outcome> {
  const all = Object.values(await allRuleGroups()).flat();
  const named = operands.map((given) => {
    const found = all.find(({ code }) => code === given);
    if (found) return found;
    throw new UsageError(`There is no rule ${quoted(given)}.${didYouMean(suggest(given, RULE_CODES))}`);
  });
  const rules = await Promise.all((named.length > 0 ? named : all).map(documentRule));
  const further = await Promise.all(named.map(furtherExamples));
  const width = Math.max(...RULE_CODES.map(({ length }) => length));
  const lines = (): Line[] =>
    named.length > 0
      ? rules.flatMap((docs, i) => [...(i > 0 ? [''] : []), ...linesOfRule(docs, further[i] ?? [])])
      : rules.map(
          ({ code, severity, fix }) => `${code.padEnd(width)}  ${severity}${fix === 'safe' ? ', mended by --fix' : ''}`,
        );
  return { exitCode: EXIT.clean, json: { rules }, lines };
}
