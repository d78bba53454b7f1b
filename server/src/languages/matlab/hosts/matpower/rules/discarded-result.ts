import { insert } from '../../../../../text/edits';
import { textAt } from '../../../../../text/source';
import { dottedPath } from '../../../syntax/ast';
import { isOptions } from '../mpopt';
import type { MatpowerRule } from './rule';

export const discardedResult: MatpowerRule = {
  code: 'discarded-result',
  severity: 'warning',
  explanation:
    '`mpoption` returns new options and changes nothing, so a call whose result is not assigned does nothing.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption;\nmpoption(mpopt, 'ipopt.opts.tol', 1e-6);\n",
    fixed: "mpopt = mpoption;\nmpopt = mpoption(mpopt, 'ipopt.opts.tol', 1e-6);\n",
  },
  *checkMatpower({ events }) {
    for (const event of events) {
      if (event.kind !== 'discarded' || !textAt(event.call.at).startsWith('mpoption')) continue;
      const { at, args } = event.call;
      const [base] = args;
      const isBase = base?.expression && (isOptions(base.value) || base.value.kind === 'unknown');
      const variable = isBase ? dottedPath(base.expression)?.join('.') : undefined;
      yield {
        at: { ...at, end: at.start + 'mpoption'.length },
        message: 'The result of mpoption is thrown away, so these options never take effect. Assign it.',
        fixes: variable ? [{ title: `Assign it to ${variable}`, edits: [insert(at.start, `${variable} = `)] }] : [],
      };
    }
  },
};
