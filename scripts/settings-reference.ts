/** Puts the table of settings into the text of package.json and of docs/settings.md. */
import { CONFIG_ENTRIES } from '../server/src/features/config';

export function manifestWithSettings(text: string): string {
  const manifest = JSON.parse(text) as { contributes: { configuration: { properties: unknown } } };
  manifest.contributes.configuration.properties = Object.fromEntries(
    CONFIG_ENTRIES.map(({ key, type, default: usual, text: markdownDescription, scope = 'resource' }, i) => [
      `ipopt.${key}`,
      { scope, order: i + 1, ...type.schema, default: usual, markdownDescription },
    ]),
  );
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

export function pageWithSettings(page: string): string {
  const rows = CONFIG_ENTRIES.map(
    ({ key, default: usual, text, flag }) =>
      `| \`ipopt.${key}\` | \`${JSON.stringify(usual)}\` | ${text} |${flag ? ` \`--${flag.name}\`` : ''} |\n`,
  );
  return page.replace(/(?<=^\| Setting .*\n\|-.*\n)(?:\|.*\n)+/m, () => rows.join(''));
}
