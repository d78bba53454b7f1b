import { inert } from '../evaluation/calls';
import type { Builtin } from '../evaluation/hooks';
import { CONTROL } from './control';
import { each } from './define';
import { FILE_NAMES } from './file-names';
import { FILES } from './files';
import { FOLDERS } from './folders';
import { INSPECTION } from './inspection';
import { NUMBERS } from './numbers';
import { SHELL } from './shell';
import { STREAMS } from './streams';
import { STRINGS } from './strings';
import { STRUCTS } from './structs';
import { VARIABLES } from './variables';

// Without these lists, a bare `clc` would count as a script that may change anything, and `disp(s)` as a wrapper.
const OUTPUT = `clc close disp display printf puts format warning more echo beep home tic pause drawnow
  narginchk nargoutchk fflush dbstop pkg`;
const UNEVALUATED = `toc rand randn randi rng now date clock cputime figure hold grid box axis legend colorbar clf cla shg
  subplot axes zoom who whos ver version rehash savepath profile keyboard input
  numfields struct2table isrow ismatrix iscellstr ndims stdout stderr lasterr commandwindow
  jsonencode validateattributes isobject set setappdata isequaln
  stat fileattrib type edit open importdata readlines textread dlmread csvread regexp regexpi regexprep
  norm sparse speye eye diag kron cumsum reshape sin cos plot semilogy xlabel ylabel title datestr computer lastwarn
  mlock munlock nproc memory maxNumCompThreads page_screen_output page_output_immediately`;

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
    ...FILE_NAMES,
    ...FILES,
    ...FOLDERS,
    ...STREAMS,
    ...SHELL,
  }),
);
