/** CasADi locks what the script sets, so the option file loses. */
import type { Offered } from '../catalog/judge';
import type { Option } from '../catalog/option';
import { defaultsLayer, IPOPT_DEFAULT, OPTION_FILE, type Host, type Layer } from '../model/host';

const IDENTITY = { id: 'casadi', title: 'CasADi' };
export const USUAL_LINEAR_SOLVER = 'mumps';

export const CASADI_LAYERS = {
  defaults: defaultsLayer(IDENTITY),
  nested: { id: 'ipopt-dict', title: 'Options under ipopt', role: 'user' },
  solverOptions: { id: 'solver-options', title: 'Third argument of solver', role: 'user' },
  dotted: { id: 'dotted-key', title: 'Key ipopt.name', role: 'user' },
  underscored: { id: 'underscored-key', title: 'Key ipopt__name', role: 'user' },
} as const satisfies Record<string, Layer>;

export const CASADI: Host = {
  ...IDENTITY,
  layers: [IPOPT_DEFAULT, OPTION_FILE, ...Object.values(CASADI_LAYERS)],
  defaults: new Map([['linear_solver', USUAL_LINEAR_SOLVER]]),
};

/** Any number suits any numeric option. For an integer it is cut, and then wraps at 32 bits. */
export function numberForCasadi(value: number, option: Option | undefined): Offered {
  if (option?.type !== 'integer') return { form: 'real', value };
  const wrapped = Math.abs(value) < 2 ** 63 ? Number(BigInt.asIntN(32, BigInt(Math.trunc(value)))) : 0;
  const loss = wrapped !== Math.trunc(value) ? 'wrapped' : Number.isInteger(value) ? undefined : 'truncated';
  return { form: 'integer', value: wrapped, loss };
}
