/** The programs through which MATLAB code reaches Ipopt. A new one is a file in this folder, and a line here. */
import type { Library } from '../library';
import { Recorder } from '../recorder';
import { Matpower } from './matpower/matpower';

export const LIBRARIES: readonly ((recorder: Recorder) => Library)[] = [(recorder) => new Matpower(recorder)];
