import { expect, test } from 'vitest';
import { PLAIN_TEXT } from '../../server/src/features/markup';
import { completeInScript } from '../../server/src/features/scripts/completion';
import { hoverInScript } from '../../server/src/features/scripts/hover';
import { script } from '../support/project';

function complete(text, settings?) {
  const { context, source, cursor } = script(text, settings);
  const found = completeInScript(context, source, cursor, []);
  if (found?.kind !== 'terms') return found?.kind;
  const replaced = source.text.slice(found.replaces.start, found.replaces.end);
  return `[${replaced}] ${found.terms.map(({ label, note }) => (note ? `${label} (${note})` : label)).join(', ')}`;
}

test.each([
  ["m = mpoption('$0", /^\[\] verbose \(default 1\), model \(default 'AC'\), opf\.violation \(default 5e-6\)/],
  ["m = mpoption(m, 'verbose', 0, ...\n  'opf.a$0c', 1);", /^\[opf\.ac\] .*opf\.ac\.solver \(default 'DEFAULT'\)/],
  ["m = mpoption('opf.ac.solver', '$0');", /^\[\] IPOPT, DEFAULT \(default\), MIPS/],
  ["m = mpoption('opf.dc.solver', $0", /^\[\] 'IPOPT', .*'HIGHS'/],
  ["m = mpoption('model', 'DC', 'verbose', $0", /^\[\] 0 \(print_level 0\), 1 \(default, print_level 3\)/],
  ['mpopt.$0', /^\[\] verbose \(default 1\), model \(default 'AC'\), opf, most, ipopt, pf/],
  ['cfg.mpopt.ipopt.o$0', /^\[o\] opts \(default \[\]\), opt \(default 0\), opt_fname \(default ''\)$/],
  ["o = mpoption;\no.opf.ac.solver = 'I$0';", /^\[I\] IPOPT, /],
  ['mpopt.pf.tol = $0', /^\[\] 1e-8 \(default\)$/],
  ["m = mpoption('ipopt.opts.$0", /^names$/],
  ['mpopt.ipopt.opts.$0', /^names$/],
  ["m = mpoption('ipopt.opts', struct('$0", /^names$/],
])('completion in %j', (text, expected) => {
  expect(complete(text)).toMatch(expected);
});

test.each(['other.opf.$0', "disp('$0')", "m = mpoption(lower('$0", '% mpopt.$0', 'mpopt = $0', 'mpopt.mine.$0'])(
  'nothing is offered in %j',
  (text) => expect(complete(text)).toBeUndefined(),
);

test("the names are those of the user's release", () => {
  expect(complete('mpopt.opf.$0')).toContain('start');
  expect(complete('mpopt.opf.$0', { matpower: { version: '6.0' } })).not.toContain('start');
});

test.each([
  ["m = mpoption('verb$0ose', 2);", "becomes Ipopt's print_level: 0 gives 0, 1 gives 3, 2 gives 5"],
  [
    'mpopt.opf.vio$0lation = 1e-6;',
    "default 5e-6. How far a constraint may be missed. It becomes Ipopt's constr_viol_tol",
  ],
  ['mpopt.ipopt.o$0pt = 1;', 'ipopt_user_options_N'],
  ["m = mpoption('out.a$0ll', 0);", undefined],
])('hover in %j', (text, expected) => {
  const { context, source, cursor, analysis } = script(text);
  const hover = hoverInScript(context, source, cursor, [analysis], PLAIN_TEXT);
  expect(hover?.text).toEqual(expected && expect.stringContaining(expected));
});
