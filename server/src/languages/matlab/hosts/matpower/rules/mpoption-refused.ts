import type { Finding } from '../../../../../model/finding';
import type { Reach } from '../../../../../model/solve';
import { replace } from '../../../../../text/edits';
import { suggest } from '../../../../../text/suggest';
import { didYouMean, listed, quoted } from '../../../../../text/wording';
import type { JournalEntry } from '../journal';
import { OLD_NAMES, optionNames, versionsWith } from '../known-options';
import type { Matpower } from '../matpower';
import type { MatpowerRule } from './rule';

function outcomeOf(reach: Reach): Pick<Finding, 'severity'> & { outcome: string } {
  return reach === 'surely'
    ? { severity: 'error', outcome: 'mpoption stops with an error' }
    : { severity: 'warning', outcome: 'If this runs, mpoption stops with an error' };
}

/** The whole dotted name that the user wrote, where it stands in one string. */
function writtenName({
  name,
  site,
}: JournalEntry & { kind: 'refused-name' }): { text: string; start: number; end: number } | undefined {
  if (!site.name) return undefined;
  const { source, end } = site.name;
  const start = end - name.length;
  const rest = /^[\w.]*(?=['"])/.exec(source.text.slice(end, end + 100))?.[0];
  const isWhole =
    source.text.startsWith(name, start) && /['"]/.test(source.text.charAt(start - 1)) && rest !== undefined;
  return isWhole ? { text: name + rest, start, end: end + rest.length } : undefined;
}

function checkName({ catalog, version }: Matpower, event: JournalEntry & { kind: 'refused-name' }): Finding {
  const { name, site, style, reach } = event;
  const { severity, outcome } = outcomeOf(reach);
  const written = writtenName(event);
  const whole = written?.text ?? name;
  const ipoptName = catalog.meantBy(whole.slice(whole.lastIndexOf('.') + 1))?.name;
  const close = style === 'old' ? suggest(whole, OLD_NAMES) : suggest(whole, optionNames(version));
  const meant =
    style === 'new' && ipoptName && (/^ipopt\b/i.test(whole) || !whole.includes('.'))
      ? [`ipopt.opts.${ipoptName}`]
      : close;
  const versions = style === 'new' ? versionsWith(name) : [];
  const isMixed = style === 'old' ? whole !== whole.toUpperCase() : OLD_NAMES.has(whole);
  let advice = didYouMean(meant);
  if (versions.length > 0) advice = ` It exists in MATPOWER ${listed(versions, 'and')}.`;
  else if (isMixed) advice = ' One call cannot mix old upper-case names with new ones.';
  const at = site.name ?? site.at;
  return {
    at: written ? { source: at.source, start: written.start, end: written.end } : at,
    severity,
    message: `${outcome}: MATPOWER ${version} has no ${style === 'old' ? 'old-style ' : ''}option ${quoted(whole)}.${advice}`,
    fixes:
      written && versions.length === 0 && !isMixed
        ? meant.map((text) => ({ title: `Change to ${text}`, edits: [replace(written, text)] }))
        : [],
  };
}

export const mpoptionRefused: MatpowerRule = {
  code: 'mpoption-refused',
  severity: 'error',
  explanation:
    "`mpoption` refuses a name that it does not know, and a name without a value. Ipopt's own names go under `ipopt.opts`.",
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('ipopt.max_iter', 300);\n",
    fixed: "mpopt = mpoption('ipopt.opts.max_iter', 300);\n",
  },
  *checkMatpower(matpower) {
    for (const event of matpower.events) {
      if (event.kind === 'refused-name') yield checkName(matpower, event);
      if (event.kind !== 'refused-call') continue;
      const { severity, outcome } = outcomeOf(event.reach);
      yield { at: event.at, severity, message: `${outcome}: ${event.why}.` };
    }
  },
};
