import { adviceFor } from './advice';
import type { Advice } from './advice/advice';
import { factsOf, type Facts } from './facts';
import { notesOn } from './notes';
import type { Run } from './run';
import type { CurrentOptions } from './run-options';
import { verdictOf } from './verdict';

export interface Explanation extends Facts {
  readonly summary: string;
  readonly advice: readonly Advice[];
  readonly notes: readonly Advice[];
}

export function explain(run: Run, current: CurrentOptions = new Map()): Explanation {
  const facts = factsOf(run, current);
  return { ...facts, summary: verdictOf(facts), advice: adviceFor(facts), notes: notesOn(facts) };
}
