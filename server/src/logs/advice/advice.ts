import type { Stored } from '../../catalog/option';
import type { Facts } from '../facts';

/** One thing to try. Its text gives the evidence first. Without an option, the work is in the model. */
export interface Advice {
  readonly text: string;
  readonly option?: string;
  readonly value?: Stored;
}

/** Gives nothing when it has no evidence. docs/logs.md says what each piece rests on. */
export type Adviser = (facts: Facts) => Advice | undefined;
