/** The lists and tables of the log's page. */
import type { AdviceView, ComparisonRow, LogView, Place, TestView } from '../../../server/src/features/logs/views';
import { button, element } from '../dom';

const MARKS: Readonly<Record<TestView['result'], string>> = { met: '✓', missed: '✗', 'cannot tell': '?' };

function remark(text: string | undefined): HTMLElement | undefined {
  return text ? element('div', 'remark', text) : undefined;
}

function head(...titles: string[]): HTMLElement {
  return element('thead', '', element('tr', '', ...titles.map((title) => element('th', '', title))));
}

function nameCell(name: string, ...below: (Node | false | undefined)[]): HTMLElement {
  const cell = element('th', '', element('code', '', name), ...below);
  cell.scope = 'row';
  return cell;
}

export function adviceItems(advice: readonly AdviceView[], apply: (index: number) => void): HTMLElement[] {
  return advice.map(({ kind, text, setting, action, remark: why }, index) => {
    const style = kind === 'cure' ? 'action' : 'action secondary';
    const change = action ? button(style, action.title, () => apply(index)) : setting && element('code', '', setting);
    return element('li', '', element('div', '', element('span', `flag ${kind}`, kind), text), change, remark(why));
  });
}

export function failedItem({ setting, outcome }: LogView['failed'][number]): HTMLElement {
  return element('li', '', element('span', 'flag refused', 'tried'), element('code', '', setting), `: ${outcome}`);
}

export function testRows(tests: readonly TestView[]): HTMLElement[] {
  const bodies = tests.map(({ option, measure, figure, limit, result, remark: origin }) => {
    const below = element('td', 'remark', `${measure}. ${origin}`);
    below.colSpan = 4;
    const cells = [figure, limit, `${MARKS[result]} ${result}`].map((text) => element('td', '', text));
    const className = result === 'missed' ? 'missed' : '';
    return element('tbody', className, element('tr', '', nameCell(option), ...cells), element('tr', '', below));
  });
  return [head('Option', 'Figure', 'Limit', 'Result'), ...bodies];
}

export function comparisonRows(
  titles: readonly string[],
  rows: readonly ComparisonRow[],
  open: (place: Place) => void,
): HTMLElement[] {
  const rowOf = ({ name, values: [first, second], differs, remarks, place }: ComparisonRow): HTMLElement =>
    element(
      'tr',
      differs ? 'differs' : '',
      nameCell(name, differs && element('div', '', element('span', 'flag', 'differs'))),
      element('td', '', first, remark(remarks?.[0])),
      titles.length > 2 &&
        element('td', '', place ? button('link', second, () => open(place)) : second, remark(remarks?.[1])),
    );
  return rows.length > 0 ? [head(...titles), element('tbody', '', ...rows.map(rowOf))] : [];
}
