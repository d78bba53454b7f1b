import type { Finding } from '../../model/finding';
import { placesThatSet, severityFor, type Solve } from '../../model/solve';
import { describePlace } from '../../text/source';
import { asciiLower, quoted } from '../../text/wording';
import type { Rule } from '../rule';

const NAME = 'hessian_approximation';

/** The MATLAB interface looks for a Hessian before it reads the option file, and Ipopt again after it. */
function checkAlways(solve: Solve): Finding[] {
  const { handed, stack, call, reach } = solve;
  const given = handed.get(NAME)?.current.candidates ?? (stack.open?.layer.role === 'user' ? [stack.open] : []);
  const mayBeLimited = given.some(
    (one) => one.kind === 'unknown' || (one.kind === 'value' && asciiLower(String(one.stored)) !== 'exact'),
  );
  if (!mayBeLimited) {
    const inFile = stack.valueOf(NAME) === 'limited-memory' ? ' The option file is read too late for that.' : '';
    const message = `funcs has no hessian, so ${call.name} stops with an error. Set options.ipopt.${NAME} = 'limited-memory'.${inFile}`;
    return [{ at: call.at, severity: severityFor(reach), message }];
  }
  if (!stack.candidatesOf(NAME).some(({ layer }) => layer.role === 'file')) return [];
  return placesThatSet(solve, NAME, 'exact').map(({ at, reach: met }) => ({
    at,
    severity: severityFor(met),
    message: `${NAME} exact needs a Hessian, and the call on ${describePlace(call.at, at.source)} gives none, so the solve fails.`,
  }));
}

function checkUnlessQuadratic({ host, stack, call, usesIpopt }: Solve): Finding[] {
  const chosen = stack.candidatesOf(NAME).filter(({ layer }) => layer.role !== 'forced');
  const isExact = chosen.every((one) => one.kind === 'unset' || (one.kind === 'value' && one.stored === 'exact'));
  const message = `${host.title} supplies a Hessian only for a quadratic program. Any other model fails unless ops.ipopt.${NAME} is 'limited-memory'.`;
  return usesIpopt && isExact ? [{ at: call.at, severity: 'warning', message }] : [];
}

/** Ipopt itself takes any letter case. */
function checkUnlessLowerCase({ host, stack, reach }: Solve): Finding[] {
  const given = stack.agreed(NAME, stack.candidatesOf(NAME));
  const word = String(given?.stored);
  if (given?.layer.role !== 'user' || word === 'exact' || asciiLower(word) !== 'exact') return [];
  const message = `${host.title} supplies a Hessian only for "exact" in lower case, so with ${quoted(word)} the solve fails.`;
  return given.sites.map(({ at, value }) => ({ at: value ?? at, severity: severityFor(reach), message }));
}

const CHECKS = {
  always: checkAlways,
  'unless-quadratic': checkUnlessQuadratic,
  'unless-lower-case': checkUnlessLowerCase,
};

export const missingHessian: Rule = {
  code: 'missing-hessian',
  severity: 'error',
  explanation:
    'Ipopt needs second derivatives unless `hessian_approximation` is `limited-memory`, and the calling program supplies none.',
  example: {
    language: 'matlab',
    text: "funcs = struct('objective', @f, 'gradient', @g);\noptions.ipopt.tol = 1e-6;\n[x, info] = ipopt(x0, funcs, options);\n",
  },
  also: { python: "nlpsol('solver', 'ipopt', nlp, {'ipopt.hessian_approximation': 'Exact'})" },
  checkScript: ({ solves }) =>
    solves.flatMap((solve) => (solve.lacksHessian && solve.reach !== 'never' ? CHECKS[solve.lacksHessian](solve) : [])),
};
