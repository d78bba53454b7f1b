import { nameChange } from '../../catalog/history';
import { AMPL_WORDS, namesMeantBy } from '../../catalog/synonyms';
import type { Fix } from '../../model/finding';
import { replace } from '../../text/edits';
import { didYouMean, quoted } from '../../text/wording';
import type { Assignment, Rule } from '../rule';
import { addExtraOptionFix, rename, suitsValue } from './fixes';
import { optionsLike, splitFromValue, withMistypedPrefix } from './name-guesses';
import { fromOtherHosts } from './other-hosts';

function adviceOn(assignment: Assignment): { advice: string; fixes: Fix[] } {
  const { catalog, file, name, nameAt, value } = assignment;
  if (name === 'resto' && value?.offered.form === 'refused')
    return { advice: ' A struct cannot hold a prefix: put resto. options in ipopt.opt.', fixes: [] };
  const split = file && !value && splitFromValue(catalog, name);
  if (split)
    return { advice: didYouMean([split]), fixes: [{ title: `Change to ${split}`, edits: [replace(nameAt, split)] }] };
  const prefixed = file ? withMistypedPrefix(catalog, name) : [];
  const close = prefixed.length > 0 ? prefixed : optionsLike(catalog, name);
  const suitable = close.filter((candidate) => suitsValue(assignment, candidate));
  const others = file && fromOtherHosts(file, name);
  const isAmplWord = file && AMPL_WORDS.has(name);
  const note = isAmplWord
    ? ` ${name} works only on the command line of AMPL's ipopt, or in ipopt_options.`
    : others?.note;
  // Where the name is known from elsewhere, a likeness of spelling means little.
  const guesses = note ? suitable.filter((one) => namesMeantBy(name).includes(one.name)) : suitable;
  return {
    advice: (note ?? '') + didYouMean((note || guesses.length > 0 ? guesses : close).map((known) => known.name)),
    fixes: [
      ...guesses.flatMap((candidate) => rename(assignment, candidate)),
      ...(others?.fixes ?? []),
      ...(isAmplWord ? [] : addExtraOptionFix(name)),
    ],
  };
}

export const unknownOption: Rule = {
  code: 'unknown-option',
  severity: 'error',
  explanation:
    'No release of Ipopt has an option of this name. If a [host](hosts.md) adds it, name the host. If a fork does, list it in `ipopt.extraOptions`.',
  example: { language: 'ipopt', text: 'max_iters 500\n', fixed: 'max_iter 500\n' },
  checkAssignment(assignment) {
    const { catalog, name, nameAt, option, consequence } = assignment;
    if (option || nameChange(catalog, name)) return undefined;
    const { advice, fixes } = adviceOn(assignment);
    const { severity, outcome } = consequence();
    const lacks = catalog.host ? `Neither Ipopt nor ${catalog.host.title} has an` : 'Ipopt has no';
    return { at: nameAt, severity, message: `${lacks} option ${quoted(name)}. ${outcome}${advice}`, fixes };
  },
};
