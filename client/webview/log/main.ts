import type { LogView, Place } from '../../../server/src/features/logs/views';
import type { FromLogPage, ToLogPage } from '../../src/logs/messages';
import { button, byId, element, part } from '../dom';
import { Plot } from './plot';
import { adviceItems, comparisonRows, failedItem, testRows } from './sections';

const NO_COMPARISON = '';

const vscode = acquireVsCodeApi();
const send = (message: FromLogPage): void => vscode.postMessage(message);
const runList = byId('run', HTMLSelectElement);
const compareList = byId('compare', HTMLSelectElement);
const basisList = byId('basis', HTMLSelectElement);
const plot = new Plot(part('plot'), (line) => send({ type: 'reveal', line }));

const drawn = new Map<string, string>();

/** A growing log is drawn every second, which must not close a list or take the focus from a button. */
function fill(id: string, from: unknown, children: () => (Node | string)[]): void {
  const key = JSON.stringify(from);
  if (drawn.get(id) !== key) part(id).replaceChildren(...children());
  drawn.set(id, key);
}

function fillList(list: HTMLSelectElement, entries: readonly (readonly [string, string])[], chosen: string): void {
  fill(list.id, entries, () => entries.map(([value, label]) => new Option(label, value)));
  list.value = chosen;
}

function drawChoices({ runs, shown, compared, bases, basis }: LogView): void {
  const entries = runs.map((label, i) => [String(i), label] as const);
  part('choices').hidden = runs.length < 2;
  fillList(runList, entries, String(shown.index));
  fillList(compareList, [[NO_COMPARISON, 'No other run'], ...entries], String(compared?.index ?? NO_COMPARISON));
  part('basis-label').hidden = compared !== undefined || bases.length < 2;
  fillList(
    basisList,
    bases.map(({ id, label }) => [id, label]),
    basis,
  );
}

function drawPlot(title: string, { shown, compared }: LogView): void {
  const { iter, description } = shown.curves;
  part('plot-section').hidden = iter.length === 0;
  const dashes = compared ? ` The dashed lines are run ${compared.index + 1}.` : '';
  part('plot-text').textContent = description + dashes;
  const runs = [shown, ...(compared?.curves.iter.length ? [compared] : [])];
  const key = [title, ...runs.map(({ index }) => index)].join();
  if (iter.length > 0)
    plot.show(
      key,
      runs.map(({ curves }) => curves),
    );
}

function drawTables({ shown, compared, tests, options, basis, otherVersion }: LogView): void {
  const open = (place: Place): void => send({ type: 'open', ...place });
  const runs = compared && [`Run ${shown.index + 1}`, `Run ${compared.index + 1}`];
  const titles = ['Option', ...(runs ?? ['In the run', ...(basis ? ['Now'] : [])])];
  part('results-section').hidden = !compared;
  fill('results', [runs, compared?.results], () =>
    comparisonRows(['', ...(runs ?? [])], compared?.results ?? [], open),
  );
  part('tests-section').hidden = tests.length === 0;
  fill('tests', tests, () => testRows(tests));
  part('no-options').hidden = options.length > 0;
  fill('options', [titles, options], () => comparisonRows(titles, options, open));
  fill('version', otherVersion ?? '', () =>
    otherVersion
      ? [button('action', `Check my files for this run's Ipopt, ${otherVersion}`, () => send({ type: 'use-version' }))]
      : [],
  );
}

function draw({ title, uri, data }: ToLogPage): void {
  vscode.setState({ uri });
  const isView = !('problem' in data);
  const summary = isView ? data.summary : `It ${data.problem}.`;
  part('title').textContent = `What Ipopt reports in ${title}`;
  const notices = [{ text: summary, level: isView ? data.level : 'unfinished' }];
  if (isView && data.rerun) notices.push(data.rerun);
  fill('verdict', notices, () => notices.map(({ text, level }) => element('p', `notice ${level}`, text)));
  part('explanation').hidden = !isView;
  part('choices').hidden = !isView;
  if (isView) {
    drawChoices(data);
    for (const list of ['advice', 'notes'] as const) {
      part(`${list}-section`).hidden = data[list].length === 0;
      fill(list, data[list], () => adviceItems(data[list], (index) => send({ type: 'apply', list, index })));
    }
    part('advice-section').hidden &&= data.failed.length === 0;
    fill('failed', data.failed, () => data.failed.map(failedItem));
    drawTables(data);
    drawPlot(title, data);
  }
  send({ type: 'drawn', summary, points: isView ? data.shown.curves.iter.length : 0 });
}

for (const list of [runList, compareList]) {
  list.addEventListener('change', () => {
    const compared = compareList.value === NO_COMPARISON ? undefined : Number(compareList.value);
    send({ type: 'choose', choice: { run: Number(runList.value), compared } });
  });
}
basisList.addEventListener('change', () => {
  send({ type: 'choose', choice: { run: Number(runList.value), basis: basisList.value } });
});
window.addEventListener('message', ({ data }: MessageEvent<ToLogPage>) => draw(data));
send({ type: 'ready' });
