import { describePlace, type Location } from '../../text/source';
import { excerpt } from '../../text/wording';
import type { HostRule } from '../rule';

type Loss = { readonly name: string } & (
  | { readonly kind: 'replaced'; readonly by: 'assignment' | 'third argument'; readonly where: Location }
  | { readonly kind: 'replaced-for-solve' | 'time-limit' | 'discarded' | 'letter-case' | 'own-file' }
);

function messageOf(loss: Loss, at: Location): string {
  const name = excerpt(loss.name);
  switch (loss.kind) {
    case 'replaced':
      return `${name} never reaches Ipopt: the ${loss.by} on ${describePlace(loss.where, at.source)} replaces the options that hold it.`;
    case 'replaced-for-solve':
      return `Under appsi_ipopt, solve(options=...) replaces the solver's options, so that solve does not get ${name}.`;
    case 'time-limit':
      return `Under appsi_ipopt, solve overwrites ${name}, so Ipopt does not get it. Write solve(timelimit=...).`;
    case 'discarded':
      return `The result of ${name} is thrown away, so these options never take effect. Assign it.`;
    case 'letter-case':
      return `Unless alg is in upper case, ${name} runs Ipopt without ipopt_opt. Write 'IPOPT'.`;
    case 'own-file':
      return `For ${name}, Pyomo writes an option file of its own, so Ipopt reads nothing of ipopt.opt.`;
  }
}

export const lostOption: HostRule<Loss> = {
  code: 'lost-option',
  severity: 'warning',
  explanation:
    'Options are replaced or dropped before a solve has used them, as by an assignment or an argument that starts afresh where it seems to merge.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('ipopt.opts.tol', 1e-6);\nmpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
  },
  also: {
    python: "import casadi as ca\nca.Opti().solver('ipopt', {'ipopt': {'tol': 1e-6}}, {'max_iter': 100})",
  },
  describe(loss) {
    const { at, fixes } = loss;
    const related = loss.kind === 'replaced' ? [{ at: loss.where, message: 'Replaced here' }] : undefined;
    return { at, message: messageOf(loss, at), fixes, faded: related && true, related };
  },
};
