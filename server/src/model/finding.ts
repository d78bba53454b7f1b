/** What a check has to say about one place. */
import type { Edit, Location } from '../text/source';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** What a fix does that no edit of the text can. */
export type Action = { readonly kind: 'resave' } | { readonly kind: 'add-extra-option'; readonly entry: string };

export interface Fix {
  readonly title: string;
  /** In the file of the finding. */
  readonly edits: readonly Edit[];
  /** It has one sure meaning, so it may be applied unasked. */
  readonly safe?: boolean;
  readonly action?: Action;
}

export interface Finding {
  readonly at: Location;
  readonly message: string;
  /** The rule's own, when absent. */
  readonly severity?: Severity;
  readonly fixes?: readonly Fix[];
  readonly faded?: boolean;
  readonly related?: readonly { readonly at: Location; readonly message: string }[];
}

/** What a language or a host finds while it reads a script. */
export interface ScriptFinding extends Finding {
  readonly rule: { readonly code: string; readonly severity: Severity };
}

/** Under a rule for errors, it is one only if it is sure and the run surely meets it. */
export interface Fault extends ScriptFinding {
  readonly isDoubtful?: boolean;
}
