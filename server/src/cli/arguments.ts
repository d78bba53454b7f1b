import { isatty } from 'node:tty';
import { parseArgs } from 'node:util';
import { CONFIG_ENTRIES } from '../features/config';
import type { Context } from '../features/context';
import { SEVERITIES, type Severity } from '../model/finding';
import { suggest } from '../text/suggest';
import { didYouMean, listed, quoted } from '../text/wording';
import { contextFrom } from './configuration';
import { STANDARD_INPUT } from './inputs';
import { UsageError } from './usage-error';
import { expandWildcards } from './wildcards';

export interface Invocation {
  readonly command: 'check' | 'resolve' | 'describe' | 'explain' | 'rule';
  readonly operands: readonly string[];
  readonly format: (typeof FORMATS)[number];
  readonly isTerminal: boolean;
  readonly fix: boolean;
  readonly compare: boolean;
  /** The mildest severity that makes the exit code 1. */
  readonly failOn: Severity;
  readonly exclude: readonly string[];
  /** The file that standard input stands for. */
  readonly stdinFilename?: string;
  readonly context: Context;
}

const COMMANDS = ['check', 'resolve', 'describe', 'explain', 'rule', 'lsp', 'help'] as const;
const FORMATS = ['text', 'json', 'github'] as const;
const SEE_HELP = 'See ipopt-options --help.';

const FLAGS = {
  ...Object.fromEntries(
    CONFIG_ENTRIES.flatMap(({ flag }) => (flag ? [[flag.name, { type: 'string', multiple: true }] as const] : [])),
  ),
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  format: { type: 'string', default: 'text' },
  fix: { type: 'boolean' },
  compare: { type: 'boolean' },
  'fail-on': { type: 'string', default: 'error' },
  exclude: { type: 'string', multiple: true },
  'stdin-filename': { type: 'string' },
  settings: { type: 'string' },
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

function oneOf<T extends string>(flag: string, given: string, allowed: readonly T[]): T {
  const found = allowed.find((word) => word === given);
  if (found) return found;
  throw new UsageError(`--${flag}: ${quoted(given)} is not ${listed(allowed, 'or')}.`);
}

export function parseCommandLine(
  args: string[],
): Invocation | { readonly command: 'help' } | { readonly command: 'version' } | { readonly command: 'lsp' } {
  const { values, positionals } = parse(args);
  if (values.help) return { command: 'help' };
  if (values.version) return { command: 'version' };
  const [given, ...operands] = positionals;
  if (given === undefined)
    throw new UsageError(`Give a command: check, resolve, describe, explain, rule or lsp. ${SEE_HELP}`);
  const command = COMMANDS.find((name) => name === given);
  if (!command)
    throw new UsageError(`There is no command ${quoted(given)}.${didYouMean(suggest(given, COMMANDS))} ${SEE_HELP}`);
  if (command === 'help' || command === 'lsp') return { command };
  const { fix = false, compare = false, exclude = [], 'stdin-filename': stdinFilename } = values;
  const format = oneOf('format', values.format, FORMATS);
  const failOn = oneOf('fail-on', values['fail-on'], SEVERITIES);
  if (fix && command !== 'check') throw new UsageError('--fix goes with check only.');
  if (compare && command !== 'explain') throw new UsageError('--compare goes with explain only.');
  if (format === 'github' && command !== 'check') throw new UsageError('--format github goes with check only.');
  if (stdinFilename !== undefined && !operands.includes(STANDARD_INPUT)) operands.push(STANDARD_INPUT);
  const isTerminal = isatty(process.stdout.fd);
  return {
    command,
    operands: command === 'describe' || command === 'rule' ? operands : operands.flatMap(expandWildcards),
    format,
    isTerminal,
    fix,
    compare,
    failOn,
    exclude,
    stdinFilename,
    context: contextFrom(values),
  };
}
