import { applyEdits, replace } from '../../text/edits';
import { lineAround, type Source } from '../../text/source';
import { choicesFor, type Completions } from '../completions';
import type { Context } from '../context';
import { analyseScript, mayConcernIpopt } from './analyse';
import { placeAt, type NamePlace } from './cursor-place';

// Any option's name would do. One that others use too cannot make an unrelated function look like a user function.
const PROBE = 'tol';

export function followsOptsPath(text: string, nameStart: number): boolean {
  return /\bipopt\.opts\.(?:\(['"])?$/.test(text.slice(Math.max(0, nameStart - 16), nameStart));
}

/** Finishes the statement with a stand-in, and sees whether evaluation carries that to Ipopt. */
function flowsToIpopt(context: Context, source: Source, name: NamePlace, callers: readonly Source[]): boolean {
  const text = applyEdits(source.text, [replace({ start: name.start, end: name.statementEnd }, PROBE + name.ending)]);
  const probed: Source = { path: source.path, text };
  const files: Context['files'] = {
    read: (path, maxBytes) => (path === source.path ? probed : context.files.read(path, maxBytes)),
    kindAt: (path) => context.files.kindAt(path),
    list: (path) => context.files.list(path),
  };
  return [...(mayConcernIpopt(probed) ? [probed] : []), ...callers].some((script) => {
    const { writes, concernsIpopt } = analyseScript({ ...context, files }, script);
    return concernsIpopt && writes.some(({ site }) => site.name?.source === probed && site.name.start === name.start);
  });
}

/** `callers` are the open scripts that draw on this file. */
export function completeInScript(
  context: Context,
  source: Source,
  offset: number,
  callers: readonly Source[],
): Completions | undefined {
  const { name, value } = placeAt(source, offset) ?? {};
  if (!name) return undefined;
  const catalog = context.catalogs();
  const option = catalog.meantBy(source.text.slice(name.start, name.end));
  if (value && !option) return undefined;
  if (!followsOptsPath(source.text, name.start) && !flowsToIpopt(context, source, name, callers)) return undefined;
  if (value && option) {
    const quote = option.type === 'string' && !value.inString ? "'" : undefined;
    return { kind: 'values', catalog, replaces: value, option, choices: choicesFor(option), quote };
  }
  const isLast = !name.inString && source.text.slice(name.end, lineAround(source, offset).end).trim() === '';
  return { kind: 'names', catalog, replaces: name, options: catalog.options, separator: isLast ? ' = ' : undefined };
}
