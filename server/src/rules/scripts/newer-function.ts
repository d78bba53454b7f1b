import type { Rule } from '../rule';

export const newerFunction: Rule = {
  code: 'newer-function',
  severity: 'error',
  explanation: 'The function came with a later MATPOWER than `ipopt.matpower.version`. The example is checked for 7.1.',
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('opf.ac.solver', 'IPOPT');\nrun_opf('case9', mpopt);\n",
    settings: { matpower: { version: '7.1' } },
  },
  *checkScript({ events, setup }) {
    for (const event of events) {
      if (event.kind !== 'newer-function') continue;
      const { call, since, certain } = event;
      const message = `${call.name} came with MATPOWER ${since}, so under ${setup.version} this call stops with an error.`;
      yield { at: call.at, severity: certain ? 'error' : 'warning', message };
    }
  },
};
