/** Advice for a run that failed before, or apart from, the iterations. */
import { suggest } from '../../text/suggest';
import { didYouMean, quoted } from '../../text/wording';
import type { Facts } from '../facts';
import { messageOf } from '../run';
import { numberOf } from '../run-options';
import { isAdmissible } from './admissible';
import { cure, diagnosis, repair, type Adviser } from './advice';

function lacksLibrary({ run }: Facts): boolean {
  return run.exit?.options.includes('linear_solver') || /linear solver .* not available/.test(run.exception ?? '');
}

export const refusedOption: Adviser = (facts) => {
  if (facts.status !== 'Invalid_Option' || lacksLibrary(facts)) return undefined;
  const unknown = /Read Option: "?([^\s"]+?)"?\. It is not a valid/.exec(facts.run.exception ?? '')?.[1];
  if (!unknown) return cure('Correct the option that the message names. A check of the option file shows the line.');
  const guess = didYouMean(suggest(unknown, facts.catalog.names));
  return cure(`This Ipopt has no option ${quoted(unknown)}. Correct or remove it in the option file.${guess}`);
};

export const missingLibrary: Adviser = (facts) => {
  if (facts.status !== 'Invalid_Option' || !lacksLibrary(facts)) return undefined;
  if (facts.options('nlp_scaling_method').value === 'equilibration-based')
    return repair('Equilibration-based scaling needs HSL. Install that, or scale by gradients.', {
      nlp_scaling_method: 'gradient-based',
    });
  const text = 'A library that the options ask for is missing.';
  if (!isAdmissible(facts, [{ option: 'linear_solver', value: 'mumps' }]))
    return cure(`${text} Install it, or drop the option that needs it.`);
  return repair(`${text} If it is the linear solver, install it or use MUMPS, which most builds have.`, {
    linear_solver: 'mumps',
  });
};

export const tooManyEqualities: Adviser = ({ status, options }) => {
  if (status !== 'Not_Enough_Degrees_Of_Freedom') return undefined;
  const text = 'The equalities outnumber the free variables, so the model must lose an equality or free a variable.';
  if (options('dependency_detector').value !== 'none') return cure(`${text} Removing dependent ones was not enough.`);
  return repair(`${text} If some merely repeat others, Ipopt can drop those itself.`, { dependency_detector: 'mumps' });
};

export const brokenModel: Adviser = ({ run, status }) => {
  if (status === 'Invalid_Problem_Definition' || run.exception?.includes('inconsistent bounds'))
    return cure('No option will help: correct the crossed bounds in the model.');
  if (status !== 'NonIpopt_Exception_Thrown') return undefined;
  return diagnosis(
    "No option will help: the exception came from outside Ipopt. Look at the calling program's own error.",
  );
};

export const mumpsMemory: Adviser = ({ run, options }) => {
  const percent = numberOf(options('mumps_mem_percent')) ?? 0;
  if (messageOf(run, 'mumps-allocation') && percent > 10)
    return repair('MUMPS asked for more memory than it could get. A smaller reserve may fit.', {
      mumps_mem_percent: Math.ceil(percent / 10),
    });
  if (!messageOf(run, 'mumps-workspace')) return undefined;
  return repair('MUMPS outgrew its workspace, however often it enlarged it. Start it with more.', {
    mumps_mem_percent: Math.max(1000, percent * 5),
  });
};
