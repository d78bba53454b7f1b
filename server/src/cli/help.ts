import { CONFIG_ENTRIES } from '../features/config';
import { isRepeatable } from './arguments';

const CONFIG_FLAGS = CONFIG_ENTRIES.flatMap((entry) => {
  const { flag, default: usual } = entry;
  if (!flag) return [];
  const note = isRepeatable(entry) ? '. Repeatable' : typeof usual === 'string' && usual ? `. Default: ${usual}` : '';
  return `  ${`--${flag.name} ${flag.operand}`.padEnd(24)} ${flag.help}${note}`;
});

export const HELP = `Checks Ipopt option files, and shows which options Ipopt gets under MATPOWER.

Usage:
  ipopt-options check [--fix] PATH...   Check option files, .m files and folders
  ipopt-options resolve FILE            Show each option's value, and the layer that won
  ipopt-options describe [NAME...]      Explain options; with no name, all of them
  ipopt-options explain PATH...         Explain the runs in logs, notebooks and folders; - is standard input
  ipopt-options lsp --stdio             Start the language server

Flags:
  --format text|json       Default: text
  --fix                    Apply the fixes that have one sure meaning
${CONFIG_FLAGS.join('\n')}
  -h, --help
  -v, --version

Exit code: 0 no error found, 1 errors found, 2 bad usage or unreadable input.
`;
