import type { Builtin } from '../evaluation/host';
import { CONTROL } from './control';
import { each, inert } from './define';
import { FILES } from './files';
import { INSPECTION } from './inspection';
import { NUMBERS } from './numbers';
import { STRINGS } from './strings';
import { STRUCTS } from './structs';
import { VARIABLES } from './variables';

// Without these lists, a bare `clc` would count as a script that may change anything, and `disp(s)` as a wrapper.
const OUTPUT = `clc close disp display fprintf printf puts format warning more diary echo beep home tic pause drawnow
  narginchk nargoutchk fflush dbstop pkg`;
const UNEVALUATED = `toc rand randn randi rng now date clock cputime figure hold grid box axis legend colorbar clf cla shg
  subplot axes gcf gca zoom who whos ver version path rehash rmpath savepath profile keyboard input save fclose mkdir
  numfields struct2table isrow isvector ismatrix isreal iscellstr ndims stdout stderr lasterr commandwindow
   jsonencode validateattributes isobject isstring repmat set setappdata parpool gcp`;

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    ...each(OUTPUT, () => () => []),
    ...each(UNEVALUATED, () => inert),
    ...NUMBERS,
    ...STRINGS,
    ...INSPECTION,
    ...STRUCTS,
    ...VARIABLES,
    ...CONTROL,
    ...FILES,
  }),
);
