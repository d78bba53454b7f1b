import table from '../../../catalog/hosts/bonmin.json';
import type { Option, Stored } from '../catalog/option';
import { once } from '../text/memo';
import { fileHost, optionsIn } from './define';

export const bonminOptions = once(() => optionsIn(table, 'Bonmin'));

const ownNames = once(() => new Set(bonminOptions().map(({ name }) => name)));
const isOwn = ({ name }: Option): boolean => ownNames().has(name);

export const isReadUnderBonmin = (option: Option): boolean => isOwn(option) || option.name === 'print_user_options';

// A heuristic runs a whole Bonmin of its own, which may start a decomposition in turn.
const HEURISTICS = ['pump_for_minlp.', 'rins.', 'local_solver.'];
const DECOMPOSITIONS = ['oa_decomposition.', 'pump_for_minlp.'];
const SUB_SOLVERS = ['', ...HEURISTICS].flatMap((outer) => DECOMPOSITIONS.map((inner) => outer + inner));

export const BONMIN = fileHost({
  id: 'bonmin',
  title: 'Bonmin',
  defaults: new Map<string, Stored>([
    ['mu_strategy', 'adaptive'],
    ['mu_oracle', 'probing'],
    ['expect_infeasible_problem', 'yes'],
    ['gamma_phi', 1e-8],
    ['gamma_theta', 1e-4],
    ['required_infeasibility_reduction', 0.1],
    ['print_level', 1],
  ]),
  derived: new Map([['warm_start_init_point', 'for each node, as warm_start says']]),
  optionFileNames: /bonmin(?!h\.).*\.opt$/i,
  ownOptions: bonminOptions,
  prefixes: new Map([
    ['bonmin.', isReadUnderBonmin],
    ...[...HEURISTICS, ...SUB_SOLVERS].map((prefix) => [prefix, isOwn] as const),
  ]),
});
