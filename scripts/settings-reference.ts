/** Puts the table of settings into the text of package.json and of docs/settings.md. */
import { CONFIG_ENTRIES } from '../server/src/features/config';

export function manifestWithSettings(text: string): string {
  const manifest = JSON.parse(text) as { contributes: { configuration: { properties: unknown } } };
  const properties: Record<string, object> = {};
  for (const [i, entry] of CONFIG_ENTRIES.entries()) {
    const { key, formerKey, type, scope = 'resource' } = entry;
    const declared = { scope, order: i + 1, ...type.schema, default: entry.default };
    properties[`ipopt.${key}`] = { ...declared, markdownDescription: entry.text };
    const markdownDeprecationMessage = `Now named \`#ipopt.${key}#\`. This name still works.`;
    if (formerKey) properties[`ipopt.${formerKey}`] = { ...declared, markdownDeprecationMessage };
  }
  manifest.contributes.configuration.properties = properties;
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

export function pageWithSettings(page: string): string {
  const rows = CONFIG_ENTRIES.map(
    ({ key, default: usual, text, flag }) =>
      `| \`ipopt.${key}\` | \`${JSON.stringify(usual)}\` | ${text} |${flag ? ` \`--${flag.name}\`` : ''} |\n`,
  );
  return page.replace(/(?<=^\| Setting .*\n\|-.*\n)(?:\|.*\n)+/m, () => rows.join(''));
}
