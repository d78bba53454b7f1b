import { allowedValue, type Option } from './option';
import { isBefore, type Release } from './release';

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

// The components that can be loaded at run time, and the option that names their library. MA28 cannot.
const LIBRARY_OPTIONS: readonly (readonly [RegExp, string])[] = [
  [/^(?:ma(?:27|57|77|86|97)|mc19)$/, 'hsllib'],
  [/^pardiso$/, 'pardisolib'],
];

const DEFAULTS_WITHOUT_HSL: ReadonlyMap<string, string> = new Map([
  ['linear_solver', 'mumps'],
  ['linear_system_scaling', 'none'],
]);

function titleOf(component: string | undefined): string | undefined {
  return component && COMPONENTS.find(([pattern]) => pattern.test(component))?.[1];
}

/** What a build needs before it even knows the option's name. */
export function componentForName(option: Option): string | undefined {
  return titleOf(option.onlyWith);
}

function neededBy(option: Option, text: string): string | undefined {
  const value = option.valueRequires && allowedValue(option, text);
  return Object.entries(option.valueRequires ?? {}).find(([needy]) => needy === value)?.[1];
}

export function componentForValue(option: Option, text: string): string | undefined {
  return titleOf(neededBy(option, text));
}

/** What an Ipopt does with a value whose component was not built in. A whole sentence. */
export function outcomeWithoutComponent(option: Option, text: string, release: Release): string {
  const failsLater = 'accepts the value, and fails when the solve starts';
  // Until 3.14 every build knows every value.
  if (isBefore(release, '3.14.0')) return `An Ipopt without it ${failsLater}.`;
  const component = neededBy(option, text) ?? '';
  const libraryOption = LIBRARY_OPTIONS.find(([pattern]) => pattern.test(component))?.[1];
  return libraryOption
    ? `A usual build without it ${failsLater}, unless it can load the library that ${libraryOption} names.`
    : 'An Ipopt built without it refuses the value.';
}

/** The default of a build that has MUMPS alone, where a full one has another. */
export function defaultWithoutHsl(option: Option): string | undefined {
  return option.defaultVaries ? DEFAULTS_WITHOUT_HSL.get(option.name) : undefined;
}

/** Whether the default is a library's file name, which ends differently on each platform. */
export function defaultsToLibrary(option: Option): boolean {
  return option.defaultVaries === true && LIBRARY_OPTIONS.some(([, name]) => name === option.name);
}
