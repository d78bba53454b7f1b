import { PLAIN_IPOPT } from '../../hosts';
import type { NamePlace } from '../../languages/language';
import type { Host } from '../../model/host';
import { replace, withEdit } from '../../text/edits';
import { withSource } from '../../text/memory-files';
import type { Source } from '../../text/source';
import { choicesFor, type Completions } from '../completions';
import { analyseScript, mayConcernIpopt, versionsIn, type ScriptContext } from './analyse';

// Any option's name would do. One that others use too cannot make an unrelated function look like a user function.
const PROBE = 'tol';

/** Finishes the statement with a stand-in, and finds the host that evaluation carries that to, if any. */
function hostReached(
  context: ScriptContext,
  source: Source,
  name: NamePlace,
  callers: readonly Source[],
): Host | undefined {
  const probed = withEdit(source, replace({ start: name.start, end: name.statementEnd }, PROBE + name.ending));
  const files = withSource(context.files, probed);
  for (const script of [...(mayConcernIpopt(context, probed) ? [probed] : []), ...callers]) {
    const { writes, concernsIpopt } = analyseScript({ ...context, files }, script);
    const write = writes.find(({ site }) => site.name?.source === probed && site.name.start === name.start);
    if (write && concernsIpopt) return write.host ?? PLAIN_IPOPT;
  }
  return undefined;
}

/** Tells which host a name is for. It may spare the evaluation. */
type HostFinder = (name: NamePlace, evaluate: () => Host | undefined) => Host | undefined;

/** `callers` are the open scripts that draw on this file. */
export function completeInScript(
  context: ScriptContext,
  source: Source,
  offset: number,
  callers: readonly Source[],
  findHost: HostFinder = (_, evaluate) => evaluate(),
): Completions | undefined {
  const terms = context.language.termsAt?.(source, offset, versionsIn(context.config));
  if (terms) return { kind: 'terms', catalog: context.catalogs(), ...terms };
  const { name, value } = context.language.placeAt(source, offset) ?? {};
  if (!name) return undefined;
  const option = context.catalogs().meantBy(source.text.slice(name.start, name.end));
  if (value && !option) return undefined;
  const host =
    context.language.hostByPrefix(source.text, name.start) ??
    findHost(name, () => hostReached(context, source, name, callers));
  if (!host) return undefined;
  const catalog = context.catalogs(undefined, host);
  if (value && option) {
    const quote = option.type === 'string' && !value.inString ? "'" : undefined;
    const choices = choicesFor(option, host).map((choice) => ({
      ...choice,
      value: context.language.spellNumber?.(option, choice.value) ?? choice.value,
    }));
    return { kind: 'values', catalog, replaces: value, option, choices, quote };
  }
  return { kind: 'names', catalog, replaces: name, options: catalog.options, separator: name.separator };
}
