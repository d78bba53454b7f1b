/** Draws one option: a line with its name, value and origin, any trouble under that, and its details on request. */
import type { OptionView, ValueView } from '../../../server/src/features/views';
import { button, element, fileNameOf } from '../dom';
import type { Row } from './groups';

/** A longer value, such as a path, gets the row's whole width. */
const LONGEST_IN_COLUMN = 28;

export interface RowContext {
  readonly summaries: ReadonlyMap<string, string>;
  /** The mark for each cause that is said above the rows. "" for one that holds for every value. */
  readonly marks: ReadonlyMap<string, string>;
  /** Of the solves that are shown. */
  readonly labels: readonly string[];
  readonly expanded: readonly string[];
  readonly toggle: (name: string) => void;
  readonly open: (view: ValueView) => void;
}

/** `key` lets the focus find the element again after a redraw. */
export function keyed<T extends HTMLElement>(key: string, made: T): T {
  made.dataset.key = key;
  return made;
}

export function flag(trouble: string, text = trouble): HTMLElement {
  return element('span', `flag ${trouble}`, text);
}

function placeOf({ open }: RowContext, view: ValueView, key: string): HTMLElement | undefined {
  if (view.file === undefined) return undefined;
  const file = view.cell ? `cell ${view.cell}` : fileNameOf(view.file);
  const line = view.line ?? 1;
  // Where room is short the file's name gives way, and its line stays.
  const link = keyed(
    key,
    button('link place', '', () => open(view)),
  );
  link.append(element('span', 'file', file), `:${line}`);
  const origin = view.otherwiseFrom ? `${view.otherwiseFrom}, but this line may change it` : view.layerTitle;
  link.title = `${origin}. Go to ${file}, line ${line}.`;
  return link;
}

function originOf(context: RowContext, view: ValueView, key: string): HTMLElement {
  // A bare link would read as the line that sets the value. The details have it.
  if (view.otherwiseFrom) return element('span', 'remark', 'may be changed');
  // The group's heading says whose a default is.
  return placeOf(context, view, key) ?? element('span', 'remark', view.role !== 'default' && view.layerTitle);
}

function valueOf({ marks }: RowContext, view: OptionView | undefined): HTMLElement {
  if (!view) return element('span', 'value remark', element('span', '', 'not set'));
  const mark = marks.get(view.cause ?? '');
  const value = element(
    'span',
    'value',
    element(view.value === null ? 'span' : 'code', view.known ? '' : 'doubtful', view.display),
  );
  if (mark) value.append(' ', flag('unknown', mark));
  value.title = view.reason ?? '';
  return value;
}

function troubleLines(context: RowContext, { name, views, trouble }: Row): HTMLElement[] {
  const line = (...content: (Node | string | undefined)[]): HTMLElement => element('div', 'trouble', ...content);
  const [view] = views;
  if (!trouble) return [];
  // With two solves a sentence would have to say which it is about. The details do.
  if (!view || views.length > 1) return [line(flag(trouble))];
  if (trouble === 'unknown') return [line(flag(trouble), ` ${view.reason ?? ''}`)];
  if (trouble === 'refused') return [line(flag(trouble), ` ${view.error ?? 'Ipopt does not take it.'}`)];
  return view.overridden
    .filter(({ lost }) => lost)
    .map((lost, i) =>
      line(
        flag(trouble),
        ' You set ',
        element('code', '', lost.display),
        ' in ',
        placeOf(context, lost, `${name} lost ${i}`),
      ),
    );
}

/** The value that wins, and then those that it beat. */
function layersOf(context: RowContext, view: OptionView, key: string): HTMLElement {
  const items = [view, ...view.overridden].map((one, i) => {
    const value = element('code', '', one.display);
    const place = placeOf(context, one, `${key} ${i}`);
    const origin = one.otherwiseFrom
      ? element('span', '', `${one.otherwiseFrom}; `, place, ' may change it')
      : element('span', '', `${one.layerTitle} `, place);
    return element('li', '', i === 0 ? element('b', '', value) : element('s', '', value), origin);
  });
  return element('ul', 'layers', ...items);
}

function detailsOf(context: RowContext, { name, views, trouble }: Row): HTMLElement {
  const isCompared = views.length > 1;
  const sides = views.flatMap((view, i) => [
    isCompared && view && element('p', 'remark', context.labels[i]),
    view && layersOf(context, view, `${name} layer ${i}`),
    isCompared && view?.error && element('p', 'remark', view.error),
    view?.reason && (isCompared || trouble !== 'unknown') && element('p', 'remark', view.reason),
  ]);
  return element('div', 'details', element('p', '', context.summaries.get(name)), ...sides);
}

export function rowOf(context: RowContext, row: Row): HTMLElement {
  const { name, views, trouble } = row;
  const isExpanded = context.expanded.includes(name);
  const head = keyed(
    name,
    button('name', name, () => context.toggle(name)),
  );
  head.title = context.summaries.get(name) ?? '';
  head.style.setProperty('--letters', String(name.length));
  head.setAttribute('aria-expanded', String(isExpanded));
  const [only] = views.length === 1 ? views : [];
  const cells = element(
    'div',
    only && only.display.length > LONGEST_IN_COLUMN ? 'cells wide' : 'cells',
    ...views.map((view) => valueOf(context, view)),
    only && originOf(context, only, `${name} origin`),
  );
  return element(
    'li',
    `option ${trouble ?? ''}`,
    element('div', 'line', head, cells),
    ...troubleLines(context, row),
    isExpanded && detailsOf(context, row),
  );
}

/** Names the two columns of a comparison. */
export function columnHeads(labels: readonly string[]): HTMLElement {
  const cells = labels.map((label) => element('span', 'value', label));
  return element('div', 'line heads remark', element('span', 'name'), element('div', 'cells', ...cells));
}
