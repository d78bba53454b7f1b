/** The programs through which Python code reaches Ipopt. */
import type { Library, Recorder } from '../recorder';
import { casadi } from './casadi';
import { cyipopt } from './cyipopt';
import { pyomo } from './pyomo';

export const LIBRARIES: readonly ((recorder: Recorder) => Library)[] = [casadi, pyomo, cyipopt];
