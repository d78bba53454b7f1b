import { habitRule } from './habit-rule';

export const programType = habitRule({
  code: 'program-type',
  explanation:
    "Ipopt's MATLAB interface takes a number only as a double: not as text, and not as `int32` or `single`. " +
    'cyipopt takes only an `int` for an integer and only a `float` for a real, and no NumPy number. ' +
    'In Julia and ifopt too, the type of the literal must be that of the option.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('ipopt.opts.tol', '1e-6');\n",
    fixed: "mpopt = mpoption('ipopt.opts.tol', 1e-6);\n",
  },
  also: {
    python: "nlpsol('solver', 'ipopt', nlp, {'ipopt.tol': '1e-6'})",
    julia: 'optimizer_with_attributes(Ipopt.Optimizer, "max_wall_time" => 60)',
  },
  cause: ({ name, type }, written, host) =>
    `${name} takes ${host?.numberTypes?.[type === 'integer' ? type : 'number'] ?? 'a number'}, not ${written}.`,
});
