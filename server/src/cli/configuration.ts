/** The settings of one invocation: its flags, laid over the `ipopt.*` keys of a VS Code settings file. */
import path from 'node:path';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { CONFIG_ENTRIES, parseConfig, SECTION, type ConfigEntry } from '../features/config';
import { isRecord } from '../features/config-types';
import { createContext, type Context } from '../features/context';
import { Disk } from '../io/disk';
import { LIMITS } from '../text/limits';
import { lineOf } from '../text/source';
import { UsageError } from './usage-error';

type Flags = Readonly<Record<string, unknown>>;

export function isRepeatable({ type: { schema } }: ConfigEntry): boolean {
  return schema.type === 'array' || schema.type === 'object';
}

/** The keys under `ipopt`, written flat or nested. A workspace file keeps them under "settings". */
function readSettings(disk: Disk, given: string): Record<string, unknown> {
  const source = disk.read(path.resolve(given), LIMITS.optionFileBytes) ?? { problem: 'does not exist' };
  if ('problem' in source) throw new UsageError(`--settings: ${given} ${source.problem}.`);
  const errors: ParseError[] = [];
  const whole: unknown = parse(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  const [error] = errors;
  if (error) {
    const line = lineOf({ source, start: error.offset, end: error.offset });
    throw new UsageError(
      `--settings: ${given} is not valid JSON on line ${line} (${printParseErrorCode(error.error)}).`,
    );
  }
  const settings = isRecord(whole) && isRecord(whole.settings) ? whole.settings : whole;
  if (!isRecord(settings)) throw new UsageError(`--settings: ${given} holds no object of settings.`);
  const flat = Object.entries(settings).filter(([key]) => key.startsWith(`${SECTION}.`));
  return {
    ...(isRecord(settings[SECTION]) ? settings[SECTION] : {}),
    ...Object.fromEntries(flat.map(([key, value]) => [key.slice(SECTION.length + 1), value])),
  };
}

/** Relative paths in a settings file start from the workspace folder, as they do in the editor. */
function workspaceOf(settingsFile: string): string {
  const folder = path.dirname(path.resolve(settingsFile));
  return path.basename(folder) === '.vscode' ? path.dirname(folder) : folder;
}

/** What the flag says, as it would stand in settings.json. A repeatable one adds to what the file has. */
function valueOfFlag(disk: Disk, entry: ConfigEntry, flags: Flags, inFile: unknown): unknown {
  const all = entry.flag && (flags[entry.flag.name] as string[] | undefined);
  if (!all) return undefined;
  const { names } = entry.flag;
  const written = isRepeatable(entry) ? all : all.slice(-1);
  const missing = names === 'folder' ? written.find((folder) => disk.kindAt(folder) !== 'folder') : undefined;
  if (missing !== undefined) throw new UsageError(`${missing} is not a folder.`);
  const given = names && flags.settings ? written.map((name) => path.resolve(name)) : written;
  if (!isRepeatable(entry)) return given[0];
  if (entry.type.schema.type === 'array') return [...given, ...(Array.isArray(inFile) ? (inFile as unknown[]) : [])];
  const pairs = given.map((pair) => [pair.split('=')[0] ?? '', pair.split('=')[1] ?? ''] as const);
  return { ...(isRecord(inFile) ? inFile : {}), ...Object.fromEntries(pairs) };
}

export function contextFrom(flags: Flags & { readonly settings?: string }): Context {
  const disk = new Disk();
  const { settings } = flags;
  const inFile = settings === undefined ? {} : readSettings(disk, settings);
  const byFlags = Object.fromEntries(
    CONFIG_ENTRIES.map((entry) => [entry.key, valueOfFlag(disk, entry, flags, inFile[entry.key])]),
  );
  const { config, problems } = parseConfig(byFlags, inFile);
  const context = createContext(config, disk, settings === undefined ? process.cwd() : workspaceOf(settings));
  const [problem] = [...problems, ...context.problems];
  if (!problem) return context;
  const { key, message } = problem;
  const flag = byFlags[key] === undefined ? undefined : CONFIG_ENTRIES.find((entry) => entry.key === key)?.flag;
  throw new UsageError(
    flag ? `--${flag.name}: ${message.replace(', as text', '')}` : `${settings ?? ''}: ${SECTION}.${key}: ${message}`,
  );
}
