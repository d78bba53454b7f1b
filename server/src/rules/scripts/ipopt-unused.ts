import { quoted } from '../../text/wording';
import type { HostRule } from '../rule';

type Disuse = { readonly call: string } & (
  | { readonly kind: 'other-solver'; readonly setting: string; readonly chosen: string; readonly idle?: string }
  | { readonly kind: 'no-such-solver'; readonly chosen: string }
  | { readonly kind: 'not-passed'; readonly variable: string }
  | { readonly kind: 'power-flow' }
);

function messageOf(fact: Disuse): string {
  switch (fact.kind) {
    case 'other-solver': {
      const byDefault = fact.chosen === 'DEFAULT' ? ' DEFAULT never picks Ipopt.' : '';
      const aside = fact.idle ? ` ${fact.idle} does not apply to it.` : byDefault;
      return `Ipopt is configured, but ${fact.call} does not use it: ${fact.setting} is ${fact.chosen}.${aside}`;
    }
    case 'no-such-solver':
      return `YALMIP has no solver ${quoted(fact.chosen)}, so ${fact.call} returns problem -9. Did you mean ipopt?`;
    case 'not-passed':
      return `Ipopt is configured in ${fact.variable}, but ${fact.call} is not given it.`;
    case 'power-flow':
      return `Ipopt is configured, but ${fact.call} solves a power flow, which never uses it.`;
  }
}

export const ipoptUnused: HostRule<Disuse> = {
  code: 'ipopt-unused',
  severity: 'warning',
  explanation:
    'The script configures Ipopt, but none of its solves uses it: another solver is chosen, the AC solver is set for a DC problem, or the options are not passed.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9');\n",
    fixed: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrunopf('case9', mpopt);\n",
  },
  describe: (fact) => ({ at: fact.at, message: messageOf(fact), fixes: fact.fixes }),
};
