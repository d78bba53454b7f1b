import table from '../../../catalog/hosts/couenne.json';
import type { Option, Stored } from '../catalog/option';
import { once } from '../text/memo';
import { BONMIN, bonminOptions, isReadUnderBonmin } from './bonmin';
import { fileHost, optionsIn } from './define';

/** Couenne builds on Bonmin, but leaves out its decompositions and spells two cuts in its own way. */
const NOT_INHERITED =
  /^(?:oa_(?:decomposition$|log_)|feas_check_|generate_benders_|fp_|filmint_|ecp_(?!.*_strong$)|nlp_solves?_|cpx_|number_cpx_|milp_log_|flow_cover_|reduce_and_split_)/;

const INHERITED_UNDER_COUENNE = ['time_limit', 'variable_selection', 'lp_log_level', 'nlp_log_level'];

function allOptions(): Option[] {
  const own = optionsIn(table, 'Couenne');
  const isInherited = ({ name }: Option): boolean =>
    !NOT_INHERITED.test(name) && !own.some((option) => option.name === name);
  return [...own, ...bonminOptions().filter(isInherited)];
}

export const COUENNE = fileHost({
  id: 'couenne',
  title: 'Couenne',
  defaults: new Map<string, Stored>([
    ...BONMIN.defaults,
    ['sb', 'yes'],
    ['print_level', 0],
    ['nlp_failure_behavior', 'fathom'],
  ]),
  derived: new Map([...(BONMIN.derived ?? []), ['max_cpu_time', 'to the time that is left']]),
  // People keep sets of options as couenne.opt.NAME.
  optionFileNames: /couenne.*\.opt$|^couenne\.opt\.(?!bak$|orig$|tmp$|sw.$)[\w-]+$/i,
  ownOptions: once(allOptions),
  prefixes: new Map([
    ['couenne.', ({ name, addedBy }) => addedBy === 'Couenne' || INHERITED_UNDER_COUENNE.includes(name)],
    ...(BONMIN.prefixes ?? []),
    ['bonmin.', (option) => isReadUnderBonmin(option) || option.name === 'art_cutoff'],
  ]),
});
