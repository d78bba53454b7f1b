import { severityFor } from '../../../../../model/solve';
import type { MatpowerRule } from './rule';

export const newerFunction: MatpowerRule = {
  code: 'newer-function',
  severity: 'error',
  explanation: 'The function came with a later MATPOWER than `ipopt.matpower.version`. The example is checked for 7.1.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrun_opf('case9', mpopt);\n",
    settings: { matpower: { version: '7.1' } },
  },
  *checkMatpower({ events, version }) {
    for (const event of events) {
      if (event.kind !== 'newer-function') continue;
      const { call, since, reach } = event;
      const outcome = reach === 'surely' ? 'this call stops' : 'a run that gets here stops';
      const message = `${call.name} came with MATPOWER ${since}, so under ${version} ${outcome} with an error.`;
      yield { at: call.at, severity: severityFor(reach), message };
    }
  },
};
