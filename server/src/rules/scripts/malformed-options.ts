import { alternatives, classOf, countOf, isKnown, type Value } from '../../matlab/values/value';
import { valueAt } from '../../matpower/mpopt';
import { reachOf } from '../../matpower/reach';
import { userFunctionOf } from '../../matpower/user-function';
import type { Rule } from '../rule';

/** The faults in `mpopt.ipopt` itself, each with the value to blame. */
function* faultsIn(mpopt: Value): Iterable<readonly [Value, string]> {
  const opts = valueAt(mpopt, 'ipopt.opts');
  if (isKnown(opts) && opts.kind !== 'struct' && countOf(opts) > 0) {
    yield [
      opts,
      `ipopt.opts must be one struct, not ${opts.kind === 'structs' ? 'an array of them' : `a ${classOf(opts)}`}.`,
    ];
  }
  const opt = valueAt(mpopt, 'ipopt.opt');
  const isConsulted = userFunctionOf(mpopt).kind === 'absent';
  if (opt.kind === 'struct' && !opt.rest)
    yield [opt, "ipopt.opt is the number of a user function. Ipopt's options go in ipopt.opts."];
  if (opt.kind === 'absent' && isConsulted && valueAt(mpopt, 'v').kind === 'numeric') {
    yield [
      valueAt(mpopt, 'ipopt'),
      "This replaces all of mpopt.ipopt, and MATPOWER needs its field opt. Ipopt's options go in ipopt.opts.",
    ];
  }
}

export const malformedOptions: Rule = {
  code: 'malformed-options',
  severity: 'error',
  explanation: '`mpopt.ipopt` must keep its shape: `opts` is a struct, and `opt` is a number.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nmpopt.ipopt = struct('max_iter', 300);\nrunopf('case9', mpopt);\n",
  },
  *checkScript(analysis) {
    for (const solve of analysis.solves) {
      const reach = reachOf(analysis, solve);
      for (const [value, message] of solve.mpopt && reach !== 'never' ? faultsIn(solve.mpopt) : []) {
        const at = alternatives(value)[0]?.sites?.[0]?.at ?? solve.at;
        yield {
          at,
          severity: reach === 'surely' ? 'error' : 'warning',
          message: `${message} The solve stops with an error.`,
        };
      }
    }
  },
};
