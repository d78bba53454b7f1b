/** Functions that write text to a file. The text is kept while it is known; nothing is written to the disk. */
import { because } from '../../../model/cause';
import { LIMITS } from '../../../text/limits';
import { keyOf } from '../../../text/source';
import { inert, unknownFrom, unknownResult } from '../evaluation/calls';
import { textOfPieces, type Piece } from '../evaluation/environment';
import type { Builtin, Call } from '../evaluation/hooks';
import { mayRewrite } from '../evaluation/side-effects';
import { unescape } from '../syntax/strings';
import { merge } from '../values/merge';
import { sprintf } from '../values/sprintf';
import { alternatives, isKnown, number, scalarOf, text, textOf, textsOf, type Value } from '../values/value';
import { each, valuesOf, type Builtins } from './define';
import { lookAlongPath } from './files';

/** Undefined when only a run can tell. */
function textIn({ run }: Call, name: string): string | undefined {
  const content = run.fileSystem.contentOf(name);
  if (content.kind === 'written') return content.unclosed ? undefined : textOfPieces(content.pieces);
  const source = content.kind === 'disk' ? run.fileSystem.disk.read(content.path, LIMITS.valueElements) : undefined;
  return source && 'text' in source ? source.text : undefined;
}

/** What a file holds once it is opened for writing. */
function piecesAtOpening(call: Call, name: string, mode = ''): readonly Piece[] | undefined {
  if (!/^a/i.test(mode)) return /^w/i.test(mode) ? [] : undefined;
  const content = call.run.fileSystem.contentOf(name);
  if (content.kind === 'written') return content.pieces;
  const before = call.run.fileSystem.kindOf(name) === 'missing' ? '' : textIn(call, name);
  return before === undefined ? undefined : [{ text: before, at: call.at }];
}

/** Scripts open a file for reading to see whether it is there. */
function openToRead(call: Call, name: string | undefined): readonly Value[] {
  const found = name === undefined ? undefined : lookAlongPath(call, name);
  if (found === 'file') return [number(call.run.fileSystem.identify(keyOf(call.at)))];
  return found ? [number(-1)] : inert(call);
}

const fopen: Builtin = (call) => {
  const { run, at } = call;
  const { fileSystem } = run;
  const [target, how] = valuesOf(call);
  const mode = how ? textOf(how) : 'r';
  const name = textOf(target);
  if (!target || /^r[bt]?$/.test(mode ?? '')) return openToRead(call, name);
  const file = name === undefined ? undefined : fileSystem.resolve(name);
  const isWritable = file !== undefined && fileSystem.kindOf(`${file}/..`) === 'folder';
  const pieces = isWritable ? piecesAtOpening(call, file, mode) : undefined;
  if (file === undefined || !pieces) {
    mayRewrite(call, target);
    // Whichever file it is, its identifier is not that of another.
    return [merge(number(fileSystem.identify(keyOf(at))), number(-1), unknownFrom(call))];
  }
  fileSystem.write(file, { kind: 'written', pieces, unclosed: because.unclosed(at) }, because.sideEffect(at, 'fopen'));
  return [number(fileSystem.identify(file))];
};

/** For a function whose first argument may be a file identifier. `format` gives what it writes of the others. */
function writing(format: (args: readonly Value[]) => string | undefined): Builtin {
  return (call) => {
    const { run, at, name } = call;
    const [first, ...others] = valuesOf(call);
    if (!first || first.kind === 'text') return [];
    const id = scalarOf(first);
    for (const [file, content] of alternatives(first).flatMap((one) => run.fileSystem.openFiles(scalarOf(one)))) {
      const added = id === undefined || call.args.some(({ spread }) => spread) ? undefined : format(others);
      const pieces = [...content.pieces, { text: added ?? '', at }];
      const cause = because.sideEffect(at, name);
      run.charge(pieces.length / 8);
      const isKept = added !== undefined && textOfPieces(pieces).length <= LIMITS.valueElements;
      run.fileSystem.write(file, isKept ? { ...content, pieces } : { kind: 'unknown', cause }, cause);
    }
    return [];
  };
}

/** What only a run can fill in does not matter within a comment, as in '# written on %s\n'. */
function formatted([format, ...args]: readonly Value[]): string | undefined {
  if (format?.kind !== 'text') return undefined;
  if (args.every(isKnown)) return sprintf(format.text, args);
  const lines = unescape(format.text);
  return /^(?:#[^\n]*\n+)+$/.test(lines) ? lines : undefined;
}

const fclose: Builtin = (call) => {
  const { run, at } = call;
  const [which] = valuesOf(call);
  const id = scalarOf(which);
  if (id === undefined && textOf(which) !== 'all') return unknownResult(call);
  for (const [file, { pieces }] of run.fileSystem.openFiles(id))
    run.fileSystem.write(file, { kind: 'written', pieces }, because.sideEffect(at, 'fclose'));
  return unknownResult(call);
};

const writelines: Builtin = (call) => {
  const { run, at } = call;
  const [lines, target, ...others] = valuesOf(call);
  const written = others.length === 0 ? textsOf(lines) : undefined;
  const name = textOf(target);
  if (written && name !== undefined) {
    const pieces = written.map((line) => ({ text: `${line}\n`, at }));
    run.fileSystem.write(name, { kind: 'written', pieces }, because.sideEffect(at, call.name));
  } else if (target) mayRewrite(call, target);
  return [];
};

export const STREAMS: Builtins = {
  fopen,
  fclose,
  writelines,
  fprintf: writing(formatted),
  diary: (call) => {
    const [target] = valuesOf(call);
    if (target && !/^o(?:n|ff)$/.test(textOf(target) ?? '')) mayRewrite(call, target);
    return [];
  },
  ...each('fputs fwrite', () =>
    writing(([data, precision]) => (!precision || /char$/.test(textOf(precision) ?? '') ? textOf(data) : undefined)),
  ),
  fileread: (call) => {
    const name = textOf(call.args[0]?.value);
    const content = name === undefined ? undefined : textIn(call, name);
    return content === undefined ? inert(call) : [text(content)];
  },
};
