/** A mention is a place in code that names an Ipopt option, perhaps with a literal value. No evaluator is needed to find one. */
import type { Catalog } from '../catalog/catalog';
import { isTelling, RECORDS } from '../catalog/records';
import { LANGUAGES, type LanguageId } from '../model/languages';
import { LIMITS } from '../text/limits';
import { memoized } from '../text/memo';
import { contains, type Source } from '../text/source';
import { CASADI_KEY, UNKNOWN_CALLER, type Caller } from './callers';
import { assess, type Assessment, type Group } from './certainty';
import { keyAt, type Key } from './keys';
import { linesAt } from './lines';
import { contentOf, scan, type Token } from './scanner';
import { OTHER_SOLVER, SPELLINGS, type Spelling } from './spellings';

export interface Mention extends Key, Assessment {
  readonly source: Source;
  readonly language: LanguageId;
  readonly caller: Caller;
}

interface Found {
  readonly mentions: Mention[];
  /** False when a limit left some out. */
  readonly isWhole: boolean;
}

/** From the end of a name to the end of its value. */
const LONGEST_VALUE = 300;

function groupsOf(keys: readonly Key[], spellings: readonly Spelling[]): Map<Key, Group> {
  const byPlace = new Map<string, Group>();
  const bySubject = new Map<string, Set<string>>();
  const groups = new Map<Key, Group>();
  for (const key of keys) {
    const { holder, bracket, form, token } = key;
    const spelling = form === 'other' ? undefined : spellings.find((one) => one.holder?.test(holder));
    const subject = spelling?.holder?.exec(holder)?.groups?.['subject'] ?? holder;
    // Between two calls of a setter, its subject may be given another solver.
    const place = spelling ? token.statement.tokens[0] : (bracket ?? token.statement.header?.tokens[0]);
    const id = `${place?.start} ${holder}`;
    const inFile = (subject && bySubject.get(subject)) || new Set<string>();
    const known = byPlace.get(id);
    known?.keys.push(key);
    const group: Group = known ?? { keys: [key], spelling, subject, telling: { here: new Set(), inFile } };
    if (isTelling(key.name) && !key.isDotted) for (const names of Object.values(group.telling)) names.add(key.name);
    byPlace.set(id, group);
    bySubject.set(subject, inFile);
    groups.set(key, group);
  }
  return groups;
}

/** Whether it may tell something about the keys around it. */
function namesOption(token: Token): boolean {
  const name = token.kind === 'string' ? contentOf(token).text : token.text;
  return RECORDS.has(name) || name.includes('ipopt_options');
}

/** With an offset, only those that bear on the mention there. */
function keysIn(text: string, language: LanguageId, offset: number | undefined): Key[] {
  const keys: Key[] = [];
  for (const token of scan(text, LANGUAGES[language].syntax)) {
    const isNear = offset === undefined || (token.start - 1 <= offset && offset < token.end + LONGEST_VALUE);
    if (token.kind === 'mark' || !(isNear || (keys.length < LIMITS.keys && namesOption(token)))) continue;
    for (const key of [keyAt(token), ...linesAt(text, token)]) if (key) keys.push(key);
    if (keys.length > LIMITS.keys && offset === undefined) break;
  }
  return keys;
}

function mayHoldOptions({ spelling, subject, keys }: Group): boolean {
  return spelling !== undefined || /opt/i.test(subject) || keys.some(({ name }) => RECORDS.has(name));
}

function meaningOf(key: Key, found: Assessment | undefined): Assessment | undefined {
  const { form, holder, name } = key;
  // A known setter's keywords are its own.
  if (form === 'field' && found?.certainty === 'sure') return undefined;
  const isSetting = found?.spelling
    ? form !== 'other'
    : form === 'entry' || form === 'field' || holder === 'ipopt_options';
  if (found && isSetting) return found;
  return found || isTelling(name) ? { certainty: 'likely' } : undefined;
}

/** For a key such as `"ipopt.tol"`. */
function meaningOfDotted({ form }: Key, isForCasadi: boolean): Assessment & { caller?: Caller } {
  if (form !== 'entry') return { certainty: 'likely' };
  return isForCasadi ? { certainty: 'sure', caller: CASADI_KEY } : { certainty: 'plain' };
}

/** All of them, or those whose name or value is at an offset, which is far cheaper. */
export function mentionsIn(source: Source, language: LanguageId, catalog: Catalog, offset?: number): Found {
  const { text } = source;
  const keys = keysIn(text, language, offset);
  const spellings = SPELLINGS.filter(
    ({ languages, file }) => (languages?.includes(language) ?? true) && (file?.test(text) ?? true),
  );
  const file = { catalog, spellings, isOnlyForIpopt: /ipopt/i.test(text) && !OTHER_SOLVER.test(text) };
  const isForCasadi = /casadi|nlpsol/i.test(text);
  let weighed = 0;
  const assessed = memoized((group: Group) =>
    mayHoldOptions(group) && ++weighed <= LIMITS.optionGroups ? assess(group, file) : undefined,
  );
  const mentions: Mention[] = [];
  for (const [key, group] of groupsOf(keys, spellings)) {
    if (offset !== undefined && ![key.nameAt, key.value].some((span) => span && contains(span, offset))) continue;
    const isHeld = key.holder !== '' || key.form === 'entry';
    const meaning = key.isDotted
      ? meaningOfDotted(key, isForCasadi)
      : meaningOf(key, isHeld ? assessed(group) : undefined);
    if (meaning)
      mentions.push({ ...key, source, language, caller: meaning.spelling?.caller ?? UNKNOWN_CALLER, ...meaning });
  }
  return { mentions, isWhole: weighed <= LIMITS.optionGroups && keys.length <= LIMITS.keys };
}
