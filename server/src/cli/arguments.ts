import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { createContext, type Context } from '../features/context';
import { parseSettings } from '../features/settings';
import { Disk } from '../host/disk';
import { suggest } from '../text/suggest';
import { didYouMean, quoted } from '../text/wording';

export class UsageError extends Error {}

export interface Invocation {
  readonly command: 'check' | 'resolve' | 'describe';
  readonly operands: readonly string[];
  readonly format: 'text' | 'json';
  readonly fix: boolean;
  readonly context: Context;
}

const COMMANDS = ['check', 'resolve', 'describe', 'lsp', 'help'] as const;
const SEE_HELP = 'See ipopt-options --help.';

const FLAGS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  format: { type: 'string', default: 'text' },
  fix: { type: 'boolean' },
  'ipopt-version': { type: 'string' },
  'options-listing': { type: 'string' },
  'extra-option': { type: 'string', multiple: true },
  rule: { type: 'string', multiple: true },
  'matpower-version': { type: 'string' },
  'matpower-path': { type: 'string', multiple: true },
  cwd: { type: 'string' },
  stdio: { type: 'boolean' },
  // Language clients add this one unasked.
  clientProcessId: { type: 'string' },
} as const;

const FLAG_OF_SETTING = new Map(
  Object.entries({
    version: 'ipopt-version',
    optionsListing: 'options-listing',
    extraOptions: 'extra-option',
    rules: 'rule',
    'matpower.version': 'matpower-version',
    'matpower.path': 'matpower-path',
  }),
);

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

function contextFrom(flags: Parsed['values']): Context {
  for (const folder of [flags.cwd ?? [], flags['matpower-path'] ?? []].flat()) {
    if (!isFolder(folder)) throw new UsageError(`${folder} is not a folder.`);
  }
  const { settings, problems } = parseSettings({
    version: flags['ipopt-version'],
    optionsListing: flags['options-listing'],
    extraOptions: flags['extra-option'],
    rules: Object.fromEntries(
      flags.rule?.map((rule) => [rule.split('=')[0], rule.split('=')[1] ?? '']) ?? [],
    ) as unknown,
    matpower: { version: flags['matpower-version'], path: flags['matpower-path'], workingDirectory: flags.cwd },
  });
  const context = createContext(settings, new Disk(), process.cwd());
  const [problem] = [...problems, ...context.problems];
  if (problem)
    throw new UsageError(
      `--${FLAG_OF_SETTING.get(problem.key) ?? problem.key}: ${problem.message.replace(', as text', '')}`,
    );
  return context;
}

export function parseCommandLine(
  args: string[],
): Invocation | { readonly command: 'help' } | { readonly command: 'version' } | { readonly command: 'lsp' } {
  const { values, positionals } = parse(args);
  if (values.help) return { command: 'help' };
  if (values.version) return { command: 'version' };
  const [given, ...operands] = positionals;
  if (given === undefined) throw new UsageError(`Give a command: check, resolve, describe or lsp. ${SEE_HELP}`);
  const command = COMMANDS.find((name) => name === given);
  if (!command)
    throw new UsageError(`There is no command ${quoted(given)}.${didYouMean(suggest(given, COMMANDS))} ${SEE_HELP}`);
  if (command === 'help' || command === 'lsp') return { command };
  const { format, fix = false } = values;
  if (format !== 'text' && format !== 'json') throw new UsageError(`--format: ${quoted(format)} is not text or json.`);
  if (fix && command !== 'check') throw new UsageError('--fix goes with check only.');
  return { command, operands, format, fix, context: contextFrom(values) };
}
