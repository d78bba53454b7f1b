import type { ExportFormat, PanelData, ValueView } from '../../server/src/features/views';
import type { Notice } from '../../server/src/model/solve';
import type { FromPage, ToPage } from '../src/panel-messages';
import { byId, element, fileNameOf } from './dom';
import { tableOf, type Column } from './table';

const NO_COMPARISON = -1;
const NOTICE_LABELS = { error: 'Error', warning: 'Warning', information: 'Note' };

const host = acquireVsCodeApi();
const solveList = byId('solve', HTMLSelectElement);
const compareList = byId('compare', HTMLSelectElement);
const filterBox = byId('filter', HTMLInputElement);
const untouchedBox = byId('untouched', HTMLInputElement);
const table = byId('options', HTMLTableElement);

let data: PanelData | null = null;
let folder: string | undefined;
let shown = 0;
let compared = NO_COMPARISON;

function send(message: FromPage): void {
  host.postMessage(message);
}

function open({ file, range }: ValueView): void {
  if (file !== undefined && range) send({ type: 'open', uri: file, range });
}

function columnOf(index: number): Column | undefined {
  const solve = data?.solves[index];
  // Until both solves' defaults have arrived, each would show as a difference.
  const hasDefaults = [shown, compared].every((chosen) => chosen === NO_COMPARISON || data?.untouched[chosen]);
  const untouched = untouchedBox.checked && hasDefaults ? data?.untouched[index] : undefined;
  return (
    solve && {
      label: solve.label,
      options: new Map([untouched ?? {}, solve.removed, solve.options].flatMap((rows) => Object.entries(rows))),
    }
  );
}

function noticesToShow(): Notice[] {
  if (!data)
    return [{ level: 'warning', text: 'This script cannot be resolved: it is gone, or is past the size limit.' }];
  const { notices, solves } = data;
  if (solves.length === 0)
    return [...notices, { level: 'information', text: 'This file has no solve and no options for one.' }];
  const own = [shown, compared].flatMap((index) => {
    const { label = '', notices: all = [] } = solves[index] ?? {};
    return all.map((notice) => (compared === NO_COMPARISON ? notice : { ...notice, text: `${label}. ${notice.text}` }));
  });
  return [...notices, ...own];
}

function drawHeader(): void {
  const { solves = [], programs, script } = data ?? {};
  const optionFile = solves[shown]?.optionFile;
  byId('title', HTMLElement).textContent =
    `Effective Ipopt options${script === undefined ? '' : ` of ${fileNameOf(script)}`}`;
  byId('assumed', HTMLElement).textContent = programs
    ? `Assumes ${programs.join(' and ')}, run in ${folder ?? 'no folder'}.${optionFile ? ` Option file: ${optionFile}.` : ''}`
    : '';
  const choices = (selected: number): HTMLOptionElement[] =>
    solves.map(({ label }, i) => new Option(label, String(i), false, i === selected));
  solveList.replaceChildren(...choices(shown));
  compareList.replaceChildren(
    new Option('nothing', String(NO_COMPARISON)),
    ...choices(compared).filter((_, i) => i !== shown),
  );
  byId('compare-label', HTMLElement).hidden = solves.length < 2;
  for (const id of ['controls', 'copy']) byId(id, HTMLElement).hidden = solves.length === 0;
  const notices = noticesToShow().map(({ level, text }) =>
    element('li', level, element('strong', '', `${NOTICE_LABELS[level]}: `), text),
  );
  byId('notices', HTMLElement).replaceChildren(...notices);
}

function drawTable(): void {
  const focused = document.activeElement instanceof HTMLElement ? document.activeElement.dataset.key : undefined;
  const column = columnOf(shown);
  const summaries = new Map(Object.entries(data?.summaries ?? {}));
  table.replaceChildren(
    ...(column
      ? tableOf({ shown: column, compared: columnOf(compared), filter: filterBox.value, summaries, open })
      : []),
  );
  if (focused !== undefined && document.hasFocus())
    [...table.querySelectorAll('button')].find(({ dataset }) => dataset.key === focused)?.focus();
  send({ type: 'drawn', rows: [...table.rows].map(({ cells }) => [...cells].map((cell) => cell.textContent)) });
}

function draw(): void {
  const count = data?.solves.length ?? 0;
  // A solve that is gone for a keystroke or two should come back chosen.
  if (count > 0) shown = Math.min(shown, count - 1);
  if (compared === shown || (count > 0 && compared >= count)) compared = NO_COMPARISON;
  drawHeader();
  drawTable();
}

function askForUntouched(): void {
  send({ type: 'untouched', indexes: untouchedBox.checked ? [shown, compared] : [] });
}

function choose(solve: number, other: number): void {
  [shown, compared] = [solve, other];
  draw();
  if (untouchedBox.checked) askForUntouched();
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  ({ data, folder } = message);
  if (message.select === undefined) draw();
  else choose(message.select, NO_COMPARISON);
});
solveList.addEventListener('change', () => choose(Number(solveList.value), compared));
compareList.addEventListener('change', () => choose(shown, Number(compareList.value)));
filterBox.addEventListener('input', drawTable);
untouchedBox.addEventListener('change', askForUntouched);
for (const button of byId('copy', HTMLElement).querySelectorAll('button')) {
  button.addEventListener('click', () => send({ type: 'copy', index: shown, format: button.value as ExportFormat }));
}
send({ type: 'ready' });
