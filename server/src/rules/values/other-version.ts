import type { Catalog } from '../../catalog/catalog';
import { nameChange, valueChange, type Change } from '../../catalog/history';
import { asciiLower } from '../../text/wording';
import type { Consequence, Rule } from '../rule';
import { changeValue, rename, suitsValue } from './fixes';

function describe(
  subject: string,
  { kind, release, instead }: Change,
  catalog: Catalog,
  { outcome }: Consequence,
): string {
  const event = kind === 'renamed' ? `renamed to ${instead ?? ''}` : kind;
  const advice = kind === 'added' && instead ? ` In this release, write ${instead}.` : '';
  return `${subject} was ${event} in ${release}, and this is checked for Ipopt ${catalog.release}. ${outcome}${advice}`;
}

export const otherVersion: Rule = {
  code: 'other-version',
  severity: 'error',
  explanation:
    'The name or value belongs to another release of Ipopt. If you run that one, set `ipopt.version` or add an `ipopt-version` comment.',
  example: {
    language: 'ipopt',
    text: 'print_options_documentation yes\nprint_options_latex_mode yes\n',
    fixed: 'print_options_documentation yes\nprint_options_mode latex\n',
  },
  checkAssignment(assignment) {
    const { catalog, name, nameAt, option, value, consequence } = assignment;
    const text = value && 'text' in value.offered ? value.offered.text : '';
    if (!option) {
      const change = nameChange(catalog, name);
      if (!change) return undefined;
      const successor = catalog.get(change.instead ?? '');
      const token = change.values?.get(asciiLower(text));
      const fixes =
        successor && (token ?? suitsValue(assignment, successor)) ? rename(assignment, successor, token) : [];
      return {
        at: nameAt,
        severity: consequence().severity,
        message: describe(name, change, catalog, consequence()),
        fixes,
      };
    }
    const change = value?.verdict?.fault === 'not-allowed' ? valueChange(catalog, option.name, text) : undefined;
    if (!value || !change) return undefined;
    const message = describe(`The value ${value.shown}`, change, catalog, value.consequence());
    return {
      at: value.at,
      severity: value.consequence().severity,
      message,
      fixes: change.instead ? changeValue(option, value, change.instead) : [],
    };
  },
};
