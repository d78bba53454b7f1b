import { showValue, type Stored } from '../../catalog/option';
import type { Facts } from '../facts';

export interface Change {
  readonly option: string;
  readonly value: Stored;
}

/** One thing to try. Its text gives the evidence first. */
export interface Advice {
  /** A cure aims at the success that was asked for, a trade settles for less, and a diagnosis finds the cause. */
  readonly kind: 'cure' | 'trade' | 'diagnosis';
  readonly text: string;
  /** To be made together. Empty where the work is in the model. */
  readonly changes: readonly Change[];
  /** The option to change, where we cannot name a value. */
  readonly option?: string;
  /** Among recorded runs like this one. */
  readonly record?: { readonly solved: number; readonly tried: number };
  /** It removes the very cause of the exit, so later cures build on it. */
  readonly isRepair?: true;
  /** It is shown even where three cures have a better record. */
  readonly isAlwaysShown?: true;
}

/** Gives nothing when it has no evidence. docs/logs.md says what each piece rests on. */
export type Adviser = (facts: Facts) => Advice | undefined;

function adviceOfKind(kind: Advice['kind']): (text: string, values?: Record<string, Stored>) => Advice {
  return (text, values = {}) => ({
    kind,
    text,
    changes: Object.entries(values).map(([option, value]) => ({ option, value })),
  });
}

export const cure = adviceOfKind('cure');
export const trade = adviceOfKind('trade');
export const diagnosis = adviceOfKind('diagnosis');

export function repair(text: string, values: Record<string, Stored>): Advice {
  return { ...cure(text, values), isRepair: true };
}

/** "bound_push 1 and bound_frac 0.3". It also names a cure in the record and in a log's history. */
export function settingOf({ changes }: Pick<Advice, 'changes'>): string {
  return changes.map(({ option, value }) => `${option} ${showValue(value)}`).join(' and ');
}
