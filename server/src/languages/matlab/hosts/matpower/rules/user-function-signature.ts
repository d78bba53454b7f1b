import type { Fix } from '../../../../../model/finding';
import { insert } from '../../../../../text/edits';
import { locate } from '../../../../../text/source';
import { counted } from '../../../../../text/wording';
import type { UserFunctionUse } from '../journal';
import type { MatpowerRule } from './rule';

function describe({ name, inputs, found, mismatch }: UserFunctionUse, isSure: boolean): string {
  const takes = counted(found?.definition?.parameters.length ?? 0, 'input');
  const fault = {
    'no-output': 'returns nothing',
    'unset-output': `never sets its output ${found?.definition?.outputs[0] ?? ''}`,
    'too-few-inputs': `takes ${takes}`,
    'too-many-inputs': `needs ${takes}`,
  }[mismatch ?? 'no-output'];
  return `MATPOWER calls opt = ${name}(${inputs === 2 ? 'opt, mpopt' : 'opt'}), but ${name} ${fault}. ${isSure ? 'The call' : 'A solve that calls it'} stops with an error.`;
}

export const userFunctionSignature: MatpowerRule = {
  code: 'user-function-signature',
  severity: 'error',
  explanation:
    "MATPOWER calls a user function as `opt = f(opt, mpopt)`, or as `opt = f(opt)` from `ipopt_options(overrides, 'f')`.",
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT', 'ipopt.opt_fname', 'tight');\nrunopf('case9', mpopt);\n",
    files: { 'tight.m': 'function opt = tight(opt)\nopt.tol = 1e-10;\n' },
  },
  *checkMatpower(matpower) {
    for (const { reach, userFunctions } of matpower.solves) {
      if (reach === 'never') continue;
      for (const use of userFunctions) {
        const { found, mismatch, at } = use;
        if (!found || !mismatch) continue;
        const { program, definition } = found;
        const severity = reach === 'surely' && !use.isOneOfSeveral ? 'error' : 'warning';
        const [only, ...others] = definition?.parameters ?? [];
        const fixes: Fix[] =
          only && others.length === 0 && mismatch === 'too-few-inputs'
            ? [{ title: 'Add the input mpopt', edits: [insert(only.end, ', mpopt')] }]
            : [];
        const related = [{ at, message: 'Named as the user function here' }];
        yield {
          at: definition ? locate(program.source, definition.name) : at,
          severity,
          message: describe(use, severity === 'error'),
          fixes,
          related,
        };
      }
    }
  },
};
