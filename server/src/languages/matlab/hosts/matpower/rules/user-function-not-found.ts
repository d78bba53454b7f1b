import { excerpt } from '../../../../../text/wording';
import type { MatpowerRule } from './rule';

export const userFunctionNotFound: MatpowerRule = {
  code: 'user-function-not-found',
  severity: 'error',
  explanation:
    'The function that `ipopt.opt` or `ipopt.opt_fname` names is not in the working directory or on `ipopt.matpower.path`. What it could change is shown as unknown. The name of a file in its place is an error.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opt', 3);\nrunopf('case9', mpopt);\n",
  },
  *checkMatpower(matpower) {
    for (const { reach, userFunctions } of matpower.solves) {
      if (reach === 'never') continue;
      for (const { name, at, found, isOneOfSeveral } of userFunctions) {
        if (found) continue;
        // A dotted name may be a function in a package, but not with a file's ending.
        const isFileName = !/^[A-Za-z][\w.]*$/.test(name) || /\.(?:m|op[t\d]|txt)$/.test(name);
        const message = isFileName
          ? `"${excerpt(name)}" is not the name of a function: MATPOWER calls it, and reads no file. The solve stops with an error. An option file is named by ipopt.opts.option_file_name.`
          : `${excerpt(name)}.m is not in the working directory or on ipopt.matpower.path. Unless MATLAB finds such a function, the solve stops with an error.`;
        yield { at, message, severity: isFileName && reach === 'surely' && !isOneOfSeveral ? 'error' : 'warning' };
      }
    }
  },
};
