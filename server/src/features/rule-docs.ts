/** A rule's documentation, for the rule reference and for `ipopt-options rule`. Its example is really checked. */
import type { Severity } from '../model/finding';
import type { Rule } from '../rules/rule';
import { checkExample, nameIn } from './rule-examples';

export interface RuleDocs {
  readonly code: string;
  readonly severity: Severity;
  /** Markdown. */
  readonly explanation: string;
  /** The example's files, the main one first. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  readonly message: string;
  /** What `--fix` does about it. */
  readonly fix: 'safe' | 'offered' | 'none';
  readonly fixed?: string;
}

export const FIX_NOTES: Readonly<Record<RuleDocs['fix'], string>> = {
  safe: '`--fix` mends it, where it has one meaning.',
  offered: '`--fix` leaves it; an editor offers a quick fix.',
  none: '`--fix` leaves it.',
};

export async function documentRule({ code, severity, explanation, example }: Rule): Promise<RuleDocs> {
  const { language, text, files = {}, fixed } = example;
  const { message = '', fixes = [] } = (await checkExample(example)).find((found) => found.code === code) ?? {};
  const visible = (content: string): string => content.replace('\ufeff', '<BOM>').replace('\u00a0', '<NBSP>').trim();
  const named = [[nameIn(language), text] as const, ...Object.entries(files)];
  return {
    code,
    severity,
    explanation,
    files: named.map(([name, content]) => ({ name, text: visible(content) })),
    message,
    fix: fixes.some(({ safe }) => safe) ? 'safe' : fixes.length > 0 ? 'offered' : 'none',
    fixed: fixed === undefined ? undefined : visible(fixed),
  };
}
