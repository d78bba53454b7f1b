import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { createContext, type Context } from '../features/context';
import { CONFIG_ENTRIES, parseConfig, type ConfigEntry } from '../features/config';
import { Disk } from '../io/disk';
import { suggest } from '../text/suggest';
import { didYouMean, quoted } from '../text/wording';

export class UsageError extends Error {}

export interface Invocation {
  readonly command: 'check' | 'resolve' | 'describe' | 'explain';
  readonly operands: readonly string[];
  readonly format: 'text' | 'json';
  readonly fix: boolean;
  readonly context: Context;
}

const COMMANDS = ['check', 'resolve', 'describe', 'explain', 'lsp', 'help'] as const;
const SEE_HELP = 'See ipopt-options --help.';

export function isRepeatable({ type: { schema } }: ConfigEntry): boolean {
  return schema.type === 'array' || schema.type === 'object';
}

const FLAGS = {
  ...Object.fromEntries(
    CONFIG_ENTRIES.flatMap(({ flag }) => (flag ? [[flag.name, { type: 'string', multiple: true }] as const] : [])),
  ),
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  format: { type: 'string', default: 'text' },
  fix: { type: 'boolean' },
  stdio: { type: 'boolean' },
  // Language clients add this one unasked.
  clientProcessId: { type: 'string' },
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

function parse(args: string[]): Parsed {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [cause = ''] = (error instanceof Error ? error.message : '').split(/\.\s|\.$/);
    const flag = /^Unknown option '--(.*)'/.exec(cause)?.[1];
    throw new UsageError(
      `${cause}.${didYouMean(suggest(flag ?? '', flag ? Object.keys(FLAGS) : []).map((name) => `--${name}`))} ${SEE_HELP}`,
    );
  }
}

function isFolder(path: string): boolean {
  try {
    return fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** What the flag says, as it would stand in settings.json. */
function valueOfFlag(entry: ConfigEntry, flags: Readonly<Record<string, unknown>>): unknown {
  const all = entry.flag && (flags[entry.flag.name] as string[] | undefined);
  if (!all) return undefined;
  const given = isRepeatable(entry) ? all : all.slice(-1);
  const missing = entry.flag.isFolder ? given.find((folder) => !isFolder(folder)) : undefined;
  if (missing !== undefined) throw new UsageError(`${missing} is not a folder.`);
  if (entry.type.schema.type !== 'object') return isRepeatable(entry) ? given : given[0];
  return Object.fromEntries(given.map((pair) => [pair.split('=')[0], pair.split('=')[1] ?? '']));
}

function contextFrom(flags: Parsed['values']): Context {
  const { config, problems } = parseConfig(
    Object.fromEntries(CONFIG_ENTRIES.map((entry) => [entry.key, valueOfFlag(entry, flags)])),
  );
  const context = createContext(config, new Disk(), process.cwd());
  const [problem] = [...problems, ...context.problems];
  if (!problem) return context;
  const flag = CONFIG_ENTRIES.find(({ key }) => key === problem.key)?.flag;
  throw new UsageError(`--${flag?.name ?? problem.key}: ${problem.message.replace(', as text', '')}`);
}

export function parseCommandLine(
  args: string[],
): Invocation | { readonly command: 'help' } | { readonly command: 'version' } | { readonly command: 'lsp' } {
  const { values, positionals } = parse(args);
  if (values.help) return { command: 'help' };
  if (values.version) return { command: 'version' };
  const [given, ...operands] = positionals;
  if (given === undefined)
    throw new UsageError(`Give a command: check, resolve, describe, explain or lsp. ${SEE_HELP}`);
  const command = COMMANDS.find((name) => name === given);
  if (!command)
    throw new UsageError(`There is no command ${quoted(given)}.${didYouMean(suggest(given, COMMANDS))} ${SEE_HELP}`);
  if (command === 'help' || command === 'lsp') return { command };
  const { format, fix = false } = values;
  if (format !== 'text' && format !== 'json') throw new UsageError(`--format: ${quoted(format)} is not text or json.`);
  if (fix && command !== 'check') throw new UsageError('--fix goes with check only.');
  return { command, operands, format, fix, context: contextFrom(values) };
}
