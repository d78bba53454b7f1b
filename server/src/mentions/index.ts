/** A mention is a place in code that names an Ipopt option, perhaps with a literal value. No evaluator is needed to find one. */
import type { Catalog } from '../catalog/catalog';
import { isTelling, RECORDS } from '../catalog/records';
import { LANGUAGES, type LanguageId } from '../model/languages';
import { memoized } from '../text/memo';
import type { Source } from '../text/source';
import { CASADI_KEY, UNKNOWN_CALLER, type Caller } from './callers';
import { assess, type Assessment, type Group } from './certainty';
import { keyAt, type Key } from './keys';
import { linesAt } from './lines';
import { scan } from './scanner';
import { OTHER_SOLVER, SPELLINGS, type Spelling } from './spellings';

export interface Mention extends Key, Assessment {
  readonly source: Source;
  readonly language: LanguageId;
  readonly caller: Caller;
}

/** Gives the mentions among the keys that pass a test. The others cost little. */
export type Mentions = (isWanted: (key: Key) => boolean) => Mention[];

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
    if (isTelling(key.name)) for (const names of Object.values(group.telling)) names.add(key.name);
    byPlace.set(id, group);
    bySubject.set(subject, inFile);
    groups.set(key, group);
  }
  return groups;
}

export function mentionsIn(source: Source, language: LanguageId, catalog: Catalog): Mentions {
  const { text } = source;
  const keys: Key[] = [];
  for (const token of scan(text, LANGUAGES[language].syntax)) {
    for (const key of [keyAt(token), ...linesAt(text, token)]) if (key) keys.push(key);
  }
  const spellings = SPELLINGS.filter(
    ({ languages, file }) => (languages?.includes(language) ?? true) && (file?.test(text) ?? true),
  );
  const groups = groupsOf(keys, spellings);
  const isOnlyForIpopt = /ipopt/i.test(text) && !OTHER_SOLVER.test(text);
  const isForCasadi = /casadi|nlpsol/i.test(text);
  const assessed = memoized((group: Group) => {
    const mayHoldOptions =
      group.spelling ?? (/opt/i.test(group.subject) || group.keys.some(({ name }) => RECORDS.has(name)));
    return mayHoldOptions ? assess(group, { catalog, spellings, isOnlyForIpopt }) : undefined;
  });
  const meaningOf = (key: Key, group: Group): (Assessment & { caller?: Caller }) | undefined => {
    const { form, holder, isDotted, name } = key;
    if (isDotted && form !== 'entry') return { certainty: 'likely' };
    if (isDotted) return isForCasadi ? { certainty: 'sure', caller: CASADI_KEY } : { certainty: 'plain' };
    const found = holder || form === 'entry' ? assessed(group) : undefined;
    // A known setter's keywords are its own.
    if (form === 'field' && found?.certainty === 'sure') return undefined;
    const isSetting = found?.spelling
      ? form !== 'other'
      : form === 'entry' || form === 'field' || holder === 'ipopt_options';
    if (found && isSetting) return found;
    return found || isTelling(name) ? { certainty: 'likely' } : undefined;
  };
  return (isWanted) =>
    [...groups].flatMap(([key, group]) => {
      const meaning = isWanted(key) ? meaningOf(key, group) : undefined;
      return meaning
        ? { ...key, source, language, caller: meaning.spelling?.caller ?? UNKNOWN_CALLER, ...meaning }
        : [];
    });
}
