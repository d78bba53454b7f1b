/** The words above the rows. */
import type { PanelData, ReaderView, SolveView } from '../../../server/src/features/views';
import type { Notice } from '../../../server/src/model/solve';
import { button, element, fileNameOf } from '../dom';
import { flag, keyed } from './rows';

const NOTICE_LABELS = { error: 'Error: ', warning: 'Warning: ', information: '' };

type Resolve = (uri: string, index: number) => void;

/** Only a call that surely goes to Ipopt may read as what Ipopt gets. */
export function titleOf(uri: string, solves: readonly SolveView[]): string {
  const file = fileNameOf(uri);
  const [solve, other] = solves;
  const fails =
    solve?.notices.some(({ level }) => level === 'error') === true ||
    Object.values(solve?.options ?? {}).some(({ error }) => error);
  if (!solve || other || (fails && solve.kind !== 'opaque-call')) return `The options of ${file}`;
  const { kind, doubt, usesIpopt } = solve;
  if (kind === 'opaque-call') return `What ${file} hands on`;
  if (kind === 'preview') return `The options that ${file} builds`;
  if (usesIpopt === false || kind === 'unused-options') return `What Ipopt would get from ${file}`;
  return `What Ipopt ${doubt === undefined && usesIpopt ? 'gets' : 'may get'} from ${file}`;
}

export function assumptionsOf(
  data: PanelData,
  index: number,
  folder: string | undefined,
  resolve: Resolve,
): (Node | string)[] {
  const solve = data.solves[index];
  const uri = data.optionFiles[index];
  const programs = `Assumes ${data.programs.join(' and ')}`;
  if (!solve || solve.kind === 'option-file') return [`${programs}.`];
  const link = uri
    ? keyed(
        'option file',
        button('link', solve.optionFile, () => resolve(uri, 0)),
      )
    : undefined;
  if (link) link.title = 'Show the option file, and the solves that read it';
  return [`${programs}, run in ${folder ?? 'no folder'}. Option file: `, link ?? solve.optionFile, '.'];
}

/** The mark for each cause that is said above the rows. */
export function marksOf({ sharedCauses, solves }: PanelData, indexes: readonly number[]): Map<string, string> {
  const causes = [...new Set(indexes.flatMap((index) => sharedCauses[index] ?? []).map(({ cause }) => cause))];
  return new Map([
    ...causes.map((cause, i) => [cause, causes.length > 1 ? `?${i + 1}` : '?'] as const),
    ...indexes.flatMap((index) => solves[index]?.doubt ?? []).map((doubt) => [doubt, ''] as const),
  ]);
}

function noticesOf(data: PanelData | null, indexes: readonly number[]): Notice[] {
  if (!data) return [{ level: 'warning', text: 'This file is closed, gone, or past the size limit.' }];
  const { notices, solves } = data;
  if (solves.length === 0)
    return [...notices, { level: 'information', text: 'This file has no solve and no options for one.' }];
  const own = indexes.flatMap((index) => {
    const { label = '', notices: all = [] } = solves[index] ?? {};
    return all.map((notice) => (indexes.length > 1 ? { ...notice, text: `${label}. ${notice.text}` } : notice));
  });
  const rank = ({ level }: Notice): number => Object.keys(NOTICE_LABELS).indexOf(level);
  return [...own, ...notices].sort((a, b) => rank(a) - rank(b));
}

export function noticeItems(data: PanelData | null, indexes: readonly number[]): HTMLElement[] {
  const marks = data && marksOf(data, indexes);
  const shared = new Map(indexes.flatMap((index) => data?.sharedCauses[index] ?? []).map((one) => [one.cause, one]));
  return [
    ...noticesOf(data, indexes).map(({ level, text }) =>
      element('li', `notice ${level}`, element('strong', '', NOTICE_LABELS[level]), text),
    ),
    ...[...shared.values()].map(({ cause, text }) =>
      element('li', 'notice information', flag('unknown', marks?.get(cause)), ` ${text}`),
    ),
  ];
}

export function readerItems(readers: readonly ReaderView[], resolve: Resolve): HTMLElement[] {
  const scripts = [...new Set(readers.map(({ script }) => script))];
  return scripts.map((uri) => {
    const links = readers
      .filter(({ script }) => script === uri)
      .map(({ index, label, certain }) => {
        const link = button('link', certain ? label : `${label} (perhaps)`, () => resolve(uri, index));
        link.title = 'Show the options of this solve';
        return keyed(`${uri} ${index}`, link);
      });
    return element('li', '', element('span', '', fileNameOf(uri)), element('span', '', ...links));
  });
}
