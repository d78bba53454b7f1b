/** Opens option files as the script would find them. What it does to the disk is kept in a table, so branches can differ. */
import path from 'node:path';
import type { Setup } from '../../model/analysis';
import { because, type Cause } from '../../model/cause';
import { optionFileUse, type OptionFileUse } from '../../model/option-file-layer';
import { LIMITS } from '../../text/limits';
import { once } from '../../text/memo';
import { fileNameOf, keyOf, textAt, writtenSource, type Location } from '../../text/source';
import { argument } from './evaluation/functions';
import type { Table } from './evaluation/heap';
import { everyItem, exactItems, itemsIn } from './evaluation/lists';
import type { Builtin, Call, Run } from './evaluation/run';
import {
  ABSENT,
  candidatesOf,
  causeOf,
  NONE,
  orElse,
  printed,
  str,
  tableValue,
  textOf,
  tuple,
  unknown,
  type Value,
} from './evaluation/values';
import { child, nodesIn, type Node, type Program } from './parser';

const CHANGES_FILES =
  /(?:^|\.)(?:write_text|write_bytes|unlink|remove|rename|replace|move|copy2?|copyfile|savetxt|system|symlink)$|^subprocess\./;
/** These surely work on files, where a `copy` or `replace` may be a dict's or a text's. */
const FILE_FUNCTION = /^(?:os|shutil|subprocess)\.|(?:^|\.)(?:open|write_text|write_bytes|unlink)$/;

/** Beside these keys, a file's path leads to its pieces, or to None once it is removed. */
const FOLDER = '\0folder';
const UNNAMED = '\0unnamed';
const CHANGED = '\0changed ';
const UNCLOSED = '\0unclosed ';

export function mayChangeFiles(name: string): boolean {
  return CHANGES_FILES.test(name) || /(?:^|\.)(?:open|chdir)$/.test(name);
}

function wordsIn(text: string): string[] {
  return text.match(/[\w.+-]+/g) ?? [];
}

/** The words from which the code may build a file's name. To tell Ipopt of a file is not to write it. */
function quotedWords(root: Node): string[] {
  const nodes = nodesIn(root).filter(({ type }) => type !== 'expression_statement');
  const strings = nodes.flatMap(({ children }) => children.filter(({ type }) => type === 'string'));
  const isTold = ({ source, start }: Node): boolean =>
    /option_file_name\W+$/.test(source.text.slice(Math.max(0, start - 40), start));
  return strings.filter((one) => !isTold(one)).flatMap((one) => wordsIn(textAt(one)));
}

export class OptionFiles {
  private readonly disk: Table;
  private readonly handles = new Map<Table, string>();
  private readonly opened = new Map<string, OptionFileUse>();
  private readonly quoted = once(() => new Set(this.program.parts.flatMap(({ root }) => quotedWords(root))));
  private readonly identifiers = once(() => {
    const nodes = this.program.parts.flatMap(({ root }) => nodesIn(root));
    return new Set(nodes.filter(({ type }) => type === 'identifier').map(textAt));
  });

  constructor(
    private readonly run: Run,
    private readonly setup: Setup,
    private readonly program: Program,
  ) {
    this.disk = run.heap.make('object');
    if (setup.workingDirectory !== undefined) this.set(FOLDER, str(setup.workingDirectory));
  }

  readonly open = (name: string): OptionFileUse | undefined => {
    const { files, catalogs } = this.setup;
    const file = this.resolve(name);
    const content = file === undefined ? this.get(FOLDER) : this.get(file);
    const mayBeChanged =
      this.run.lost && (this.quoted().has(fileNameOf(name)) || this.identifiers().has('chdir'))
        ? this.run.lost
        : undefined;
    const doubt =
      mayBeChanged ?? causeOf(this.get(UNCLOSED + (file ?? ''))) ?? causeOf(content ?? this.changeTo(fileNameOf(name)));
    if (doubt) return { path: file ?? name, doubt };
    if (file === undefined) return undefined;
    const pieces = exactItems(content)
      ?.flatMap(candidatesOf)
      .flatMap((one) => (one.kind === 'str' && one.site ? { text: one.text, at: one.site.at } : []));
    const key = JSON.stringify([file, content?.kind, pieces?.map(({ text, at }) => [text, keyOf(at)])]);
    const known = this.opened.get(key);
    if (known) return known;
    const found = pieces ? writtenSource(file, pieces) : content ? undefined : files.read(file, LIMITS.optionFileBytes);
    const use = optionFileUse(file, found, catalogs);
    this.opened.set(key, use);
    return use;
  };

  exists(name: string): boolean {
    const file = this.resolve(name);
    return file !== undefined && this.setup.files.kindAt(file) === 'file';
  }

  /** Returns the result, where that is known. */
  noteCall(call: Call, receiver: Value | undefined): Value | undefined {
    const { at, args, keywords } = call;
    const name = call.path ?? call.method ?? '';
    const given = [...(receiver?.kind === 'str' ? [receiver] : []), ...args];
    const file = this.resolve(textOf(given[0]));
    const mode = /(?:^|\.)open$/.test(name) ? argument({ ...call, args: given }, 1, 'mode') : undefined;
    const handles = [receiver ?? NONE, ...args, ...keywords.entries.values()]
      .flatMap(candidatesOf)
      .flatMap((one) => (one.kind === 'table' && this.handles.get(one.table)) || []);
    if (name === 'os.getcwd') return this.get(FOLDER);
    if (name === 'os.chdir') this.set(FOLDER, file === undefined ? unknown(because.folder(at)) : str(file));
    else if (name === 'print' && keywords.entries.get('file')?.kind === 'table' && handles[0])
      this.print(handles[0], call);
    else if (handles.length > 0) for (const one of handles) this.set(one, unknown(because.sideEffect(at, call.name)));
    else if (file !== undefined && /^[wa]t?$/.test(textOf(mode) ?? ''))
      return this.openToWrite(file, textOf(mode) ?? '', call);
    else if (file !== undefined && name === 'write_text') this.write(file, [], args.slice(0, 1), call);
    else if (file !== undefined && /^(?:os\.remove|(?:os\.)?unlink)$/.test(name)) this.set(file, NONE);
    else if (mode ? (causeOf(mode) ?? /[wax+]/.test(textOf(mode) ?? '')) : CHANGES_FILES.test(name))
      this.mayChange(name, call, receiver);
    return undefined;
  }

  noteMagic(at: Location): void {
    const [first = '', line = ''] = /^\s*(.*)\n?/.exec(textAt(at)) ?? [];
    const file = this.resolve(/^%%(?:write)?file\s+([\w./-]+)\s*$/.exec(line)?.[1]);
    const body = { ...at, start: at.start + first.length };
    if (/^%cd\b/.test(line)) this.set(FOLDER, unknown(because.folder(at)));
    else if (file !== undefined) this.set(file, tuple([{ ...str(`${textAt(body)}\n`), site: { at: body } }]));
    else if (/^%%(?:write)?file\b|>|\b(?:cp|mv|rm|ln|sed)\b/.test(line))
      this.noteChange(wordsIn(line), because.sideEffect(at, line));
  }

  private get(key: string): Value | undefined {
    return this.disk.entries.get(key);
  }

  private set(key: string, value: Value): void {
    this.run.heap.set(this.disk, key, value);
  }

  private resolve(name: string | undefined): string | undefined {
    const folder = textOf(this.get(FOLDER));
    if (name === undefined || (folder === undefined && !path.isAbsolute(name))) return undefined;
    return path.resolve(folder ?? '', name);
  }

  /** `before` is undefined when what the file held is unknown. */
  private write(file: string, before: readonly Value[] | undefined, texts: readonly Value[], call: Call): void {
    const pieces = texts.flatMap((one) =>
      one.kind === 'str' ? { ...one, site: { at: one.literal ?? call.node } } : [],
    );
    const isKnown = before && pieces.length === texts.length && before.length < LIMITS.loopIterations;
    const cause = causeOf(this.get(file)) ?? because.sideEffect(call.at, call.name);
    this.set(file, isKnown ? tuple([...before, ...pieces]) : unknown(cause));
  }

  private append(file: string, texts: readonly Value[], call: Call): Value {
    this.write(file, exactItems(this.get(file)), texts, call);
    // A file that no variable holds is closed at once.
    const isHeld = child(child(call.node, 'function'), 'object')?.type !== 'call';
    if (isHeld) this.set(UNCLOSED + file, unknown(because.unclosed(call.at)));
    return unknown(because.call(call.at, call.name));
  }

  private print(file: string, call: Call): void {
    const between = orElse(argument(call, Infinity, 'sep'), str(' '));
    const end = orElse(argument(call, Infinity, 'end'), str('\n'));
    const texts = call.args.map(printed);
    const isKnown = !texts.includes(undefined) && between.kind === 'str' && end.kind === 'str';
    this.append(file, [isKnown ? str(texts.join(between.text) + end.text) : NONE], call);
  }

  private openToWrite(file: string, mode: string, call: Call): Value {
    const isNew = !this.get(file) && !this.changeTo(fileNameOf(file)) && !this.setup.files.kindAt(file);
    const kept = isNew || this.get(file)?.kind === 'none' ? [] : exactItems(this.get(file));
    const handle = this.run.heap.make('object');
    const close: Builtin = (): undefined => {
      this.set(UNCLOSED + file, ABSENT);
    };
    const write: Builtin = (given) => this.append(file, [given.args[0] ?? NONE], given);
    const writelines: Builtin = (given) => this.append(file, exactItems(given.args[0]) ?? [NONE], given);
    this.write(file, mode.startsWith('a') ? kept : [], [], call);
    handle.methods = new Map(Object.entries({ write, writelines, close, flush: close, __exit__: close }));
    this.handles.set(handle, file);
    return tableValue(handle);
  }

  private mayChange(name: string, call: Call, receiver: Value | undefined): void {
    const cause = because.sideEffect(call.at, call.name);
    const given = [...call.args, receiver ?? NONE].flatMap(candidatesOf);
    const parts = given.flatMap((one) => (one.kind === 'list' ? everyItem(itemsIn(one)) : one));
    this.noteChange([...quotedWords(call.node), ...parts.flatMap((one) => wordsIn(textOf(one) ?? ''))], cause);
    // A module, as the `os` of `os.remove`, is no file.
    const isUnnamed = parts.some((part) => part.kind === 'unknown' && !(part === receiver && part.path));
    if (!isUnnamed || !FILE_FUNCTION.test(name)) return;
    this.set(UNNAMED, unknown(cause));
    this.noteChange([...this.disk.entries.keys()].filter((key) => path.isAbsolute(key)).map(fileNameOf), cause);
  }

  private changeTo(name: string): Value | undefined {
    const unnamed = this.get(UNNAMED);
    return this.get(CHANGED + name) ?? (unnamed && this.quoted().has(name) ? unnamed : undefined);
  }

  /** For files of these names, in any folder. */
  private noteChange(names: readonly string[], cause: Cause): void {
    for (const name of names) this.set(CHANGED + name, unknown(cause));
    for (const key of this.disk.entries.keys()) if (names.includes(fileNameOf(key))) this.set(key, unknown(cause));
  }
}
