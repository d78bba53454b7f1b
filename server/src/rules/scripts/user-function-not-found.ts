import { reachOf } from '../../matpower/reach';
import { excerpt } from '../../text/wording';
import type { Rule } from '../rule';

export const userFunctionNotFound: Rule = {
  code: 'user-function-not-found',
  severity: 'warning',
  explanation:
    'The function that `ipopt.opt` or `ipopt.opt_fname` names is not in the working directory or on `ipopt.matpower.path`. What it could change is shown as unknown.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opt', 3);\nrunopf('case9', mpopt);\n",
  },
  *checkScript(analysis) {
    for (const solve of analysis.solves) {
      for (const { name, at, found } of reachOf(analysis, solve) === 'never' ? [] : solve.userFunctions) {
        if (found) continue;
        const cause = /^\w+$/.test(name)
          ? `${excerpt(name)}.m is not in the working directory or on ipopt.matpower.path.`
          : `"${excerpt(name)}" is not the name of a function: MATPOWER calls it, and reads no file. An option file is named by ipopt.opts.option_file_name.`;
        yield { at, message: `${cause} Unless MATLAB finds such a function, the solve stops with an error.` };
      }
    }
  },
};
