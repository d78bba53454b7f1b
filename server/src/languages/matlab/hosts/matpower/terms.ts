/** Completion and hover for MATPOWER's own options, in a call of `mpoption` and in the fields of its result. */
import { showValue } from '../../../../catalog/option';
import { MATPOWER, PRINT_LEVEL } from '../../../../hosts/matpower';
import { NEWEST_MATPOWER, parseMatpowerVersion, type MatpowerVersion } from '../../../../hosts/matpower-versions';
import type { Setup } from '../../../../model/analysis';
import type { Source } from '../../../../text/source';
import type { Term, Terms } from '../../../language';
import { pairOrFieldAt } from '../../cursor-place';
import { valueAt } from '../../values/fields';
import { isEmpty, scalarOf, type Value } from '../../values/value';
import { defaultOptions, optionNames } from './known-options';
import { SOLVER_PATHS } from './mpopt';
import type { Problem } from './solve';
import { solverNames } from './solver-names';

/** For the options that bear on Ipopt: what each becomes there. */
const MEANINGS: Readonly<Record<string, string>> = {
  verbose: `How much MATPOWER prints. It becomes Ipopt's \`print_level\`: ${[0, 1, 2, 3].map((level) => `${level} gives ${PRINT_LEVEL.compute(level)}`).join(', ')}. For DC, and for AC from MATPOWER 7.1, that beats \`ipopt.opts.print_level\`.`,
  model:
    "Which network model is solved. `DC` takes its solver from `opf.dc.solver`, and forces five of Ipopt's options to `yes`.",
  'opf.violation':
    "How far a constraint may be missed. It becomes Ipopt's `constr_viol_tol`, and 100 times it becomes `acceptable_constr_viol_tol`.",
  'opf.ac.solver':
    'The solver of an AC optimal power flow. Ipopt runs only when this is `IPOPT`; `DEFAULT` never picks it.',
  'opf.dc.solver':
    'The solver of a DC optimal power flow. Ipopt runs only when this is `IPOPT`; `DEFAULT` never picks it.',
  'most.solver': 'The solver that `most` uses. Ipopt runs only when this is `IPOPT`; `DEFAULT` never picks it.',
  'ipopt.opts':
    "A struct of Ipopt's own options. They beat MATPOWER's defaults and the user function, and lose to the option file.",
  'ipopt.opt':
    "A number N that makes `ipopt_user_options_N` the user function, which may change Ipopt's options. It has nothing to do with the file `ipopt.opt`.",
  'ipopt.opt_fname':
    'The name of the user function, called as `opt = f(opt, mpopt)`. It beats `ipopt.opt`. It is no option file: `ipopt.opts.option_file_name` names one.',
};

function spelt(value: Value): string | undefined {
  if (value.kind === 'text') return `'${value.text}'`;
  const scalar = scalarOf(value);
  return scalar === undefined ? (isEmpty(value) ? '[]' : undefined) : showValue(scalar);
}

function nameTerm(version: MatpowerVersion, name: string, label: string): Term {
  const usual = spelt(valueAt(defaultOptions(version), name));
  const meaning = Object.hasOwn(MEANINGS, name) ? MEANINGS[name] : undefined;
  const note = usual && `default ${usual}`;
  return { label, note, meaning: meaning && `MATPOWER's \`${name}\`${note ? `, ${note}` : ''}. ${meaning}` };
}

/** Those that bear on Ipopt come first. In a field, each is one step below `owner`. */
function nameTerms(version: MatpowerVersion, owner: string | undefined): Term[] {
  const names = [...new Set([...Object.keys(MEANINGS), ...optionNames(version)])].filter((name) => name !== 'v');
  if (owner === undefined) return names.map((name) => nameTerm(version, name, name));
  const steps = names.flatMap((name) => (name.startsWith(owner) ? name.slice(owner.length).split('.', 1) : []));
  return [...new Set(steps)].map((step) => nameTerm(version, owner + step, step));
}

function valueTerms(version: MatpowerVersion, name: string, inString: boolean): Term[] {
  const usual = spelt(valueAt(defaultOptions(version), name));
  const [problem] = Object.entries(SOLVER_PATHS).find(([, option]) => option === name) ?? [];
  const words = problem ? solverNames(version, problem as Problem) : name === 'model' ? ['AC', 'DC'] : [];
  const numbers = name === 'verbose' ? ['0', '1', '2', '3'] : [];
  const literals = new Set([...words.map((word) => `'${word}'`), ...numbers, ...(usual ? [usual] : [])]);
  return [...literals]
    .filter((literal) => !inString || /^'.+'$/.test(literal))
    .map((literal) => {
      const becomes = name === 'verbose' ? [`print_level ${PRINT_LEVEL.compute(Number(literal))}`] : [];
      const note = [...(literal === usual ? ['default'] : []), ...becomes].join(', ') || undefined;
      return { label: inString ? literal.slice(1, -1) : literal, note };
    });
}

/** What follows the options in "cfg.mpopt.opf.ac", when their name says what they are, or `mpoption` was assigned to it. */
function pathBelowOptions(text: string, dotted: string): string | undefined {
  const steps = dotted.split('.');
  const isOptionsName = (name: string): boolean =>
    /mpopt\w*$/i.test(name) || new RegExp(`(?<![\\w.])${name.replaceAll('.', '\\.')}\\s*=\\s*mpoption\\b`).test(text);
  const length =
    steps.findLastIndex((_, i) => i < steps.length - 1 && isOptionsName(steps.slice(0, i + 1).join('.'))) + 1;
  return length > 0 ? steps.slice(length).join('.') : undefined;
}

export function matpowerTermsAt(source: Source, offset: number, versions: Setup['versions']): Terms | undefined {
  const version = parseMatpowerVersion(versions[MATPOWER.id] ?? '') ?? NEWEST_MATPOWER;
  const place = pairOrFieldAt(source, offset, 'mpoption');
  const name = place?.isField ? pathBelowOptions(source.text, place.name) : place?.name;
  if (!place || name === undefined || name.startsWith('ipopt.opts.')) return undefined;
  const { replaces, isField, isValue, inString } = place;
  const owner = isField ? name.slice(0, name.lastIndexOf('.') + 1) : undefined;
  const terms = isValue ? valueTerms(version, name, inString) : nameTerms(version, owner);
  return terms.length > 0 ? { replaces, isValue, terms } : undefined;
}
