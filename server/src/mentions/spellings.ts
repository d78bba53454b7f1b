/** The ways in which code sets an option. A new caller is a row here. */
import type { LanguageId } from '../model/languages';
import type { SetterType } from '../rules/rule';
import * as callers from './callers';

export interface Spelling {
  /** Any, when absent. */
  readonly languages?: readonly LanguageId[];
  /** What the file must hold. */
  readonly file?: RegExp;
  /**
   * Matches a key's holder. It captures the `subject` that gets the option, and the `type` that a setter names.
   * It must not match within the call's first argument.
   */
  readonly holder?: RegExp;
  /** What the subject must have been made by, to be surely Ipopt. Without it, the holder is proof enough. */
  readonly proof?: RegExp;
  /** Whether a test such as `if optimizer == "IPOPT"` around it is proof too. */
  readonly isProvenByGuard?: boolean;
  /** Matches a statement that hands a dict to Ipopt and to nothing else. `$` stands for the dict. */
  readonly handOver?: RegExp;
  /** The word for each `type`. */
  readonly setters?: Partial<Record<SetterType, string>>;
  readonly caller: callers.Caller;
}

const C_NAMES = { number: 'Num', integer: 'Int', string: 'Str' };
const CPP_NAMES = { number: 'Numeric', integer: 'Integer', string: 'String' };
const C_SETTERS = /^[\w.:]*AddIpopt(?<type>Num|Int|Str)Option\(./d;
const NO_PROOF = /(?!)/;

export const SPELLINGS: readonly Spelling[] = [
  {
    languages: ['cpp'],
    holder: /^(?<subject>.*)(?:->|\.)Set(?<type>Numeric|Integer|String|Bool)Value(?:IfUnset)?\($/d,
    proof: /(?:->|\.)[oO]ptions\(\);?$|\bOptionsList\b/,
    setters: { ...CPP_NAMES, switch: 'Bool' },
    caller: callers.C_SETTER,
  },
  { languages: ['cpp'], holder: C_SETTERS, setters: C_NAMES, caller: callers.C_SETTER },
  {
    languages: ['cpp'],
    file: /cppad/i,
    holder: /^"(?<type>\w+)$/d,
    setters: CPP_NAMES,
    caller: callers.CPPAD,
  },
  {
    languages: ['cpp'],
    file: /ifopt/,
    holder: /^(?<subject>.*)(?:->|\.)SetOption\($/,
    proof: /\bIpoptSolver\b/,
    caller: callers.IFOPT,
  },
  // Drake
  {
    holder: /(?:->|\.)Set(?:Solver)?Option\((?<subject>[^'"]+?)(?:(?:->|\.)(?:solver_)?id\(\))?$/,
    proof: /^[\w.:]*\b(?:IpoptSolver|kIpopt)\b/,
    caller: callers.DRAKE,
  },
  { languages: ['julia'], holder: C_SETTERS, setters: C_NAMES, caller: callers.IPOPT_JL },
  {
    languages: ['julia'],
    holder:
      /^(?:\w+\.)*(?:set_(?:optimizer_)?attributes?|optimizer_with_attributes|OptimizerWithAttributes|MOI\.set|addOption)\((?<subject>[^"].*)/,
    proof: /^(?:Ipopt\.Optimizer|(?:Ipopt\.)?createProblem)\b/,
    handOver: /^(?:\w+=)?(?:[\w.]+\()*(?:JuMP\.)?optimizer_with_attributes\(Ipopt\.Optimizer,\$\.\.\.\)/,
    caller: callers.IPOPT_JL,
  },
  { holder: /^option ipopt_options$/, caller: callers.AMPL },
  // OpenMDAO and pyOptSparse
  {
    languages: ['python'],
    file: /openmdao|dymos|pyoptsparse|opt_settings/i,
    holder: /^(?<subject>.*)\.(?:opt_settings|setOption\()$/,
    proof: /^(?:['"]ipopt['"]$|(?:\w+\.)*IPOPT\()/i,
    handOver: /^\w+=(?:\w+\.)*(?:IPOPT\(|OPT\(['"](?:IPOPT|ipopt)['"],)options=\$[,)]/,
    isProvenByGuard: true,
    caller: callers.PYOPTSPARSE,
  },
  {
    languages: ['r'],
    handOver: /\bipoptr\(.*\bopts=\$[,)]/,
    caller: callers.IPOPTR,
  },
  {
    languages: ['fortran'],
    holder: /^IPADD(?<type>NUM|INT|STR)OPTION\(./di,
    setters: C_NAMES,
    caller: callers.FORTRAN,
  },
  {
    languages: ['java'],
    holder: /\bset(?<type>Numeric|Integer|String)Option\($/d,
    proof: NO_PROOF,
    setters: CPP_NAMES,
    caller: callers.C_SETTER,
  },
  // Anyone's own setter
  {
    holder: /^(?<subject>.*?)(?:^|\.|->)(?:set\w*(?:option|param|attr)\w*|add_?option|setdefault)\(/i,
    proof: NO_PROOF,
    caller: callers.UNKNOWN_CALLER,
  },
];

/** Calls whose result is for the solver that their first argument names. */
export const PASSES_ON =
  /^(?:[\w.]*(?:Model|direct_model|with_optimizer|optimizer_with_attributes|OptimizerWithAttributes|instantiate|backend|\bOPT)\(|[\w.]*Driver\((?:.*,)?optimizer=|\(\)->)+/;

const OTHERS = `acados alpine amplnlwriter baron blocksqp cbc clarabel clp cobyla conmin conopt cplex ecos fatrop fmincon glpk gurobi highs
  juniper knitro madnlp mosek nlopt nlpqlp nsga2 osqp paropt pavito psqp qpoases qrqp scip scs slsqp snopt sqpmethod uno worhp xpress`;

/** It only ever keeps us quiet: nothing is taken for Ipopt's because it lacks these. */
export const OTHER_SOLVER = new RegExp(
  `(?<![a-z])(?:${OTHERS.split(/\s+/).join('|')})(?![a-z])|(?:scipy|snopt|nlopt)\\w*(?:driver|solver)`,
  'i',
);
