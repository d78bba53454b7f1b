import { severityFor } from '../../../../../model/solve';
import { replace } from '../../../../../text/edits';
import { textAt } from '../../../../../text/source';
import { valueAt } from '../../../values/fields';
import { alternatives, classOf, countOf, isKnown, type Value } from '../../../values/value';
import { cameFromMpoption } from '../mpopt';
import { userFunctionOf } from '../user-function';
import type { MatpowerRule } from './rule';

interface Fault {
  readonly value: Value;
  readonly message: string;
  readonly sparesOctave?: boolean;
}

const GO_IN_OPTS = "Ipopt's options go in ipopt.opts.";

function* faultsIn(mpopt: Value): Iterable<Fault> {
  const opts = valueAt(mpopt, 'ipopt.opts');
  if (isKnown(opts) && opts.kind !== 'struct' && countOf(opts) > 0) {
    yield {
      value: opts,
      message: `ipopt.opts must be one struct, not ${opts.kind === 'structs' ? 'an array of them' : `a ${classOf(opts)}`}.`,
    };
  }
  const opt = valueAt(mpopt, 'ipopt.opt');
  if (opt.kind === 'struct' && !opt.rest) {
    // Octave takes a struct here for "no function". But it too refuses to give the number 0 a field.
    const { source, end } = opt.sites?.[0]?.at ?? {};
    const isFieldOfNumber = /^\.\w+\s*=/.test(source?.text.slice(end, (end ?? 0) + 100) ?? '');
    yield {
      value: opt,
      message: `ipopt.opt is the number of a user function. ${GO_IN_OPTS}`,
      sparesOctave: !isFieldOfNumber,
    };
  }
  if (userFunctionOf(mpopt).kind !== 'absent') return;
  if (opt.kind === 'text' && opt.text !== '')
    yield { value: opt, message: "ipopt.opt is a number. A function's name goes in ipopt.opt_fname." };
  if (opt.kind === 'absent' && cameFromMpoption(mpopt)) {
    yield {
      value: valueAt(mpopt, 'ipopt'),
      message: `This replaces all of mpopt.ipopt, and MATPOWER needs its field opt. ${GO_IN_OPTS}`,
    };
  }
}

export const malformedOptions: MatpowerRule = {
  code: 'malformed-options',
  severity: 'error',
  explanation:
    'A solver needs the whole struct that `mpoption` makes, and `mpopt.ipopt` must keep its shape: `opts` is a struct, and `opt` is a number.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nmpopt.ipopt = struct('max_iter', 300);\nrunopf('case9', mpopt);\n",
  },
  *checkMatpower(matpower) {
    for (const event of matpower.events) {
      if (event.kind !== 'partial-options') continue;
      const { at, solver, reach } = event;
      const unless = reach === 'surely' ? '' : ', unless the workspace holds whole options of that name already';
      const message = `These options did not come from mpoption, so ${solver} stops at a missing field${unless}. Pass them through mpoption.`;
      yield {
        at,
        severity: severityFor(reach),
        message,
        fixes: textAt(at).startsWith(solver)
          ? []
          : [{ title: 'Pass them through mpoption', edits: [replace(at, `mpoption(${textAt(at)})`)] }],
      };
    }
    for (const solve of matpower.solves) {
      const { reach, mpopt } = solve;
      if (!mpopt || reach === 'never') continue;
      for (const { value, message, sparesOctave } of faultsIn(mpopt)) {
        const at = alternatives(value)[0]?.sites?.[0]?.at ?? solve.at;
        yield {
          at,
          severity: reach === 'surely' && !sparesOctave ? 'error' : 'warning',
          message: `${message} ${sparesOctave ? 'MATLAB stops with an error, and Octave ignores it.' : 'The solve stops with an error.'}`,
        };
      }
    }
  },
};
