/** What else a reader should know: options that did not arrive, and what the log leaves out. */
import { suggest } from '../text/suggest';
import { didYouMean, excerpt, quoted } from '../text/wording';
import { diagnosis, type Advice } from './advice/advice';
import type { Facts } from './facts';
import type { MessageKind } from './messages';
import { catalogOf, listOf } from './run-options';
import { lastFault, type Run } from './run';

const WENT_ON = 'and went on without it.';

const ABOUT_OPTIONS: Partial<Record<MessageKind, (run: Run, first: string, second: string) => string>> = {
  'refused-name': (run, name) =>
    `Ipopt knew no option ${quoted(name)}, ${WENT_ON}${didYouMean(suggest(name, catalogOf(run).names))}`,
  'refused-type': (_, name) => `Ipopt got a value of the wrong type for ${excerpt(name)}, ${WENT_ON}`,
  'refused-value': (_, value, name) => `Ipopt refused ${quoted(value)} for ${excerpt(name)}, ${WENT_ON}`,
  'missing-value': (_, name) => `Ipopt found no value for ${excerpt(name)} in the option file, ${WENT_ON}`,
  clobber: (_, name, value) => `${excerpt(name)} was set twice, and Ipopt kept the first value, ${excerpt(value)}.`,
};

function omissions({ run, status, tests, limit }: Facts): Advice[] {
  const notes: Advice[] = [];
  const hasIterated = run.iterations !== undefined && run.iterations > 0;
  if (!run.hasTable && run.rows.length === 0 && run.version === undefined && (hasIterated || !status)) {
    const text =
      'The log has no iteration table. print_level 5 shows it (file_print_level in an output_file; verbose 2 under MATPOWER).';
    notes.push(diagnosis(text, { print_level: 5 }));
    if (limit && tests.length > 0)
      notes.push(diagnosis('Had the run ended in restoration, only the constraint violation would mean much.'));
  }
  if (status !== 'Solve_Succeeded' && !listOf(run) && tests.some(({ source }) => source !== 'log')) {
    const usesFiles = tests.some(({ source }) => source === 'option-file' || source === 'script');
    const doubt = usesFiles ? 'limits come from files that may have changed since the run' : 'limits are assumed';
    const text = `The log does not list its options, so the ${doubt}. print_user_options yes would list them.`;
    notes.push(diagnosis(text, { print_user_options: 'yes' }));
  }
  return notes;
}

export function notesOn(facts: Facts): Advice[] {
  const { run, limit, status, trend } = facts;
  const texts = run.messages.flatMap(
    ({ kind, parts: [first = '', second = ''] }) => ABOUT_OPTIONS[kind]?.(run, first, second) ?? [],
  );
  if (!status && !lastFault(run) && trend.evidence) texts.push(trend.evidence);
  if (limit && run.rows.at(-1)?.step === 'w' && !run.rows.at(-1)?.restoration)
    texts.push("The last row is a watchdog's trial step, so the final figures may be those of an earlier point.");
  return [...texts.map((text) => diagnosis(text)), ...omissions(facts)];
}
