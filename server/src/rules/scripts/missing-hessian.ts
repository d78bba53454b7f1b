import type { Rule } from '../rule';

export const missingHessian: Rule = {
  code: 'missing-hessian',
  severity: 'error',
  explanation:
    'Ipopt needs second derivatives unless `hessian_approximation` is `limited-memory`, and the calling program supplies none.',
  example: {
    language: 'matlab',
    text: "funcs = struct('objective', @f, 'gradient', @g);\noptions.ipopt.tol = 1e-6;\n[x, info] = ipopt(x0, funcs, options);\n",
  },
};
