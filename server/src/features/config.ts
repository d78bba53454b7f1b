/** The settings under `ipopt.`. The flags, --help, package.json and docs/settings.md all come from this table. */
import { KNOWN_VERSIONS, NEWEST_SERIES, parseRelease } from '../catalog/release';
import { HOST_IDS, NO_HOST, parseHostId } from '../hosts';
import { MATPOWER_VERSIONS, NEWEST_MATPOWER, parseMatpowerVersion } from '../hosts/matpower-versions';
import { RULE_CODES } from '../rules';
import { LEVELS, parseLevel, type Level } from '../rules/checking/directives';
import { suggest } from '../text/suggest';
import { didYouMean, excerpt, listed, quoted } from '../text/wording';
import { isRecord, listOf, PATH, SWITCH, textOf, type ConfigType } from './config-types';

export const SECTION = 'ipopt';

interface ConfigFlag {
  readonly name: string;
  /** Stands for the value in --help. */
  readonly operand: string;
  readonly help: string;
  /** Set when the value is a path. The command line refuses one that should name a folder and does not. */
  readonly names?: 'file' | 'folder';
}

export interface ConfigEntry<T = unknown> {
  /** Without the leading "ipopt.". */
  readonly key: string;
  /** The name that it had before, which still works. */
  readonly formerKey?: string;
  readonly type: ConfigType<T>;
  /** As it is written in settings.json. */
  readonly default: unknown;
  /** Markdown. */
  readonly text: string;
  readonly flag?: ConfigFlag;
  readonly scope?: 'window';
}

const RULE_LEVELS: ConfigType<ReadonlyMap<string, Level>> = {
  schema: { type: 'object', additionalProperties: { type: 'string', enum: LEVELS } },
  parse(given, complain) {
    const levels = new Map<string, Level>();
    if (!isRecord(given)) complain({ given, expected: 'an object' });
    for (const [code, value] of Object.entries(isRecord(given) ? given : {})) {
      const level = parseLevel(value);
      if (!level && value !== null) complain({ given: value, expected: listed(LEVELS, 'or') });
      if (!RULE_CODES.includes(code))
        complain(`There is no rule ${quoted(code)}.${didYouMean(suggest(code, RULE_CODES))}`);
      else if (level) levels.set(code, level);
    }
    return levels;
  },
};

const TRACE_LEVELS = ['off', 'messages', 'verbose'];

/** After a change here, run `npm run docs`. */
const CONFIG = {
  release: {
    key: 'version',
    // A version must be text: as a number, 3.10 cannot be told from 3.1.
    type: textOf(`a known Ipopt version, as text: ${KNOWN_VERSIONS}`, parseRelease, {
      pattern: String.raw`^3\.(8|9|1[0-4])(\.\d{1,3})?$`,
      patternErrorMessage: 'Give a series from 3.8 to 3.14, or a patch release such as 3.14.4.',
    }),
    default: NEWEST_SERIES,
    text: 'The Ipopt that you run: a series such as `3.12`, or a patch release such as `3.14.4`. A comment `# ipopt-version: 3.12` overrides it for one file.',
    flag: { name: 'ipopt-version', operand: 'V', help: KNOWN_VERSIONS },
  },
  host: {
    key: 'host',
    type: textOf(listed(HOST_IDS, 'or'), parseHostId, { enum: HOST_IDS }),
    default: NO_HOST,
    text: 'The program that reads your option files, with its own options and defaults. A name such as `bonmin.opt`, or a comment `# ipopt-host: gams`, overrides it for one file.',
    flag: { name: 'host', operand: 'ID', help: `Who reads the option files: ${listed(HOST_IDS, 'or')}` },
  },
  extraOptions: {
    key: 'extraOptions',
    type: listOf("an option's name, or name=value", /^[\w-]+(=\S+)?$/),
    default: [],
    text: 'Options that a fork or an unlisted host adds. Any value is accepted for them. `name=value` adds a value to a known option, as in `linear_solver=my-solver`.',
    flag: { name: 'extra-option', operand: 'NAME', help: 'A further option, or NAME=VALUE for a further value' },
  },
  optionsListing: {
    key: 'optionsListing',
    type: PATH,
    default: '',
    text: 'A file with the saved output of your own `ipopt --print-options`. Its options, values, defaults and text are laid over the built-in ones. A relative path starts from the workspace folder.',
    flag: {
      name: 'options-listing',
      operand: 'FILE',
      help: 'Saved output of your own "ipopt --print-options"',
      names: 'file',
    },
  },
  levels: {
    key: 'rules',
    type: RULE_LEVELS,
    default: {},
    text: 'Changes the severity of a rule, or switches it off, by its code: `{ "needs-component": "off" }`. For one line, use a comment such as `# ipopt-rule: no-effect=off`.',
    flag: { name: 'rule', operand: 'CODE=LEVEL', help: `LEVEL is one of ${LEVELS.join(', ')}` },
  },
  inlayHints: {
    key: 'inlayHints.defaults',
    type: SWITCH,
    default: false,
    text: 'Shows the default after each value in an option file.',
  },
  matpowerVersion: {
    key: 'matpower.version',
    type: textOf(`a known MATPOWER version, as text: ${listed(MATPOWER_VERSIONS, 'or')}`, parseMatpowerVersion, {
      enum: MATPOWER_VERSIONS,
    }),
    default: NEWEST_MATPOWER,
    text: 'The MATPOWER that you run.',
    flag: { name: 'matpower-version', operand: 'V', help: `One of ${MATPOWER_VERSIONS.join(', ')}` },
  },
  workingDirectory: {
    key: 'workingDirectory',
    formerKey: 'matpower.workingDirectory',
    type: PATH,
    default: '',
    text: "The folder that scripts run in, where Ipopt looks for `ipopt.opt`. Empty means the script's own folder. A relative path starts from the workspace folder.",
    flag: {
      name: 'cwd',
      operand: 'DIR',
      help: "The working directory of the run. Default: the script's folder",
      names: 'folder',
    },
  },
  matpowerPath: {
    key: 'matpower.path',
    type: listOf('a path', /./),
    default: [],
    text: "Further folders to look in for your own functions and scripts. A relative path starts from the workspace folder. MATPOWER's own folders need not be listed.",
    flag: { name: 'matpower-path', operand: 'DIR', help: 'A further folder of functions and scripts', names: 'folder' },
  },
  codeLens: {
    key: 'codeLens',
    formerKey: 'matpower.codeLens',
    type: SWITCH,
    default: true,
    text: 'Shows a link to the effective options above each solve, and above an option file that scripts read.',
  },
  colorMatlab: {
    key: 'colorMatlab',
    type: SWITCH,
    default: false,
    text: 'Gives basic MATLAB colours and `%` comments to the `.m` files that VS Code takes for Objective-C, where they are plainly MATLAB. A MATLAB extension makes this needless.',
  },
  trace: {
    key: 'trace.server',
    type: textOf(listed(TRACE_LEVELS, 'or'), (text) => TRACE_LEVELS.find((level) => level === text), {
      enum: TRACE_LEVELS,
    }),
    default: 'off',
    text: 'Logs the messages between VS Code and the language server.',
    scope: 'window',
  },
} satisfies Record<string, ConfigEntry>;

export const CONFIG_ENTRIES: readonly ConfigEntry[] = Object.values(CONFIG);

export type Config = {
  readonly [K in keyof typeof CONFIG]: (typeof CONFIG)[K] extends ConfigEntry<infer T> ? T : never;
};

export interface ConfigProblem {
  /** Without the leading "ipopt.". */
  readonly key: string;
  readonly message: string;
}

/** Editors send `matpower.version` nested; people who write a client's settings by hand may not. */
function lookUp(raw: unknown, key: string): unknown {
  if (!isRecord(raw)) return undefined;
  return raw[key] ?? key.split('.').reduce<unknown>((inner, part) => (isRecord(inner) ? inner[part] : undefined), raw);
}

/** VS Code sends the defaults of what is not set, so a key at its default gives way to its former name. */
function keyIn(raw: unknown, { key, formerKey, default: usual }: ConfigEntry): string {
  if (formerKey === undefined || (lookUp(raw, key) ?? usual) !== usual) return key;
  return (lookUp(raw, formerKey) ?? usual) === usual ? key : formerKey;
}

/** A bad value gives a problem and the default, so one slip does not switch everything off. An earlier source wins. */
export function parseConfig(...sources: unknown[]): { config: Config; problems: ConfigProblem[] } {
  const problems: ConfigProblem[] = [];
  const valueOf = (entry: ConfigEntry): unknown => {
    const { type, default: usual } = entry;
    const source = sources.find((raw) => (lookUp(raw, keyIn(raw, entry)) ?? null) !== null);
    const key = keyIn(source, entry);
    const parse = (given: unknown): unknown =>
      type.parse(given, (fault) => {
        const message =
          typeof fault === 'string' ? fault : `${excerpt(JSON.stringify(fault.given))} is not ${fault.expected}.`;
        problems.push({ key, message });
      });
    return parse(lookUp(source, key) ?? usual) ?? parse(usual);
  };
  const config = Object.fromEntries(Object.entries(CONFIG).map(([name, entry]) => [name, valueOf(entry)])) as Config;
  return { config, problems };
}
