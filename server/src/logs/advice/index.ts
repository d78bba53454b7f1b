import type { Facts } from '../facts';
import { messageOf } from '../run';
import type { Advice, Adviser } from './advice';
import * as convergence from './convergence';
import * as derivatives from './derivatives';
import * as setUp from './set-up';

const MOST_ADVICE = 3;

/** A run that reached its goal, or has not ended, only hears what casts doubt on its answer. */
const FOR_ANY_RUN: readonly Adviser[] = [derivatives.checkerFindings, derivatives.modelFault, convergence.falseSuccess];

/** Known causes first, then cures, trades and diagnoses. */
const FOR_FAILURES: readonly Adviser[] = [
  setUp.refusedOption,
  setUp.tooManyEqualities,
  setUp.brokenModel,
  setUp.mumpsMemory,
  derivatives.invalidNumber,
  convergence.divergence,
  convergence.infeasibility,
  derivatives.evaluationErrors,
  convergence.raiseLimit,
  convergence.futileLimit,
  convergence.hugeObjective,
  convergence.looseAcceptance,
  convergence.loosenTolerance,
  derivatives.hiddenInvalidNumber,
  derivatives.doubtHessian,
  derivatives.doubtGradients,
];

export function adviceFor(facts: Facts): Advice[] {
  const { status } = facts;
  const hasFailed = status !== undefined && status !== 'Solve_Succeeded' && status !== 'Feasible_Point_Found';
  // With wrong gradients, every other sign is only a symptom.
  const isOpen = hasFailed && !messageOf(facts.run, 'wrong-first-derivative');
  return [...FOR_ANY_RUN, ...(isOpen ? FOR_FAILURES : [])]
    .flatMap((adviser) => adviser(facts) ?? [])
    .filter(({ option }, i, all) => !option || all.findIndex((other) => other.option === option) === i)
    .slice(0, MOST_ADVICE);
}
