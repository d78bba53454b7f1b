import { allRuleGroups } from '../server/src/languages';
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

function block(language: Example['language'], text: string): string {
  return `\`\`\`${language === 'matlab' ? 'matlab' : 'text'}\n${text.replace('\ufeff', '<BOM>').replace('\u00a0', '<NBSP>').trim()}\n\`\`\``;
}

function section({ code, severity, explanation, example: { language, text, files = {}, fixed } }: Rule): string[] {
  return [
    `### ${code}`,
    `*${severity}.* ${explanation}`,
    block(language, text),
    ...Object.entries(files).flatMap(([name, content]) => [
      `With \`${name}\`:`,
      block(name.endsWith('.m') ? 'matlab' : 'ipopt', content),
    ]),
    ...(fixed === undefined ? [] : ['Fixed:', block(language, fixed)]),
  ];
}

export async function ruleReference(): Promise<string> {
  const groups = Object.entries(await allRuleGroups()).flatMap(([title, rules]) => [
    `## ${title}`,
    rules.map(({ code }) => `[${code}](#${code})`).join(' · '),
    ...rules.flatMap(section),
  ]);
  return `${[INTRODUCTION, ...groups].join('\n\n')}\n`;
}
