/** The upper-case option names of MATPOWER 4 that bear on Ipopt. */
import { lift } from '../../values/merge';
import { scalarOf, text, type Value } from '../../values/value';
import { SOLVER_PATHS } from './mpopt';

interface Translation {
  readonly path: string;
  readonly codes?: Readonly<Record<number, string>>;
}

const TRANSLATIONS = new Map<string, Translation>([
  ['VERBOSE', { path: 'verbose' }],
  ['OUT_ALL', { path: 'out.all' }],
  ['PF_TOL', { path: 'pf.tol' }],
  ['OPF_VIOLATION', { path: 'opf.violation' }],
  ['IPOPT_OPT', { path: 'ipopt.opt' }],
  ['PF_DC', { path: 'model', codes: { 0: 'AC', 1: 'DC' } }],
  [
    'OPF_ALG',
    {
      path: SOLVER_PATHS.ac,
      codes: {
        0: 'DEFAULT',
        500: 'MINOPF',
        520: 'FMINCON',
        540: 'PDIPM',
        545: 'PDIPM',
        550: 'TRALM',
        560: 'MIPS',
        565: 'MIPS',
        580: 'IPOPT',
        600: 'KNITRO',
      },
    },
  ],
  [
    'OPF_ALG_DC',
    {
      path: SOLVER_PATHS.dc,
      codes: {
        0: 'DEFAULT',
        100: 'BPMPD',
        200: 'MIPS',
        250: 'MIPS',
        300: 'OT',
        400: 'IPOPT',
        500: 'CPLEX',
        600: 'MOSEK',
        700: 'GUROBI',
      },
    },
  ],
]);

/** Undefined for a name that does not bear on Ipopt. `refuse` is called for a code that MATPOWER does not know. */
export function translateOld(
  name: string,
  value: Value,
  refuse: () => Value,
): { path: string; value: Value } | undefined {
  const { path, codes } = TRANSLATIONS.get(name) ?? {};
  if (path === undefined) return undefined;
  if (!codes) return { path, value };
  const translated = lift(
    [value],
    ([code]) => {
      const meaning = codes[scalarOf(code) ?? NaN];
      return meaning === undefined ? undefined : text(meaning);
    },
    refuse,
  );
  return { path, value: translated };
}
