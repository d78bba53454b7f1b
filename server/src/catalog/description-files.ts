import barrierParameterUpdate from '../../../catalog/descriptions/barrier-parameter-update.json';
import cgPenalty from '../../../catalog/descriptions/cg-penalty.json';
import derivativeChecker from '../../../catalog/descriptions/derivative-checker.json';
import hessianApproximation from '../../../catalog/descriptions/hessian-approximation.json';
import inexactStepComputation from '../../../catalog/descriptions/inexact-step-computation.json';
import initialization from '../../../catalog/descriptions/initialization.json';
import lineSearch from '../../../catalog/descriptions/line-search.json';
import linearSolver from '../../../catalog/descriptions/linear-solver.json';
import ma27 from '../../../catalog/descriptions/ma27.json';
import ma28 from '../../../catalog/descriptions/ma28.json';
import ma57 from '../../../catalog/descriptions/ma57.json';
import ma77 from '../../../catalog/descriptions/ma77.json';
import ma86 from '../../../catalog/descriptions/ma86.json';
import ma97 from '../../../catalog/descriptions/ma97.json';
import miscellaneous from '../../../catalog/descriptions/miscellaneous.json';
import mumps from '../../../catalog/descriptions/mumps.json';
import nlpScaling from '../../../catalog/descriptions/nlp-scaling.json';
import nlp from '../../../catalog/descriptions/nlp.json';
import output from '../../../catalog/descriptions/output.json';
import pardisoMkl from '../../../catalog/descriptions/pardiso-mkl.json';
import pardiso from '../../../catalog/descriptions/pardiso.json';
import restorationPhase from '../../../catalog/descriptions/restoration-phase.json';
import spral from '../../../catalog/descriptions/spral.json';
import stepCalculation from '../../../catalog/descriptions/step-calculation.json';
import termination from '../../../catalog/descriptions/termination.json';
import undocumented from '../../../catalog/descriptions/undocumented.json';
import warmStart from '../../../catalog/descriptions/warm-start.json';
import wsmp from '../../../catalog/descriptions/wsmp.json';
import type { Description } from './option';

const BY_CATEGORY: readonly Record<string, Description>[] = [
  barrierParameterUpdate,
  cgPenalty,
  derivativeChecker,
  hessianApproximation,
  inexactStepComputation,
  initialization,
  lineSearch,
  linearSolver,
  ma27,
  ma28,
  ma57,
  ma77,
  ma86,
  ma97,
  miscellaneous,
  mumps,
  nlpScaling,
  nlp,
  output,
  pardisoMkl,
  pardiso,
  restorationPhase,
  spral,
  stepCalculation,
  termination,
  undocumented,
  warmStart,
  wsmp,
];

export const DESCRIPTIONS: ReadonlyMap<string, Description> = new Map(
  BY_CATEGORY.flatMap((category) => Object.entries(category)),
);
