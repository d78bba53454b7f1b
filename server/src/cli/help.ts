import { CONFIG_ENTRIES } from '../features/config';
import { isRepeatable } from './configuration';

const CONFIG_FLAGS = CONFIG_ENTRIES.flatMap((entry) => {
  const { flag, default: usual } = entry;
  if (!flag) return [];
  const note = isRepeatable(entry) ? '. Repeatable' : typeof usual === 'string' && usual ? `. Default: ${usual}` : '';
  return `  ${`--${flag.name} ${flag.operand}`.padEnd(24)} ${flag.help}${note}`;
});

export const HELP = `Checks Ipopt's options in option files and scripts, shows which values Ipopt gets, and explains its logs.

Usage:
  ipopt-options check [--fix] PATH...   Check option files, scripts and folders
  ipopt-options resolve FILE            Show each option's value, and the layer that won
  ipopt-options explain PATH...         Explain the runs in logs, notebooks and folders
  ipopt-options describe [NAME...]      Explain options; with no name, all of them
  ipopt-options rule [CODE...]          Explain rules; with no code, list them
  ipopt-options lsp --stdio             Start the language server

A PATH or FILE of - is standard input.

Flags:
  --format FORMAT          text, json or, for check, github. Default: text
  --fix                    Apply the fixes that have one sure meaning
  --compare                With explain OLD NEW: compare the last run of each
  --fail-on SEVERITY       Exit with 1 from this severity up, such as warning. Default: error
  --exclude GLOB           Leave out the files and folders that match. Repeatable
  --stdin-filename PATH    The file that standard input stands for
  --settings FILE          Read the ipopt.* keys of a VS Code settings file. Flags win
${CONFIG_FLAGS.join('\n')}
  -h, --help
  -v, --version

Exit code: 0 no error found, 1 errors found, 2 bad usage or unreadable input.
`;
