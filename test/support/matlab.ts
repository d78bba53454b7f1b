import path from 'node:path';
import { Disk } from '../../server/src/io/disk';
import { BUILTINS } from '../../server/src/languages/matlab/builtins';
import { evaluateOnItsOwn } from '../../server/src/languages/matlab/evaluation/entry';
import { FileSystem } from '../../server/src/languages/matlab/evaluation/file-system';
import { Run } from '../../server/src/languages/matlab/evaluation/run';
import { parse } from '../../server/src/languages/matlab/syntax/parser';

const NO_LIBRARY = {
  model() {},
  method() {},
  isLibraryFile: () => false,
  onUnknownCall() {},
  onAssign() {},
  onSave() {},
  trustsDisk: () => true,
  checkpoint: () => () => {},
};

const disk = new Disk();

/** The variables that a script leaves; undefined when no run gets to its end. */
export function variablesOf(text, folder) {
  const run = new Run(NO_LIBRARY, BUILTINS, new FileSystem(disk, folder, folder ? [folder] : []));
  let variables;
  evaluateOnItsOwn(
    run,
    parse({ path: path.join(folder ?? '', 'main.m'), text }),
    undefined,
    (workspace) => (variables = workspace.variables),
  );
  return variables;
}

/** A value much as MATLAB would spell it. "?" is unknown, "-" is not set, and "|" parts candidates. */
export function spelt(value) {
  const grid = (show) =>
    Array.from({ length: value.items.length ? value.rows : 0 }, (_, row) =>
      value.items
        .filter((_, i) => i % value.rows === row)
        .map(show)
        .join(' '),
    ).join('; ');
  switch (value?.kind) {
    case 'numeric':
      return `${value.className === 'double' ? '' : `${value.className} `}${value.items.length === 1 ? value.items[0] : `[${grid(String)}]`}`;
    case 'text':
      return `'${value.text}'`;
    case 'cell':
    case 'structs':
      return `{${grid(spelt)}}`;
    case 'struct':
      return `(${[...value.fields].map(([name, field]) => `${name}=${spelt(field)}`).join(' ')}${value.rest ? ' ...' : ''})`;
    case 'choice':
      return value.candidates.map(spelt).sort().join('|');
    case 'unknown':
      return '?';
    case 'handle':
      return '@';
    default:
      return '-';
  }
}
