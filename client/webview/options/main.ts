import type { ExportFormat, PanelData } from '../../../server/src/features/views';
import type { FromPage, ToPage } from '../../src/options/messages';
import { byId, element, part } from '../dom';
import { groupsOf, TROUBLES, type Group } from './groups';
import { assumptionsOf, marksOf, noticeItems, readerItems, titleOf } from './header';
import { columnHeads, flag, keyed, rowOf, type RowContext } from './rows';
import { FRESH_STATE, NO_COMPARISON, type State } from './state';

const vscode = acquireVsCodeApi<State>();
const send = (message: FromPage): void => vscode.postMessage(message);
const resolve = (uri: string, index: number): void => send({ type: 'resolve', uri, index });
const solveList = byId('solve', HTMLSelectElement);
const compareList = byId('compare', HTMLSelectElement);
const filterBox = byId('filter', HTMLInputElement);

let state: State = { ...FRESH_STATE, ...vscode.getState() };
let last: ToPage | undefined;
let askedFor = untouchedWanted();
/** While there is a filter, every group with a match is open until it is folded. */
let foldedInFilter: Group['id'][] = [];

/** A solve that is gone for a keystroke or two comes back chosen. */
function shownIndexes(count = last?.data?.solves.length ?? Infinity): number[] {
  const shown = Math.max(0, Math.min(state.shown, count - 1));
  const isCompared = state.compared !== NO_COMPARISON && state.compared !== shown && state.compared < count;
  return isCompared ? [shown, state.compared] : [shown];
}

/** Ipopt's hundreds of defaults are sent only while they can be seen. */
function untouchedWanted(): number[] {
  return state.isOpen.ipopt || state.filter.trim() ? shownIndexes() : [];
}

function change(changes: Partial<State>): void {
  state = { ...state, ...changes };
  vscode.setState(state);
  const untouched = untouchedWanted();
  if (untouched.join() !== askedFor.join()) send({ type: 'untouched', untouched });
  askedFor = untouched;
  if (last) draw(last);
}

function groupElement(context: RowContext, { id, title, rows }: Group, isOpenAtFirst: boolean): HTMLElement {
  const isFiltered = state.filter.trim() !== '';
  const isOpen = isFiltered ? !foldedInFilter.includes(id) : (state.isOpen[id] ?? isOpenAtFirst);
  const counts = TROUBLES.flatMap((trouble) => {
    const { length } = rows.filter((row) => row.trouble === trouble);
    return length > 0 ? flag(trouble, `${length} ${trouble}`) : [];
  });
  const total = rows.length > 0 && element('span', 'remark', String(rows.length));
  const summary = keyed(`group ${id}`, element('summary', '', element('h2', '', title), total, ...counts));
  summary.addEventListener('click', (event) => {
    event.preventDefault();
    if (isFiltered) foldedInFilter = isOpen ? [...foldedInFilter, id] : foldedInFilter.filter((one) => one !== id);
    change(isFiltered ? {} : { isOpen: { ...state.isOpen, [id]: !isOpen } });
  });
  const heads = context.labels.length > 1 && columnHeads(context.labels);
  const list = element('ul', '', ...rows.map((row) => rowOf(context, row)));
  return Object.assign(element('details', id, summary, heads, list), { open: isOpen });
}

function drawGroups(data: PanelData, indexes: readonly number[]): void {
  const { expanded, filter } = state;
  const context: RowContext = {
    summaries: new Map(Object.entries(data.summaries)),
    marks: marksOf(data, indexes),
    labels: indexes.map((index) => data.solves[index]?.label ?? ''),
    expanded,
    toggle: (name) =>
      change({ expanded: expanded.includes(name) ? expanded.filter((one) => one !== name) : [...expanded, name] }),
    open: ({ file, cell, range }) => file !== undefined && range && send({ type: 'open', uri: file, cell, range }),
  };
  const groups = groupsOf(data, indexes, filter, (cause) => context.marks.has(cause)).filter(
    ({ id, rows }) => rows.length > 0 || (id === 'ipopt' && !filter.trim()),
  );
  const isOpenAtFirst = ({ id }: Group, i: number): boolean => id === 'own' || (id !== 'ipopt' && i === 0);
  const isAlike = indexes.length > 1 && !filter.trim() && groups[0]?.id !== 'differences';
  const remark = isAlike ? 'The two solves do not differ.' : groups.length === 0 && 'No option matches the filter.';
  part('groups').className = indexes.length > 1 ? 'compared' : '';
  part('groups').replaceChildren(
    ...(remark ? [element('p', 'remark', remark)] : []),
    ...groups.map((group, i) => groupElement(context, group, isOpenAtFirst(group, i))),
  );
}

function drawChoices(labels: readonly string[], [shown, compared]: readonly number[]): void {
  part('choices').hidden = labels.length < 2;
  solveList.replaceChildren(...labels.map((label, i) => new Option(label, String(i), false, i === shown)));
  compareList.replaceChildren(
    new Option(compared === undefined ? 'Compare with…' : 'No comparison', String(NO_COMPARISON)),
    ...labels.flatMap((label, i) => (i === shown ? [] : new Option(label, String(i), false, i === compared))),
  );
}

function drawnRows(): string[][] {
  return [...document.querySelectorAll('.option')].map((row) =>
    [...row.querySelectorAll('.name, .value > :first-child')].map(({ textContent }) => textContent),
  );
}

function draw({ uri, data, folder }: ToPage): void {
  const focused = document.activeElement instanceof HTMLElement ? document.activeElement.dataset.key : undefined;
  const { solves = [], readers = [] } = data ?? {};
  const indexes = shownIndexes();
  part('title').textContent = titleOf(
    uri,
    indexes.flatMap((index) => solves[index] ?? []),
  );
  part('assumed').replaceChildren(...(data ? assumptionsOf(data, indexes[0] ?? 0, folder, resolve) : []));
  drawChoices(
    solves.map(({ label }) => label),
    indexes,
  );
  part('notices').replaceChildren(...noticeItems(data, indexes));
  part('readers-section').hidden = readers.length === 0;
  part('readers').replaceChildren(...readerItems(readers, resolve));
  part('result').hidden = solves.length === 0;
  if (data && solves.length > 0) drawGroups(data, indexes);
  else part('groups').replaceChildren();
  if (focused !== undefined && document.hasFocus())
    [...document.querySelectorAll<HTMLElement>('[data-key]')].find(({ dataset }) => dataset.key === focused)?.focus();
  send({ type: 'drawn', rows: drawnRows() });
}

/** "/" goes to the filter, and the arrow keys from there through the groups and the names. */
function onKey(event: KeyboardEvent): void {
  const { key, target, ctrlKey, altKey, metaKey } = event;
  if (ctrlKey || altKey || metaKey || target instanceof HTMLSelectElement) return;
  const stops = [filterBox, ...document.querySelectorAll<HTMLElement>('summary, details[open] button.name')];
  const from = target instanceof HTMLElement ? (target.closest('.option')?.querySelector('.name') ?? target) : null;
  const here = stops.findIndex((stop) => stop === from);
  const moves = new Map([
    ['ArrowDown', here >= 0 && stops[here + 1]],
    ['ArrowUp', here > 0 && stops[here - 1]],
    ['/', here !== 0 && filterBox],
  ]);
  const next = moves.get(key);
  if (!next) return;
  event.preventDefault();
  next.focus();
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  const { uri, select } = message;
  // A redraw would close an open list, and most changes to a document leave the result as it was.
  if (select === undefined && JSON.stringify(message) === JSON.stringify(last)) return;
  last = { ...message, select: undefined };
  change(select === undefined ? { uri } : { uri, shown: select, compared: NO_COMPARISON });
});
window.addEventListener('keydown', onKey);
solveList.addEventListener('change', () => change({ shown: Number(solveList.value) }));
compareList.addEventListener('change', () => change({ compared: Number(compareList.value) }));
filterBox.addEventListener('input', () => {
  foldedInFilter = [];
  change({ filter: filterBox.value });
});
for (const button of part('copy').querySelectorAll('button')) {
  button.addEventListener('click', () =>
    send({ type: 'copy', index: shownIndexes()[0] ?? 0, format: button.value as ExportFormat }),
  );
}
filterBox.value = state.filter;
send({ type: 'ready', untouched: askedFor });
