import { allowedValue, type Option } from './option';

// MUMPS is left out: every common build has it.
const COMPONENTS: readonly (readonly [RegExp, string])[] = [
  [/^(?:ma\d\d|mc19)$/, 'the HSL library'],
  [/^pardiso$/, 'the Pardiso library'],
  [/^pardisomkl$/, "Intel MKL's Pardiso"],
  [/^wsmp$/, 'the WSMP library'],
  [/^spral$/, 'the SPRAL library'],
  [/^inexact$/, 'the experimental inexact algorithm'],
  [/^mumps-mpi$/, 'an MPI build of MUMPS'],
  [/-build$/, 'debugging support'],
];

function titleOf(component: string | undefined): string | undefined {
  return component && COMPONENTS.find(([pattern]) => pattern.test(component))?.[1];
}

/** What a build needs before it even knows the option's name. */
export function componentForName(option: Option): string | undefined {
  return titleOf(option.onlyWith);
}

export function componentForValue(option: Option, text: string): string | undefined {
  const value = option.valueRequires && allowedValue(option, text);
  return titleOf(Object.entries(option.valueRequires ?? {}).find(([needy]) => needy === value)?.[1]);
}
