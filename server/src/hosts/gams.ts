import table from '../../../catalog/hosts/gams.json';
import type { Option, Stored } from '../catalog/option';
import type { Host } from '../model/host';
import { once } from '../text/memo';
import { BONMIN } from './bonmin';
import { COUENNE } from './couenne';
import { fileHost, optionsIn } from './define';

/** The endings that `optfile = 2` to `999` ask for: op2, o10, 100. */
const NUMBERED = String.raw`op[2-9]|o[1-9]\d|[1-9]\d\d`;

function linkOptions(...names: string[]): Option[] {
  return optionsIn(table, 'GAMS').filter(({ name }) => names.includes(name));
}

const FOR_EVERY_SOLVER: readonly [string, Stored][] = [
  ['bound_relax_factor', 1e-10],
  ['ma86_order', 'auto'],
];

const FROM_DERIVATIVES: readonly [string, string][] = [
  ['hessian_constant', 'to yes if the Hessian is constant'],
  ['hessian_approximation', 'to limited-memory if it has no exact Hessian'],
];

const IPOPT = fileHost({
  id: 'gams',
  title: 'GAMS',
  defaults: new Map<string, Stored>([
    ...FOR_EVERY_SOLVER,
    ['mu_strategy', 'adaptive'],
    ['acceptable_iter', 0],
    ['constr_viol_tol', 1e-6],
    ['print_user_options', 'yes'],
    ['linear_solver', 'mumps'],
  ]),
  derived: new Map([
    ...FROM_DERIVATIVES,
    ['max_iter', 'from iterlim'],
    ['max_wall_time', 'from reslim'],
    ['nlp_scaling_method', 'to none under scaleopt'],
    ['obj_scaling_factor', 'to -1 when maximising'],
    ['grad_f_constant', 'to yes if the objective is linear'],
    ['jac_c_constant', 'to yes if the equality constraints are linear'],
    ['jac_d_constant', 'to yes if the inequality constraints are linear'],
    ['warm_start_init_point', 'to yes for a modified instance'],
  ]),
  optionFileNames: new RegExp(String.raw`^ipopt\.(?:${NUMBERED})$`, 'i'),
  ownOptions: once(() => linkOptions('print_eval_error', 'report_mininfeas_solution')),
  afterBadLine: 'solves-on',
});

const IPOPTH: Host = {
  ...IPOPT,
  defaults: new Map([...IPOPT.defaults, ['linear_solver', 'ma27'], ['linear_system_scaling', 'mc19']]),
  optionFileNames: new RegExp(String.raw`^ipopth\.(?:opt|${NUMBERED})$`, 'i'),
};

function underGams(solver: Host, ...added: string[]): Host {
  const traces = ['solvetrace', 'solvetracenodefreq', 'solvetracetimefreq'];
  const prefixes = new Map(solver.prefixes);
  const isRead = prefixes.get('bonmin.');
  prefixes.set('bonmin.', (option) => added.includes(option.name) || isRead?.(option) === true);
  return fileHost({
    id: IPOPT.id,
    title: `GAMS ${solver.title}`,
    defaults: new Map([...solver.defaults, ...FOR_EVERY_SOLVER]),
    derived: new Map([
      ...(solver.derived ?? []),
      ...FROM_DERIVATIVES,
      ['bonmin.time_limit', 'from reslim'],
      ['bonmin.allowable_gap', 'from optca'],
      ['bonmin.allowable_fraction_gap', 'from optcr'],
    ]),
    optionFileNames: new RegExp(String.raw`^${solver.id}h?\.(?:opt|${NUMBERED})$`, 'i'),
    ownOptions: once(() => [
      ...(solver.ownOptions?.() ?? []),
      ...linkOptions('print_eval_error', 'clocktype', ...traces, ...added),
    ]),
    prefixes,
  });
}

export const GAMS: Host = { ...IPOPT, variants: [IPOPTH, underGams(BONMIN, 'solvefinal'), underGams(COUENNE)] };
