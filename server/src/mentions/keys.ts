/** Finds what may be an option's name: a key, a field, a keyword or an argument, with its value and what holds it. */
import { splitPrefix } from '../catalog/catalog';
import { memoized } from '../text/memo';
import type { Span } from '../text/source';
import { codeBetween, contentOf, type Token } from './scanner';

export interface Literal extends Span {
  /** `bare` is a word within a string of options. */
  readonly kind: 'string' | 'integer' | 'real' | 'boolean' | 'bare';
  /** Without quotes. A number is spelt as in an option file. */
  readonly text: string;
}

interface Name {
  /** Without a prefix. */
  readonly name: string;
  readonly nameAt: Span;
  /** Ipopt's own, such as `resto.`. */
  readonly prefix: string;
  /** Whether it is written as `ipopt.name`. */
  readonly isDotted: boolean;
}

export interface Key extends Name {
  /** The string or word that the name is in. */
  readonly token: Token;
  /** `x["a"] = 1` and `{"a": 1}`; `f("a", 1)`; `x.a = 1` and `f(a=1)`; `"a 1"`; anything else. */
  readonly form: 'entry' | 'argument' | 'field' | 'line' | 'other';
  /** The code of what it is stored in, as `driver.opt_settings`, or of a call's start, as `set_attribute(model`. */
  readonly holder: string;
  /** The bracket of the dict or call that it is written in. */
  readonly bracket?: Token;
  /** The word that may name a type, as `SetIntegerValue` does. */
  readonly setter?: Span;
  readonly isSet: boolean;
  /** Absent when the value is computed. */
  readonly value?: Literal;
}

const JOINERS = ['.', '->', '::', '$'];
const ASSIGNERS = ['=', '<-'];
const WORD_ASSIGNERS = [...ASSIGNERS, '=>', ':'];
const DICT_MAKER = /^(?:[\w.:]*[dD]ict(?:\{.*\})?|list|struct)$/;
const UPDATE = /^(.*)\.update$/;
/** Their argument is the name, and the value follows the call. */
const NAME_WRAPPER = /^Raw(?:OptimizerAttribute|Parameter)$/;
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/;
const LONGEST_CHAIN = 40;

/** Undefined for a text that can be no option's name. */
export function nameFrom(text: string, end: number): Name | undefined {
  const [, hostPrefix = '', fullName] = /^(ipopt\.|ipopt__|OF_)?([\w.-]{0,80})$/.exec(text) ?? [];
  if (fullName === undefined) return undefined;
  const { prefix, name } = splitPrefix(fullName);
  return { name, nameAt: { start: end - name.length, end }, prefix, isDotted: hostPrefix.startsWith('ipopt') };
}

const isAmong = (token: Token | undefined, texts: readonly string[]): boolean => texts.includes(token?.text ?? '');

/** The first token of the `a.b(c)->d[e]` that ends before `after`. */
function chainBefore(after: Token): Token {
  let first = after;
  for (let i = 0; i < LONGEST_CHAIN; i++) {
    const { previous } = first;
    if (previous?.statement !== after.statement) break;
    const isJoined = first === after || first.kind === 'mark';
    if (isJoined && previous.partner && previous.partner.start < previous.start) first = previous.partner;
    else if (isJoined ? previous.kind === 'word' || isAmong(previous, JOINERS) : isAmong(previous, JOINERS))
      first = previous;
    else break;
  }
  return first;
}

const codeBefore = (after: Token): string => codeBetween(chainBefore(after), after);

/** The token after the expression that starts at `first`. */
function endOf(first: Token): Token | undefined {
  let token: Token | undefined = first;
  while (token?.statement === first.statement && token.within === first.within && !isAmong(token, [',', ';']))
    token = (token.partner ?? token).next;
  return token;
}

function literalAt(first: Token | undefined): Literal | undefined {
  const last = isAmong(first, ['-', '+']) ? first?.next : first;
  if (!first || !last) return undefined;
  const { next } = last;
  if (next?.statement === last.statement && next.within === last.within && !isAmong(next, [',', ';'])) return undefined;
  const span = { start: first.start, end: last.end };
  if (first.kind === 'string') {
    const { text } = contentOf(first);
    // It may be a template, to be filled in.
    return /[\\${%\r\n]/.test(text) ? undefined : { ...span, kind: 'string', text };
  }
  if (/^(?:true|false)$/i.test(first.text)) return { ...span, kind: 'boolean', text: first.text.toLowerCase() };
  const text = codeBetween(first, next)
    .replace(/(?<=\d)['_](?=\d{3})|(?<=[\d.])[flu]+$/gi, '')
    .replace(/[dE]/i, 'e');
  return NUMBER.test(text) ? { ...span, kind: /[.e]/.test(text) ? 'real' : 'integer', text } : undefined;
}

/** What a dict is stored in: a variable, a keyword or a key, or the dict that it updates. */
function holderOfDict(bracket: Token): string {
  const before = (bracket.text === '(' || bracket.previous?.kind === 'word' ? chainBefore(bracket) : bracket).previous;
  if (before?.statement !== bracket.statement) return '';
  if (before.text === '(') return UPDATE.exec(codeBefore(before))?.[1] ?? '';
  if (!isAmong(before, [...ASSIGNERS, ':', '=>', ','])) return '';
  if (before.previous?.kind === 'string') return before.previous.text;
  return before.text === ',' ? '' : codeBefore(before);
}

type Holding = Pick<Key, 'form' | 'holder' | 'bracket' | 'setter'>;

/** `afterFirst` is the token after a call's first argument. */
const holdingOf = memoized((bracket: Token): { holder: string; afterFirst?: Token; isDict?: true } => {
  const callee = codeBefore(bracket);
  const updated = UPDATE.exec(callee)?.[1];
  if (updated !== undefined) return { holder: updated, isDict: true };
  if (bracket.text === '{' || (bracket.text === '(' && DICT_MAKER.test(callee)))
    return { holder: holderOfDict(bracket), isDict: true };
  return { holder: callee + bracket.text, afterFirst: bracket.next && endOf(bracket.next) };
});

/** For the item that starts at `item`, within a bracket. */
function holdingIn(own: Token, item: Token, form: Key['form']): Holding {
  // C++ writes each entry as a pair in braces.
  const bracket = form === 'argument' && own.text === '{' && own.within?.text === '{' ? own.within : own;
  const { holder, afterFirst, isDict } = holdingOf(bracket);
  if (isDict) {
    const isList = form === 'argument' && own.text === '{' && (bracket === own || item.previous !== own);
    return { form: isList ? 'other' : 'entry', holder, bracket };
  }
  const first = item.previous === bracket ? '' : codeBetween(bracket.next, afterFirst);
  // A setter takes the name first or second.
  const isLater = form === 'argument' && first !== '' && item.previous !== afterFirst;
  return { form: isLater ? 'other' : form, holder: holder + first, bracket, setter: bracket.previous };
}

function stringKey(token: Token): Key | undefined {
  const { within, previous, next } = token;
  if (!within || (previous !== within && !isAmong(previous, [',', ';']))) return undefined;
  const content = contentOf(token);
  const name = nameFrom(content.text, content.end);
  if (!name) return undefined;
  const key = (holding: Holding, value: Token | undefined): Key => {
    const isSet = value !== undefined && value !== value.within?.partner && value !== within.partner;
    return { token, ...name, ...holding, isSet, value: isSet ? literalAt(value) : undefined };
  };
  const isAlone = previous === within && next === within.partner;
  if (isAlone && NAME_WRAPPER.test(within.previous?.text ?? '') && within.within)
    return key(holdingIn(within.within, chainBefore(within), 'argument'), next?.next?.next);
  // R doubles the brackets.
  const outer = within.text === '[' && within.previous?.text === '[' ? within.previous : within;
  const assigner = isAlone && isAmong(outer.partner?.next, ASSIGNERS) ? outer.partner?.next : undefined;
  const indexed = assigner || (outer.text === '[' && previous === within) ? codeBefore(outer) : '';
  if (indexed) return key({ form: 'entry', holder: indexed.replace(/\.$/, '') }, assigner?.next);
  if (isAmong(next, [':', '=>', '='])) return key(holdingIn(within, token, 'entry'), next?.next);
  if (next?.text === ',') return key(holdingIn(within, token, 'argument'), next.next);
  // Among entries, it is one whose value is yet to be typed.
  const isEntry = within.text === '{' || codeBetween(within, token).includes('=>');
  return key(holdingIn(within, token, isEntry ? 'entry' : 'argument'), undefined);
}

function holdingOfWord(token: Token, assigner: string): Holding | undefined {
  const { within, previous } = token;
  if (previous && isAmong(previous, JOINERS))
    return assigner === ':' ? undefined : { form: 'field', holder: codeBefore(previous) };
  if (!within) return { form: 'other', holder: '' };
  // Julia writes a symbol as `:tol`.
  const item = previous?.text === ':' ? previous : token;
  const isItem = item.previous === within || isAmong(item.previous, [',', ';']);
  return isItem ? holdingIn(within, item, assigner === ':' ? 'other' : 'field') : undefined;
}

function wordKey(token: Token): Key | undefined {
  const { next, text, end } = token;
  // A class of options has `set_tol(...)` and `_tol = ...`.
  const affix = /^(?:set)?_/.exec(text)?.[0] ?? '';
  if (!next || !(isAmong(next, WORD_ASSIGNERS) || (affix && next.text === '('))) return undefined;
  const name = nameFrom(text.slice(affix.length), end);
  const holding = name && holdingOfWord(token, next.text);
  if (!name || !holding) return undefined;
  if (affix) return { token, ...name, form: 'other', holder: holding.holder || affix, isSet: true };
  return {
    token,
    ...name,
    ...holding,
    isSet: true,
    value: holding.form === 'other' ? undefined : literalAt(next.next),
  };
}

export function keyAt(token: Token): Key | undefined {
  if (token.kind === 'string') return stringKey(token);
  return token.kind === 'word' ? wordKey(token) : undefined;
}
