import { KNOWN_VERSIONS, NEWEST_SERIES } from '../catalog/release';
import { MATPOWER_VERSIONS, NEWEST_MATPOWER } from '../matpower/version';
import { LEVELS } from '../rules/checking/directives';

export const HELP = `Checks Ipopt option files, and shows which options Ipopt gets under MATPOWER.

Usage:
  ipopt-options check [--fix] PATH...   Check option files, .m files and folders
  ipopt-options resolve SCRIPT.m        Show each option's value, and the layer that won
  ipopt-options describe [NAME...]      Explain options; with no name, all of them
  ipopt-options lsp --stdio             Start the language server

Flags:
  --format text|json       Default: text
  --fix                    Apply the fixes that have one sure meaning
  --ipopt-version V        ${KNOWN_VERSIONS}. Default: ${NEWEST_SERIES}
  --options-listing FILE   Saved output of your own "ipopt --print-options"
  --extra-option NAME      A further option, or NAME=VALUE for a further value. Repeatable
  --rule CODE=LEVEL        LEVEL is one of ${LEVELS.join(', ')}. Repeatable
  --matpower-version V     One of ${MATPOWER_VERSIONS.join(', ')}. Default: ${NEWEST_MATPOWER}
  --cwd DIR                The working directory of the run. Default: the script's folder
  --matpower-path DIR      A further folder of functions and scripts. Repeatable
  -h, --help
  -v, --version

Exit code: 0 no error found, 1 errors found, 2 bad usage or unreadable input.
`;
