/** Sorts a solve's options into groups: the user's first, with trouble at the top, and the defaults below. */
import type { OptionView, PanelData, SolveView } from '../../../server/src/features/views';
import type { GroupId } from './state';

export const TROUBLES = ['refused', 'overridden', 'unknown'] as const;

type Trouble = (typeof TROUBLES)[number];

export interface Row {
  readonly name: string;
  /** One for each solve that is shown. Undefined where it does not set the option. */
  readonly views: readonly (OptionView | undefined)[];
  readonly trouble?: Trouble;
}

export interface Group {
  readonly id: GroupId;
  readonly title: string;
  readonly rows: readonly Row[];
}

/** A cause that is said above the rows singles no row out. */
function troubleOf(view: OptionView | undefined, isSaid: (cause: string) => boolean): Trouble | undefined {
  if (view?.refused) return 'refused';
  if (view?.overridden.some(({ lost }) => lost)) return 'overridden';
  return view?.written && !view.known && !isSaid(view.cause ?? '') ? 'unknown' : undefined;
}

function groupOf({ views }: Row): GroupId {
  const [a, b] = views;
  if (views.length > 1 && (a?.display !== b?.display || a?.known !== b?.known)) return 'differences';
  return views.some((view) => view?.written) ? 'own' : 'host';
}

function matches({ name, views, trouble }: Row, filter: string): boolean {
  const shown = views.flatMap((view) => (view ? [view.display, view.otherwiseFrom ?? view.layerTitle] : []));
  const text = [name, trouble, ...shown].join(' ').toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function titlesFor(solves: readonly SolveView[]): Record<GroupId, string> {
  const [host, other] = new Set(solves.map(({ hostTitle }) => hostTitle));
  return {
    differences: 'Differences',
    own: solves.length > 1 ? 'Set by you, alike in both' : 'Set by you',
    host: `Set by ${host && !other ? host : 'the hosts'}`,
    ipopt: "Left at Ipopt's default",
  };
}

/** `indexes` are those of the solves that are shown. */
export function groupsOf(
  data: PanelData,
  indexes: readonly number[],
  filter: string,
  isSaid: (cause: string) => boolean,
): Group[] {
  const solves = indexes.flatMap((index) => data.solves[index] ?? []);
  const tables = solves.map(({ options, removed }) => new Map(Object.entries({ ...removed, ...options })));
  const defaults = indexes.map((index) => new Map(Object.entries(data.untouched[index] ?? {})));
  const set = new Set(tables.flatMap((table) => [...table.keys()]));
  const rowsIn = (maps: readonly ReadonlyMap<string, OptionView>[], names: Iterable<string>): Row[] => {
    const rank = ({ trouble }: Row): number => (trouble ? TROUBLES.indexOf(trouble) : TROUBLES.length);
    return [...names]
      .map((name) => {
        const views = maps.map((map) => map.get(name));
        return { name, views, trouble: views.map((view) => troubleOf(view, isSaid)).find(Boolean) };
      })
      .filter((row) => matches(row, filter))
      .sort((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name));
  };
  const rows = rowsIn(tables, set);
  const untouched = rowsIn(
    defaults,
    [...(defaults[0]?.keys() ?? [])].filter((name) => !set.has(name)),
  );
  return (Object.entries(titlesFor(solves)) as [GroupId, string][]).map(([id, title]) => ({
    id,
    title,
    rows: id === 'ipopt' ? untouched : rows.filter((row) => groupOf(row) === id),
  }));
}
