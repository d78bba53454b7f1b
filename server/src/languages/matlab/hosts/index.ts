/** The programs through which MATLAB code reaches Ipopt. A new one is a file in this folder, and a line here. */
import type { Library } from '../library';
import type { Recorder } from '../recorder';
import { casadi } from './casadi';
import { Matpower } from './matpower/matpower';
import { mex } from './mex';
import { mpOptModel } from './mp-opt-model';
import { unseenHost } from './unseen-host';
import { yalmip } from './yalmip';

export const LIBRARIES: readonly ((recorder: Recorder) => Library)[] = [
  (recorder) => new Matpower(recorder),
  mex,
  casadi,
  yalmip,
  mpOptModel,
  unseenHost,
];
