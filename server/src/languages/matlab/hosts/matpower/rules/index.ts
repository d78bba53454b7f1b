import { discardedResult } from './discarded-result';
import { ipoptUnusedByMatpower } from './ipopt-unused';
import { lostFromMpopt } from './lost-option';
import { malformedOptions } from './malformed-options';
import { misplacedInMpopt } from './misplaced-option';
import { mpoptionRefused } from './mpoption-refused';
import { newerFunction } from './newer-function';
import type { MatpowerRule } from './rule';
import { unknownSolver } from './unknown-solver';
import { userFunctionNotFound } from './user-function-not-found';
import { userFunctionSignature } from './user-function-signature';

export const MATPOWER_RULES: readonly MatpowerRule[] = [
  mpoptionRefused,
  malformedOptions,
  unknownSolver,
  newerFunction,
  userFunctionSignature,
  userFunctionNotFound,
  discardedResult,
  misplacedInMpopt,
  lostFromMpopt,
  ipoptUnusedByMatpower,
];
