import type { NamePlace } from '../../languages/language';
import { applyEdits, replace } from '../../text/edits';
import type { Source } from '../../text/source';
import { choicesFor, type Completions } from '../completions';
import type { Context } from '../context';
import { analyseScript, type ScriptContext } from './analyse';

// Any option's name would do. One that others use too cannot make an unrelated function look like a user function.
const PROBE = 'tol';

/** Finishes the statement with a stand-in, and sees whether evaluation carries that to Ipopt. */
function flowsToIpopt(context: ScriptContext, source: Source, name: NamePlace, callers: readonly Source[]): boolean {
  const text = applyEdits(source.text, [replace({ start: name.start, end: name.statementEnd }, PROBE + name.ending)]);
  const probed: Source = { path: source.path, text };
  const files: Context['files'] = {
    read: (path, maxBytes) => (path === source.path ? probed : context.files.read(path, maxBytes)),
    kindAt: (path) => context.files.kindAt(path),
    list: (path) => context.files.list(path),
  };
  return [...(context.language.mayConcernIpopt(probed) ? [probed] : []), ...callers].some((script) => {
    const { writes, concernsIpopt } = analyseScript({ ...context, files }, script);
    return concernsIpopt && writes.some(({ site }) => site.name?.source === probed && site.name.start === name.start);
  });
}

/** `callers` are the open scripts that draw on this file. */
export function completeInScript(
  context: ScriptContext,
  source: Source,
  offset: number,
  callers: readonly Source[],
): Completions | undefined {
  const { name, value } = context.language.placeAt(source, offset) ?? {};
  if (!name) return undefined;
  const catalog = context.catalogs();
  const option = catalog.meantBy(source.text.slice(name.start, name.end));
  if (value && !option) return undefined;
  if (!context.language.leadsToOption(source.text, name.start) && !flowsToIpopt(context, source, name, callers))
    return undefined;
  if (value && option) {
    const quote = option.type === 'string' && !value.inString ? "'" : undefined;
    return { kind: 'values', catalog, replaces: value, option, choices: choicesFor(option), quote };
  }
  return { kind: 'names', catalog, replaces: name, options: catalog.options, separator: name.separator };
}
