import type { Finding, Fix } from '../../../../../model/finding';
import type { Site } from '../../../../../model/site';
import { misplacedOption } from '../../../../../rules/scripts/misplaced-option';
import { replace } from '../../../../../text/edits';
import { memoized } from '../../../../../text/memo';
import { suggest } from '../../../../../text/suggest';
import { fieldsOf, sitesOf, valueAt } from '../../../values/fields';
import type { Value } from '../../../values/value';
import { classify } from '../known-options';
import type { Matpower } from '../matpower';
import { cameFromMpoption } from '../mpopt';
import type { MatpowerRule } from './rule';

const LIKELY_PLACES = [
  '',
  'opts.',
  'opts.ipopt.',
  'ipopt_opts.',
  'ipopt_options.',
  'opf.',
  'opf.ac.',
  'opf.dc.',
  'opf.ipopt.',
  'opf.ipopt.opts.',
];
const IPOPT_FIELDS = ['opts', 'opt', 'opt_fname'];

/** These have an error already. */
const refusedNames = memoized(
  ({ events }: Matpower) => new Set(events.flatMap((event) => (event.kind === 'refused-name' ? event.name : []))),
);

/** Rewrites the dotted path that ends at the site, where the source spells it in one piece. */
function moveTo({ name }: Site, path: string, target: string): Fix[] {
  const start = (name?.end ?? 0) - path.length;
  if (!name?.source.text.startsWith(`.${path}`, start - 1)) return [];
  return [{ title: `Change to ${target}`, edits: [replace({ start, end: name.end }, target)] }];
}

function* checkPlace(matpower: Matpower, mpopt: Value, place: string): Iterable<Finding> {
  const { catalog, version } = matpower;
  const isUnderIpopt = place.startsWith('ipopt.');
  for (const [field, value] of fieldsOf(place ? valueAt(mpopt, place.slice(0, -1)) : mpopt).fields) {
    const path = place + field;
    // People keep values of their own in mpopt, and then read them back.
    if (classify(version, path) !== 'refused' || matpower.run.used.has(value)) continue;
    if (refusedNames(matpower).has(path) || refusedNames(matpower).has(place.slice(0, -1))) continue;
    const option = catalog.meantBy(field);
    if (
      !option &&
      isUnderIpopt &&
      value.kind === 'struct' &&
      [...value.fields.keys()].some((inner) => catalog.meantBy(inner))
    ) {
      if (place === 'ipopt.') yield* checkPlace(matpower, mpopt, `${path}.`);
      continue;
    }
    if (!isUnderIpopt && !/_|^tol$/.test(option?.name ?? '')) continue;
    const near = suggest(field, IPOPT_FIELDS).map((name) => `ipopt.${name}`);
    const targets = option
      ? [`ipopt.opts.${option.name}`]
      : [...near, ...suggest(field, catalog.names).map((name) => `ipopt.opts.${name}`)].slice(0, 3);
    for (const site of sitesOf(value)) {
      const fixes = targets.flatMap((target) => moveTo(site, path, target));
      yield misplacedOption.describe({
        at: site.at,
        reader: 'MATPOWER',
        name: path,
        home: option ? 'ipopt.opts' : targets,
        fixes,
      });
    }
  }
}

export const misplacedInMpopt: MatpowerRule = {
  ...misplacedOption,
  *checkMatpower(matpower) {
    for (const mpopt of new Set(matpower.solves.flatMap((solve) => solve.mpopt ?? []))) {
      const isReplaced = valueAt(mpopt, 'ipopt.opt').kind === 'absent' && cameFromMpoption(mpopt);
      for (const place of LIKELY_PLACES) yield* checkPlace(matpower, mpopt, place);
      if (!isReplaced) yield* checkPlace(matpower, mpopt, 'ipopt.');
    }
  },
};
