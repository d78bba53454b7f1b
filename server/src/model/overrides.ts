/** Which of the user's values never reach Ipopt, although they were the user's last word. */
import type { Role } from './host';
import type { Solve } from './solve';
import type { Candidate, Candidates, OptionHistory } from './stack';

function lastWord({ current, beaten }: OptionHistory, role: Role): readonly Candidate[] {
  const ofRole = ({ candidates }: Candidates): Candidate[] => candidates.filter(({ layer }) => layer.role === role);
  return (
    [current, ...beaten]
      .map(ofRole)
      .find(({ length }) => length > 0)
      ?.filter(({ kind }) => kind !== 'unset') ?? []
  );
}

/** The last word of the script, and that of the file. That one of the script's layers beats another is what they are for. */
export function lastWords(history: OptionHistory): Candidate[] {
  return [...lastWord(history, 'user'), ...lastWord(history, 'file')];
}

/** Whether Ipopt surely gets another value than `mine`, which is one of the `lastWords`. */
export function isOverridden({ stack, doubt }: Pick<Solve, 'stack' | 'doubt'>, name: string, mine: Candidate): boolean {
  const winners = stack.candidatesOf(name);
  const isBeaten = winners.every(
    ({ layer: { role } }) =>
      role !== mine.layer.role && (mine.layer.role === 'file' || role === 'forced' || role === 'file'),
  );
  return !doubt && winners.length > 0 && isBeaten && !stack.agreed(name, [mine, ...winners]);
}

export function overriddenIn(solve: Pick<Solve, 'stack' | 'doubt'>, name: string): Candidate[] {
  const history = solve.stack.histories.get(name);
  return history ? lastWords(history).filter((mine) => mine.sites.length > 0 && isOverridden(solve, name, mine)) : [];
}
