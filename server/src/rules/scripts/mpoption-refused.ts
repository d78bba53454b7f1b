import type { Analysis } from '../../matpower/analysis';
import type { Event } from '../../matpower/journal';
import { OLD_NAMES, optionNames, versionsWith } from '../../matpower/known-options';
import { replace } from '../../text/edits';
import { suggest } from '../../text/suggest';
import { didYouMean, listed, quoted } from '../../text/wording';
import type { Finding, Rule } from '../rule';

function outcomeOf(certain: boolean): Pick<Finding, 'severity'> & { outcome: string } {
  return certain
    ? { severity: 'error', outcome: 'mpoption stops with an error' }
    : { severity: 'warning', outcome: 'If this runs, mpoption stops with an error' };
}

/** The whole dotted name that the user wrote, where it stands in one string. */
function writtenName({
  name,
  site,
}: Event & { kind: 'refused-name' }): { text: string; start: number; end: number } | undefined {
  if (!site.name) return undefined;
  const { source, end } = site.name;
  const start = end - name.length;
  const rest = /^[\w.]*(?=['"])/.exec(source.text.slice(end, end + 100))?.[0];
  const isWhole =
    source.text.startsWith(name, start) && /['"]/.test(source.text.charAt(start - 1)) && rest !== undefined;
  return isWhole ? { text: name + rest, start, end: end + rest.length } : undefined;
}

function checkName({ catalog, setup }: Analysis, event: Event & { kind: 'refused-name' }): Finding {
  const { name, site, style, certain } = event;
  const { severity, outcome } = outcomeOf(certain);
  const written = writtenName(event);
  const whole = written?.text ?? name;
  const ipoptName = catalog.meantBy(whole.slice(whole.lastIndexOf('.') + 1))?.name;
  const close = style === 'old' ? suggest(whole, OLD_NAMES) : suggest(whole, optionNames(setup.version));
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
    message: `${outcome}: MATPOWER ${setup.version} has no ${style === 'old' ? 'old-style ' : ''}option ${quoted(whole)}.${advice}`,
    fixes:
      written && versions.length === 0 && !isMixed
        ? meant.map((text) => ({ title: `Change to ${text}`, edits: [replace(written, text)] }))
        : [],
  };
}

export const mpoptionRefused: Rule = {
  code: 'mpoption-refused',
  severity: 'error',
  explanation:
    "`mpoption` refuses a name that it does not know, and a name without a value. Ipopt's own names go under `ipopt.opts`.",
  example: {
    language: 'matlab',
    text: "mpopt = mpoption('ipopt.max_iter', 300);\n",
    fixed: "mpopt = mpoption('ipopt.opts.max_iter', 300);\n",
  },
  *checkScript(analysis) {
    for (const event of analysis.events) {
      if (event.kind === 'refused-name') yield checkName(analysis, event);
      if (event.kind !== 'refused-call') continue;
      const { severity, outcome } = outcomeOf(event.certain);
      yield { at: event.at, severity, message: `${outcome}: ${event.why}.` };
    }
  },
};
