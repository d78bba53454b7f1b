/** How each kind of caller hands a literal to Ipopt, and what becomes of one that Ipopt refuses. */
import type { Offered } from '../catalog/judge';
import type { Option } from '../catalog/option';
import { AMPL_WORDS } from '../catalog/synonyms';
import { PLAIN_IPOPT } from '../hosts';
import { CASADI, numberForCasadi } from '../hosts/casadi';
import type { Host } from '../model/host';
import type { Literal } from './keys';

export interface Caller {
  readonly host: Host;
  readonly offer: (value: Literal, option: Option | undefined) => Offered;
  /** Set when it goes on after a refusal. */
  readonly outcome?: string;
  /** Whether a refusal is sure to stop the solve. */
  readonly stops?: boolean;
  /** Keys that it takes beside Ipopt's. */
  readonly ownNames?: ReadonlySet<string>;
  readonly takesAnyCase?: boolean;
}

const byLiteral: Caller['offer'] = ({ kind, text }) => {
  if (kind === 'integer' || kind === 'real') return { form: kind, value: Number(text) };
  return kind === 'boolean' ? { form: 'refused', meant: text } : { form: 'string', text };
};

const anyNumber: Caller['offer'] = (value, option) =>
  value.kind === 'integer' || value.kind === 'real'
    ? numberForCasadi(Number(value.text), option)
    : byLiteral(value, option);

/** What some caller or other would take: a number of either type, or as text. */
const leniently: Caller['offer'] = (value, option) => {
  const isNumeric = option?.type === 'integer' || option?.type === 'number';
  const isNumber = value.text.trim() !== '' && Number.isFinite(Number(value.text));
  if (isNumeric && isNumber) return numberForCasadi(Number(value.text), option);
  return value.kind === 'string' || value.kind === 'bare'
    ? { form: 'token', text: value.text }
    : byLiteral(value, option);
};

export const UNKNOWN_CALLER: Caller = { host: PLAIN_IPOPT, offer: leniently };

export const PYOPTSPARSE: Caller = { ...UNKNOWN_CALLER, ownNames: new Set(['save_major_iteration_variables']) };

export const CASADI_KEY: Caller = { host: CASADI, offer: anyNumber };

/** The compiler converts a number or a bool to the setter's type. */
export const C_SETTER: Caller = {
  host: PLAIN_IPOPT,
  offer: (value, option) =>
    value.kind === 'boolean' && option?.type !== 'string'
      ? numberForCasadi(Number(value.text === 'true'), option)
      : anyNumber(value, option),
  outcome: 'Unless the program checks the result, the solve goes on without it.',
};

/** Nothing converts an argument: its bits are read as the setter's type. */
export const FORTRAN: Caller = { ...C_SETTER, offer: byLiteral };

const GOES_ON = 'The solve goes on without it.';

export const IPOPTR: Caller = { ...UNKNOWN_CALLER, outcome: GOES_ON };

/** The literal's type picks the overload. */
export const IFOPT: Caller = {
  host: { ...PLAIN_IPOPT, numberTypes: { integer: 'an int', number: 'a double' } },
  offer: byLiteral,
  outcome: GOES_ON,
};

/** Its later releases take an int for a real. */
export const DRAKE: Caller = {
  host: IFOPT.host,
  offer: (value, option) => (option?.type === 'number' ? anyNumber : byLiteral)(value, option),
};

export const CPPAD: Caller = {
  host: PLAIN_IPOPT,
  // It reads the leading digits, so 10.0 is 10, but 1e3 is 1.
  offer: ({ text }, option) => ({ form: 'token', text: option?.type === 'integer' ? text.replace(/\.0*$/, '') : text }),
  outcome: GOES_ON,
};

export const IPOPT_JL: Caller = {
  host: { ...PLAIN_IPOPT, numberTypes: { integer: 'an Int', number: 'a Float64' } },
  offer: byLiteral,
  stops: true,
};

export const AMPL: Caller = {
  host: PLAIN_IPOPT,
  offer: ({ text }) => ({ form: 'token', text }),
  stops: true,
  ownNames: AMPL_WORDS,
  takesAnyCase: true,
};
