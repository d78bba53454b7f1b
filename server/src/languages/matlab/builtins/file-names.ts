/** Functions that build a file's name, or take one apart. */
import path from 'node:path';
import { inert, unknownFrom, unknownResult } from '../evaluation/calls';
import type { Builtin } from '../evaluation/hooks';
import { withPattern } from '../values/patterns';
import { cell, text, textOf, textsOf, type Value } from '../values/value';
import { each, joining, overCells, pure, type Builtins } from './define';

/** Stands for the folder of temporary files, which holds nothing of the user's. */
const TEMPORARY = '/\0/';

const fileparts: Builtin = (call) => {
  const whole = textOf(call.args[0]?.value);
  if (whole === undefined) return unknownResult(call);
  const cut = Math.max(whole.lastIndexOf('/'), whole.lastIndexOf('\\'));
  const [, name = '', ending = ''] = /^([^]*?)(\.[^.]*)?$/.exec(whole.slice(cut + 1)) ?? [];
  return [whole.slice(0, cut === 0 ? 1 : Math.max(0, cut)), name, ending].map(text);
};

function joinParts(parts: readonly Value[]): Value | undefined {
  const joined = textsOf(cell(parts))?.filter(Boolean).join(path.sep);
  return joined === undefined ? undefined : text(joined.replace(/(?<=[^/])\/{2,}/g, '/'));
}

export const FILE_NAMES: Builtins = {
  filesep: () => [text(path.sep)],
  pathsep: () => [text(path.delimiter)],
  fullfile: joining(overCells(joinParts), path.sep),
  fileparts,
  ...each(
    'canonicalize_file_name make_absolute_filename',
    () => (call) =>
      pure((name) => {
        const file = name.kind === 'text' ? call.run.fileSystem.resolve(name.text) : undefined;
        return file === undefined ? undefined : text(file);
      })(call),
  ),
  ...each('tempname tempdir', () => (call) => [
    withPattern(unknownFrom(call), () => (call.args.length === 0 ? `${TEMPORARY}*` : '*.tmp')),
  ]),
  // What they give is often handed to delete, and names no file.
  ...each(
    'gcf gca gcp parpool',
    () => (call) => inert(call).map((object) => withPattern(object, () => `${TEMPORARY}*`)),
  ),
  mfilename: (call) => {
    const { dir, name } = path.parse(call.at.source.path);
    const how = textOf(call.args[0]?.value);
    if (call.args.length === 0) return [text(name)];
    if (how === 'fullpathext' && dir) return [text(call.at.source.path)];
    return how === 'fullpath' && dir ? [text(path.join(dir, name))] : unknownResult(call);
  },
  which: (call) => {
    const name = textOf(call.args[0]?.value)?.replace(/\.m$/, '');
    const source = call.args.length === 1 ? call.run.searchPath.find(name ?? '', call.at.source)?.source : undefined;
    if (typeof source === 'object') return [text(source.path)];
    return [withPattern(unknownFrom(call), () => (name === 'ipopt' ? '*/ipopt.mex' : '*'))];
  },
};
