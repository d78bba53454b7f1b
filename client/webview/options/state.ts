/** What the user has chosen on the page. VS Code keeps it while the panel is hidden, and over a reload. */
export const NO_COMPARISON = -1;

export type GroupId = 'differences' | 'own' | 'host' | 'ipopt';

export interface State {
  uri?: string;
  shown: number;
  compared: number;
  filter: string;
  /** The groups that the user has opened or folded. */
  isOpen: Partial<Record<GroupId, boolean>>;
  /** The options whose details are shown. */
  expanded: string[];
}

export const FRESH_STATE: Readonly<State> = { shown: 0, compared: NO_COMPARISON, filter: '', isOpen: {}, expanded: [] };
