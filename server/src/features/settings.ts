/** The settings under `ipopt.`, with their defaults and their validation. package.json describes them to users. */
import { KNOWN_VERSIONS, NEWEST_SERIES, parseRelease, type Release } from '../catalog/release';
import { MATPOWER_VERSIONS, NEWEST_MATPOWER, parseMatpowerVersion, type MatpowerVersion } from '../matpower/version';
import { RULE_CODES } from '../rules';
import { LEVELS, parseLevel, type Level } from '../rules/checking/directives';
import { suggest } from '../text/suggest';
import { didYouMean, excerpt, listed, quoted } from '../text/wording';

export interface Settings {
  readonly release: Release;
  readonly extraOptions: readonly string[];
  readonly optionsListing: string;
  readonly levels: ReadonlyMap<string, Level>;
  readonly inlayHints: boolean;
  readonly codeLens: boolean;
  readonly matpowerVersion: MatpowerVersion;
  readonly matpowerPath: readonly string[];
  readonly workingDirectory: string;
}

export interface SettingProblem {
  /** Without the leading "ipopt.". */
  readonly key: string;
  readonly message: string;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Editors send `matpower.version` nested; people who write a client's settings by hand may not. */
function lookUp(raw: unknown, key: string): unknown {
  if (!isRecord(raw)) return undefined;
  return raw[key] ?? key.split('.').reduce<unknown>((inner, part) => (isRecord(inner) ? inner[part] : undefined), raw);
}

const asText = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const asSwitch = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);

/** A bad value gives a problem and the default, so one slip does not switch everything off. */
export function parseSettings(raw: unknown): { settings: Settings; problems: SettingProblem[] } {
  const problems: SettingProblem[] = [];
  function check<T>(
    key: string,
    value: unknown,
    expected: string,
    parse: (value: unknown) => T | undefined,
  ): T | undefined {
    const parsed = value === undefined || value === null ? undefined : parse(value);
    if (parsed === undefined && value !== undefined && value !== null) {
      problems.push({ key, message: `${excerpt(JSON.stringify(value))} is not ${expected}.` });
    }
    return parsed;
  }
  const read = <T>(key: string, expected: string, parse: (value: unknown) => T | undefined): T | undefined =>
    check(key, lookUp(raw, key), expected, parse);
  const readList = (key: string, expected: string, pattern: RegExp): string[] =>
    (read(key, 'a list', (value) => (Array.isArray(value) ? (value as unknown[]) : undefined)) ?? []).flatMap(
      (item) => check(key, item, expected, (value) => pattern.exec(asText(value) ?? '')?.input) ?? [],
    );
  const levels = new Map<string, Level>();
  for (const [code, given] of Object.entries(
    read('rules', 'an object', (value) => (isRecord(value) ? value : undefined)) ?? {},
  )) {
    const level = check('rules', given, listed(LEVELS, 'or'), parseLevel);
    if (!RULE_CODES.includes(code))
      problems.push({
        key: 'rules',
        message: `There is no rule ${quoted(code)}.${didYouMean(suggest(code, RULE_CODES))}`,
      });
    else if (level) levels.set(code, level);
  }
  // A version must be text: as a number, 3.10 cannot be told from 3.1.
  const settings: Settings = {
    release:
      read('version', `a known Ipopt version, as text: ${KNOWN_VERSIONS}`, (value) =>
        parseRelease(asText(value) ?? ''),
      ) ??
      parseRelease(NEWEST_SERIES) ??
      '',
    extraOptions: readList('extraOptions', "an option's name, or name=value", /^[\w-]+(?:=\S+)?$/),
    optionsListing: read('optionsListing', 'a path', asText) ?? '',
    levels,
    inlayHints: read('inlayHints.defaults', 'true or false', asSwitch) ?? false,
    codeLens: read('matpower.codeLens', 'true or false', asSwitch) ?? true,
    matpowerVersion:
      read('matpower.version', `a known MATPOWER version, as text: ${listed(MATPOWER_VERSIONS, 'or')}`, (value) =>
        parseMatpowerVersion(asText(value) ?? ''),
      ) ?? NEWEST_MATPOWER,
    matpowerPath: readList('matpower.path', 'a path', /./),
    workingDirectory: read('matpower.workingDirectory', 'a path', asText) ?? '',
  };
  return { settings, problems };
}
