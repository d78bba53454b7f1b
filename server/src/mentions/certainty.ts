/** Weighs how certain it is that some keys are meant for Ipopt. */
import type { Catalog } from '../catalog/catalog';
import { judge } from '../catalog/judge';
import { UNKNOWN_CALLER } from './callers';
import type { Key } from './keys';
import { codeBetween, codeOf } from './scanner';
import { guardOf, headersOf, isDefinition, originsOf, usesOf } from './solvers';
import { OTHER_SOLVER, type Spelling } from './spellings';

/**
 * - `sure`: it goes to Ipopt, so any name is judged.
 * - `plain`: it is among Ipopt's options, but we cannot see where they go. Only known options are judged.
 * - `likely`: it gets help, and no diagnostics.
 */
type Certainty = 'sure' | 'plain' | 'likely';

/** Keys that are written together, and go to the same place. */
export interface Group {
  readonly keys: [Key, ...Key[]];
  readonly spelling: Spelling | undefined;
  /** What gets the options. */
  readonly subject: string;
  /** The names that only Ipopt has: among these keys, and among all that the file gives to the same subject. */
  readonly telling: { readonly here: Set<string>; readonly inFile: Set<string> };
}

interface Surroundings {
  readonly catalog: Catalog;
  /** Those that the file may use. */
  readonly spellings: readonly Spelling[];
  /** Whether it names Ipopt and no other solver that we know of. */
  readonly isOnlyForIpopt: boolean;
}

export interface Assessment {
  readonly certainty: Certainty;
  readonly spelling?: Spelling;
  /** Whether its holder is Ipopt's, so that a name typed there is too. */
  readonly isTied?: boolean;
}

const IPOPT = /ipopt/i;
/** As in `ipopt_options`, `opts.ipopt`, `opts["ipopt"]` and `IpoptSolver(`. */
const IPOPTS_OWN =
  /ipopt_?(?:solver_?)?(?:opt(?:ion)?s?|settings|param\w*|config)?['"\]]*$|opt(?:ion)?s_ipopt$|^(?:ipopt\(|IpoptSolver\(|(?:with_optimizer\()?Ipopt\.Optimizer)/i;
const IPOPTS_SOLVER = /^[\w.]*(?:SolverFactory\(['"]ipopt|ipopt\.Problem\(|get_solver\((?:\)|['"]ipopt))/;
const HOLDS_OPTIONS = /opt(?!imi[sz])|settings|solve|attribute/i;
/** The object before a holder's last word, and a call's first argument. */
const OWNERS = /^[\w.]+(?=\.\w)|^\w+$|(?<=\()[\w.]+$/g;

/** A table of names, types or descriptions has Ipopt's keys too, but few values that Ipopt would take. */
function holdsValues({ keys }: Group, catalog: Catalog): boolean {
  const faults = keys.flatMap(({ name, value }) => {
    const option = catalog.get(name);
    return option && value ? [judge(option, UNKNOWN_CALLER.offer(value, option)).fault] : [];
  });
  const accepted = faults.filter((fault) => !fault).length;
  return faults.length - accepted <= accepted + 1;
}

/** The statements that a dict is handed on in, with `$` in its place. */
function usesOfDict({ bracket, holder, token: { statement } }: Key): string[] {
  if (!bracket?.within) return usesOf(holder, statement);
  return [
    `${codeBetween(statement.tokens[0], bracket).replace(/\w*$/, '')}$${codeBetween(bracket.partner?.next, statement.tokens.at(-1)?.next)}`,
  ];
}

function provenSpelling(group: Group, uses: readonly string[], { spellings }: Surroundings): Spelling | undefined {
  const { spelling, subject, keys } = group;
  const { statement } = keys[0].token;
  if (spelling && !spelling.proof) return spelling;
  const guard = guardOf(statement);
  if (guard === 'other' || guard === 'unsure') return undefined;
  if (!spelling) return spellings.find(({ handOver }) => uses.length > 0 && uses.every((use) => handOver?.test(use)));
  const origins = originsOf(subject, statement);
  const isGuarded = guard === 'ipopt' && spelling.isProvenByGuard && !origins.some((one) => OTHER_SOLVER.test(one));
  return isGuarded || origins.every((origin) => spelling.proof?.test(origin)) ? spelling : undefined;
}

export function assess(group: Group, file: Surroundings): Assessment | undefined {
  const { spelling, subject, keys, telling } = group;
  const { holder, form, token } = keys[0];
  const { statement } = token;
  const uses = spelling ? [] : usesOfDict(keys[0]);
  const proven = provenSpelling(group, uses, file);
  if (proven) return { certainty: 'sure', spelling: proven, isTied: true };

  const guard = guardOf(statement);
  const owners = spelling ? [subject] : (holder.match(OWNERS) ?? []);
  const origins = owners.flatMap((owner) => originsOf(owner, statement));
  const signs = [holder, ...uses, ...origins];
  const isOwn = IPOPTS_OWN.test(holder);
  const namesIpopt = guard === 'ipopt' || signs.some((sign) => IPOPT.test(sign));
  const namesOther = signs.some((sign) => OTHER_SOLVER.test(sign));
  if (!isOwn && (guard === 'other' || (namesOther && !namesIpopt))) return undefined;

  // A field or a keyword may be anything, so it takes more telling names.
  const isStore = spelling !== undefined || form === 'entry';
  const needed = 3 - Number(isStore) - Number(namesIpopt || file.isOnlyForIpopt);
  const isTold = (spelling ? telling.inFile : telling.here).size >= needed && !namesOther;
  const isPlain = isOwn || isTold || (isStore && guard === 'ipopt');
  if (isPlain && !isDefinition(statement) && holdsValues(group, file.catalog))
    return { certainty: 'plain', spelling, isTied: true };

  const isNear = namesIpopt || [codeOf(statement), ...headersOf(statement)].some((code) => IPOPT.test(code));
  const isSolvers = origins.some((origin) => IPOPTS_SOLVER.test(origin));
  const isTied = isSolvers || (isNear && keys.some(({ name }) => file.catalog.get(name)));
  const isKey = token.kind === 'string' || form === 'entry';
  const signsOfOptions = Number(isKey) + Number(isNear) + Number(HOLDS_OPTIONS.test(holder));
  return spelling || telling.inFile.size > 0 || signsOfOptions > 1
    ? { certainty: 'likely', spelling, isTied }
    : undefined;
}
