import type { OptionView, ValueView } from '../../server/src/features/views';
import { element, fileNameOf } from './dom';

export interface Column {
  readonly label: string;
  readonly options: ReadonlyMap<string, OptionView>;
}

export interface TableModel {
  readonly shown: Column;
  readonly compared?: Column;
  readonly filter: string;
  readonly summaries: ReadonlyMap<string, string>;
  readonly open: (setting: ValueView) => void;
}

/** A button where there is a line to go to. `key` lets the focus find it again after a redraw. */
function linked(model: TableModel, setting: ValueView, key: string, ...content: (Node | string)[]): HTMLElement {
  if (setting.file === undefined) return element('span', '', ...content);
  const button = element('button', 'link', ...content);
  button.dataset.key = key;
  button.title = `Go to ${fileNameOf(setting.file)}, line ${setting.line ?? 1}`;
  button.addEventListener('click', () => model.open(setting));
  return button;
}

function placeOf({ file, line }: ValueView): string {
  return file === undefined ? '' : `${fileNameOf(file)}:${line ?? 1}`;
}

function valueOf(view: OptionView): (Node | false)[] {
  const flag = view.refused ? 'refused' : !view.known && 'unknown';
  return [
    element('code', flag ? 'value doubtful' : 'value', view.display),
    flag && view.display !== flag && element('div', '', element('span', `flag ${flag}`, flag)),
    view.reason !== undefined && element('div', 'reason', view.reason),
  ];
}

function originOf(model: TableModel, view: OptionView, key: string): Node[] {
  return [element('div', `layer ${view.layer}`, view.layerTitle), linked(model, view, key, placeOf(view))];
}

function beatenOf(model: TableModel, name: string, { overridden }: OptionView): HTMLElement {
  const items = overridden.map((other, i) => {
    const struck = element('s', '', element('code', '', other.display));
    return element(
      'li',
      '',
      linked(model, other, `${name} beats ${i}`, struck, ' ', element('span', 'note', other.layerTitle)),
    );
  });
  return element('ul', 'beaten', ...items);
}

function differs(a: OptionView | undefined, b: OptionView | undefined): boolean {
  return a?.display !== b?.display || a?.known !== b?.known;
}

function cellsOf(model: TableModel, name: string): HTMLElement[] {
  const { shown, compared } = model;
  const view = shown.options.get(name);
  if (view && !compared) {
    return [
      element('td', '', ...valueOf(view)),
      element('td', '', ...originOf(model, view, name)),
      element('td', '', beatenOf(model, name, view)),
    ];
  }
  return [view, compared?.options.get(name)].map((side, i) =>
    side
      ? element('td', '', ...valueOf(side), ...originOf(model, side, `${name} ${i}`))
      : element('td', 'note', 'not set'),
  );
}

function rowOf(model: TableModel, name: string): HTMLElement {
  const { shown, compared, summaries } = model;
  const isDifferent = compared !== undefined && differs(shown.options.get(name), compared.options.get(name));
  // A long name may wrap after an underscore.
  const parts = name.split(/(?<=_)/).flatMap((part) => [part, element('wbr', '')]);
  const head = element(
    'th',
    '',
    element('code', '', ...parts),
    isDifferent && element('div', '', element('span', 'flag', 'differs')),
  );
  head.scope = 'row';
  head.title = summaries.get(name) ?? '';
  return element('tr', isDifferent ? 'differs' : '', head, ...cellsOf(model, name));
}

/** What differs, then what the user set, then the rest. */
function sortedNames({ shown, compared, filter }: TableModel): string[] {
  const viewsOf = (name: string): OptionView[] =>
    [shown, compared].flatMap((column) => column?.options.get(name) ?? []);
  const rank = (name: string): number => {
    if (compared && differs(shown.options.get(name), compared.options.get(name))) return 0;
    if (
      viewsOf(name)
        .flatMap((view) => [view, ...view.overridden])
        .some(({ file }) => file !== undefined)
    )
      return 1;
    return viewsOf(name).some(({ layer }) => layer !== 'ipopt-default') ? 2 : 3;
  };
  const words = filter.toLowerCase().split(/\s+/);
  const matches = (name: string): boolean => {
    const text = [name, ...viewsOf(name).flatMap(({ display, layerTitle }) => [display, layerTitle])]
      .join(' ')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  };
  return [...new Set([...shown.options.keys(), ...(compared?.options.keys() ?? [])])]
    .filter(matches)
    .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));
}

export function tableOf(model: TableModel): HTMLElement[] {
  const { shown, compared } = model;
  const titles = compared ? ['Option', shown.label, compared.label] : ['Option', 'Value', 'Set by', 'Beats'];
  const heads = titles.map((title) => Object.assign(element('th', '', title), { scope: 'col' }));
  const rows = sortedNames(model).map((name) => rowOf(model, name));
  const nothing = element(
    'tr',
    '',
    Object.assign(element('td', 'note', 'No option matches the filter.'), { colSpan: titles.length }),
  );
  return [
    element('thead', '', element('tr', '', ...heads)),
    element('tbody', '', ...(rows.length > 0 ? rows : [nothing])),
  ];
}
