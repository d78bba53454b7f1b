/**
 * Generates programs that change the dict `d_0` and the number `t_0` by many detours, and then solve. Each runs in Python
 * with only its own library. Every name that a program makes ends in a number, so that a test can rename it.
 */
import fc from 'fast-check';
import { BLOCKS, CALLS, CHANGES, SPECIALS, WORDS } from './constructs';

const PRELUDE = `import casadi as ca
import contextlib, copy, functools, operator, threading, types, collections, dataclasses
from elsewhere import coin, relay, Bus
d_0 = {'bound_push': 0.5, 'mu_init': 2.0}
t_0 = 0.75
`;
const SOLVE = "ca.nlpsol('s', 'ipopt', {}, {'ipopt': d_0, 'ipopt.tol': t_0})";

/** Makes a program from a stream of choices. */
function programFrom(choices) {
  let used = 0;
  let names = 0;
  const pick = (items) => items[choices[used++ % choices.length] % items.length];
  const indented = (text, by) => text.replaceAll('\n', `\n${by}`);
  const word = new RegExp(`\\b(?:${Object.keys(WORDS).join('|')})\\b`, 'g');
  const filled = (text) => text.replace(word, (name) => filled(pick(WORDS[name].split('|')).trim()));
  function template(depth) {
    const kind = depth === 0 ? 0 : pick([0, 1, 2]);
    if (kind < 2) return pick(kind === 0 ? CHANGES : BLOCKS);
    const [special, use] = pick(SPECIALS);
    const call = pick(CALLS).replace('SPECIAL', special).replace('USE', use);
    return `def f_#(*a_#):\n    GLOBAL\n    BODY\n    return 1\n${call}`;
  }
  function statement(depth) {
    const text = filled(template(depth)).replaceAll('#', String(++names));
    return text.replace(/^( *)BODY/gm, (_, by) => by + indented(statement(depth - 1), by));
  }
  return `${PRELUDE}${Array.from({ length: pick([1, 1, 2, 3]) }, () => statement(pick([1, 2]))).join('\n')}\n${SOLVE}\n`;
}

export const programs = fc.array(fc.noBias(fc.nat(2 ** 20)), { minLength: 200, maxLength: 200 }).map(programFrom);
