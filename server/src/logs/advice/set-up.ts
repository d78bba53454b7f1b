/** Advice for a run that failed before, or apart from, the iterations. */
import { suggest } from '../../text/suggest';
import { didYouMean, quoted } from '../../text/wording';
import { messageOf } from '../run';
import { catalogOf, numberOf } from '../run-options';
import type { Adviser } from './advice';

export const refusedOption: Adviser = ({ run, status, options }) => {
  if (status !== 'Invalid_Option') return undefined;
  const exception = run.exception ?? '';
  const unknown = /Read Option: "?([^\s"]+?)"?\. It is not a valid/.exec(exception)?.[1];
  if (unknown) {
    const guess = didYouMean(suggest(unknown, catalogOf(run).names));
    return { text: `This Ipopt has no option ${quoted(unknown)}. Correct or remove it in the option file.${guess}` };
  }
  const lacksSolver = run.exit?.options.includes('linear_solver') || /linear solver .* not available/.test(exception);
  if (!lacksSolver)
    return { text: 'Correct the option that the message names. A check of the option file shows the line.' };
  if (options('nlp_scaling_method').value === 'equilibration-based')
    return {
      text: 'Equilibration-based scaling needs HSL. Install that, or scale by gradients.',
      option: 'nlp_scaling_method',
      value: 'gradient-based',
    };
  const text =
    'A library that the options ask for is missing. If it is the linear solver, install it or use MUMPS, which most builds have.';
  return { text, option: 'linear_solver', value: 'mumps' };
};

export const tooManyEqualities: Adviser = ({ status, options }) => {
  if (status !== 'Not_Enough_Degrees_Of_Freedom') return undefined;
  const text = 'The equalities outnumber the free variables, so the model must lose an equality or free a variable.';
  if (options('dependency_detector').value !== 'none')
    return { text: `${text} Removing dependent ones was not enough.` };
  return {
    text: `${text} If some merely repeat others, Ipopt can drop those itself.`,
    option: 'dependency_detector',
    value: 'mumps',
  };
};

export const brokenModel: Adviser = ({ run, status }) => {
  if (status === 'Invalid_Problem_Definition' || run.exception?.includes('inconsistent bounds'))
    return { text: 'No option will help: correct the crossed bounds in the model.' };
  if (status !== 'NonIpopt_Exception_Thrown') return undefined;
  return {
    text: "No option will help: the exception came from outside Ipopt. Look at the calling program's own error.",
  };
};

export const mumpsMemory: Adviser = ({ run, options }) => {
  const option = 'mumps_mem_percent';
  const percent = numberOf(options(option)) ?? 0;
  if (messageOf(run, 'mumps-allocation') && percent > 10)
    return {
      text: 'MUMPS asked for more memory than it could get. A smaller reserve may fit.',
      option,
      value: Math.ceil(percent / 10),
    };
  if (!messageOf(run, 'mumps-workspace')) return undefined;
  return {
    text: 'MUMPS outgrew its workspace, however often it enlarged it. Start it with more.',
    option,
    value: Math.max(1000, percent * 5),
  };
};
