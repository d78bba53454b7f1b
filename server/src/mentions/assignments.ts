/** Mentions, as the rules on assignments see them. */
import { distance } from 'fastest-levenshtein';
import { RESTORATION_PREFIX, type Catalog } from '../catalog/catalog';
import { judge } from '../catalog/judge';
import type { Option } from '../catalog/option';
import { RECORDS } from '../catalog/records';
import { LANGUAGES } from '../model/languages';
import type { Assignment, Consequence, Setter, SetterType, WrittenValue } from '../rules/rule';
import { suitsSetter } from '../rules/values/wrong-setter';
import { replace } from '../text/edits';
import { memoized } from '../text/memo';
import { locate, textAt, type Source } from '../text/source';
import { excerpt, quoted } from '../text/wording';
import { UNKNOWN_CALLER } from './callers';
import type { Mention } from './index';
import type { Literal } from './keys';
import { isConditional } from './solvers';

/** Among foreign keys, a shorter name is close to some option by chance. */
const SHORTEST_SLIP = 10;

/** The names that a file registers with Ipopt. Undefined when it shows no sign of a program with further options. */
const registeredIn = memoized(({ text }: Source): ReadonlySet<string> | undefined => {
  if (!/Reg(?:ister\w*)?Options|\broptions|bonmin|couenne|\bsipopt|ipopt_sens|SensApp/i.test(text)) return undefined;
  return new Set(Array.from(text.matchAll(/\bAdd\w*Option\d*\s*\(\s*"(\w+)/g), ([, name = '']) => name));
});

const choosesOtherSolver = memoized(
  ({ text }: Source) => /^\s*option\s+solver\b/m.test(text) && !/^\s*option\s+solver\b.*ipopt/im.test(text),
);

function isSlip(name: string, { names }: Catalog): boolean {
  const reach = Math.min(2, Math.floor(name.length / 6));
  return names.some((known) => distance(name.toLowerCase(), known) <= reach);
}

export function setterOf({ holder, setter, spelling, source }: Mention): Setter | undefined {
  const word = spelling?.holder?.exec(holder)?.groups?.['type'];
  if (!word || !setter || !spelling.setters) return undefined;
  const at = locate(source, setter);
  // Fortran takes any letter case.
  const inCase = (other: string): string => {
    if (word === word.toUpperCase()) return other.toUpperCase();
    return word === word.toLowerCase() ? other.toLowerCase() : other;
  };
  const words = Object.entries(spelling.setters) as [SetterType, string][];
  const [type] = words.find(([, one]) => inCase(one) === word) ?? [];
  const names = new Map(words.map(([other, one]) => [other, textAt(at).replace(word, inCase(one))]));
  return type && { type, at, names };
}

/** Whether a name that no release has is surely a slip, and not a key for something else. */
function isSurelyUnknown({ name, certainty, isDotted, form, setter, source }: Mention, catalog: Catalog): boolean {
  if (certainty !== 'sure') return false;
  const registered = registeredIn(source);
  // "ipopt.out" is a file, and "String too long" a message.
  const mayBeText = (isDotted || (form === 'line' && setter !== undefined)) && !name.includes('_');
  return registered || mayBeText ? !registered?.has(name) && isSlip(name, catalog) : true;
}

function consequenceOf({ token, caller, certainty, source }: Mention): Consequence {
  if (caller.outcome) return { severity: 'warning', outcome: caller.outcome };
  const isMet = certainty === 'sure' && !isConditional(token.statement) && !choosesOtherSolver(source);
  return caller.stops && isMet
    ? { severity: 'error', outcome: 'The solve stops with an error.' }
    : { severity: 'warning', outcome: 'Any solve that hands this to Ipopt stops with an error.' };
}

function writtenValue(mention: Mention, value: Literal, option: Option | undefined): WrittenValue {
  const { source, token, caller, language } = mention;
  const { syntax } = LANGUAGES[language];
  const at = locate(source, value);
  const isBoolean = value.kind === 'boolean';
  const isSwitch = isBoolean && setterOf(mention)?.type === 'switch';
  const literal: Literal = isSwitch ? { ...value, kind: 'string', text: value.text === 'true' ? 'yes' : 'no' } : value;
  const offered = caller.offer(literal, option);
  const quote = /['"]$/.exec(textAt(at))?.[0] ?? /['"]$/.exec(token.text)?.[0] ?? syntax.quote;
  const spell = (text: string, type: Option['type'] | undefined): string => {
    if (value.kind === 'bare') return text;
    if (type === 'string') return quote + text + quote;
    return type === 'number' ? syntax.real(text) : text;
  };
  return {
    at,
    shown: value.kind === 'string' ? quoted(value.text) : excerpt(textAt(at)),
    offered,
    offerTo: (other) => caller.offer(literal, other),
    verdict: option && judge(option, offered),
    // A wrapper that we cannot see may turn true into yes.
    consequence: () => (isBoolean && caller === UNKNOWN_CALLER ? doubted(mention) : consequenceOf(mention)),
    rewrite: (text, other) => replace(at, spell(text, other?.type)),
  };
}

function doubted(mention: Mention): Consequence {
  return { ...consequenceOf(mention), severity: 'information' };
}

/** Undefined for a mention that is not to be judged. */
export function assignmentOf(mention: Mention, catalog: Catalog): Assignment | undefined {
  const { source, nameAt, prefix, caller, certainty, form, value, bracket, isSet } = mention;
  const name = caller.takesAnyCase ? mention.name.toLowerCase() : mention.name;
  const isBeingTyped = !isSet || name === '' || (bracket && !bracket.partner);
  const isOthers = caller.ownNames?.has(name) === true || ![RESTORATION_PREFIX, ''].includes(prefix);
  if (certainty === 'likely' || isBeingTyped || isOthers) return undefined;
  const isSure = RECORDS.has(name) || catalog.get(name) !== undefined || isSurelyUnknown(mention, catalog);
  if (!isSure && !(certainty === 'plain' && name.length >= SHORTEST_SLIP && isSlip(name, catalog))) return undefined;
  const option = catalog.meantBy(name);
  const setter = setterOf(mention);
  const isJudged = isSure && option && (!setter || suitsSetter(option, setter.type));
  const written = value && (value.text || value.kind === 'string') ? writtenValue(mention, value, option) : undefined;
  return {
    catalog,
    host: caller.host,
    name,
    nameAt: locate(source, nameAt),
    canRename: true,
    option,
    setter,
    // Only a setter's arguments and a string of options are sure to be read by nothing else.
    isShared: certainty !== 'sure' || (form !== 'line' && !mention.setter),
    consequence: () => (isSure ? consequenceOf(mention) : doubted(mention)),
    value: written && (isJudged ? written : { ...written, verdict: undefined }),
  };
}
