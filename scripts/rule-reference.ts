import { extname } from 'node:path';
import { MARKDOWN } from '../server/src/features/markup';
import { documentRule, FIX_NOTES } from '../server/src/features/rule-docs';
import { furtherExamples, nameIn } from '../server/src/features/rule-examples';
import { allRuleGroups } from '../server/src/languages';
import { languageOf } from '../server/src/model/languages';
import type { Example, Rule } from '../server/src/rules/rule';

const INTRODUCTION = `# Rules

<!-- Generated from the rules by \`npm run docs\`. The examples run as tests. -->

| Severity | Meaning |
|---|---|
| error | The real run would fail. |
| warning | It runs, but not as written. |
| information, hint | It depends on the build or on the calling program. |

Each rule shows its highest severity. An error drops to a warning where the run survives it: in an option file that
loads all the same, or in a script where the line may never reach Ipopt.

To change a rule's severity or switch it off, use [\`ipopt.rules\`](settings.md) or \`--rule\`. For one line, put a comment
after it or alone above it (with \`%\` in a script):

\`\`\`text
linear_solver ma57  # ipopt-rule: needs-component=off, no-effect=hint
\`\`\``;

function block(name: string, text: string): string {
  return `\`\`\`${languageOf(name) ?? 'text'}\n${text}\n\`\`\``;
}

function table(examples: readonly Example[]): string[] {
  const code = (text: string): string =>
    text
      .split('\n')
      .map((line) => `\`${line}\``)
      .join('<br>');
  const rows = examples.map(({ language, text }) => `| \`${extname(nameIn(language))}\` | ${code(text)} |`);
  return rows.length > 0 ? [['| In | The same slip |', '|---|---|', ...rows].join('\n')] : [];
}

async function section(rule: Rule): Promise<string[]> {
  const { code, severity, explanation, files, message, fix, fixed } = await documentRule(rule);
  return [
    `### ${code}`,
    `*${severity}.* ${explanation}`,
    ...files.flatMap(({ name, text }, i) => [...(i > 0 ? [`With \`${name}\`:`] : []), block(name, text)]),
    `> ${MARKDOWN.text(message)}`,
    fixed === undefined ? FIX_NOTES[fix] : `${FIX_NOTES[fix]} Fixed:`,
    ...(fixed === undefined ? [] : [block(files[0]?.name ?? '', fixed)]),
    ...table(await furtherExamples(rule)),
  ];
}

export async function ruleReference(): Promise<string> {
  const parts = [INTRODUCTION];
  for (const [title, rules] of Object.entries(await allRuleGroups())) {
    const docs = await Promise.all(rules.map(section));
    parts.push(`## ${title}`, rules.map(({ code }) => `[${code}](#${code})`).join(' · '), ...docs.flat());
  }
  return `${parts.join('\n\n')}\n`;
}
