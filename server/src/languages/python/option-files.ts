/** Opens option files as the script would find them. One that the script changes is unknown. */
import path from 'node:path';
import type { Setup } from '../../model/analysis';
import { because, type Cause } from '../../model/cause';
import { optionFileUse, type OptionFileUse } from '../../model/option-file-layer';
import { LIMITS } from '../../text/limits';
import { memoized } from '../../text/memo';
import { fileNameOf, textAt, type Location, type Source } from '../../text/source';
import { argument } from './evaluation/calls';
import type { Call } from './evaluation/run';
import { candidatesOf, causeOf, textOf, type Value } from './evaluation/values';

const CHANGES_FILES =
  /(?:^|\.)(?:write_text|write_bytes|unlink|remove|rename|replace|move|copy2?|copyfile|savetxt|system|symlink)$/;

/** These surely work on files, where a `copy` or `replace` may be a dict's or a text's. */
const FILE_FUNCTION = /^(?:os|shutil|subprocess)\.|(?:^|\.)(?:open|write_text|write_bytes|unlink)$/;

function wordsIn(text: string): string[] {
  return text.match(/[\w.+-]+/g) ?? [];
}

/** The words from which the script may build a file's name. To tell Ipopt of a file is not to write it. */
const quotedWords = memoized(
  ({ text }: Source) =>
    new Set((text.replace(/#.*|option_file_name.*/g, '').match(/"[^"\n]*"|'[^'\n]*'/g) ?? []).flatMap(wordsIn)),
);

export class OptionFiles {
  private folder: string | Cause | undefined;
  /** By file name, without its folder. */
  private readonly changed = new Map<string, Cause>();
  /** A change to a file whose name only a run can tell. */
  private unnamedChange: Cause | undefined;
  private readonly opened = new Map<string, OptionFileUse>();

  constructor(private readonly setup: Setup) {
    this.folder = setup.workingDirectory;
  }

  readonly open = (name: string): OptionFileUse | undefined => {
    const { folder, setup } = this;
    const file = typeof folder === 'string' ? path.resolve(folder, name) : path.isAbsolute(name) ? name : undefined;
    const doubt = this.changeTo(fileNameOf(name)) ?? (!file && typeof folder === 'object' ? folder : undefined);
    if (doubt) return { path: file ?? name, doubt };
    if (file === undefined) return undefined;
    const use =
      this.opened.get(file) ?? optionFileUse(file, setup.files.read(file, LIMITS.optionFileBytes), setup.catalogs);
    this.opened.set(file, use);
    return use;
  };

  exists(name: string): boolean {
    return typeof this.folder === 'string' && this.setup.files.kindAt(path.resolve(this.folder, name)) === 'file';
  }

  noteCall(call: Call, receiver: Value | undefined, isSure: boolean): void {
    const { name, at, args, node } = call;
    if (call.path === 'os.chdir') {
      const [to, { folder }] = [isSure ? textOf(args[0]) : undefined, this];
      this.folder = to !== undefined && typeof folder === 'string' ? path.resolve(folder, to) : because.folder(at);
    }
    const mode = /(?:^|\.)open$/.test(name) ? argument(call, receiver?.kind === 'str' ? 0 : 1, 'mode') : undefined;
    const runsProgram = call.path?.startsWith('subprocess.') === true;
    if (mode ? !(causeOf(mode) ?? /[wax+]/.test(textOf(mode) ?? '')) : !runsProgram && !CHANGES_FILES.test(name))
      return;
    const cause = because.sideEffect(at, name);
    const given = [...args, receiver].flatMap((value) => (value ? candidatesOf(value) : []));
    const parts = given.flatMap((one) => (one.kind === 'list' ? one.items : one));
    this.noteChange([textAt(node), ...parts.map(textOf)].join(' '), cause);
    // A module, as the `os` of `os.remove`, is no file.
    const isUnnamed = parts.some((part) => part.kind === 'unknown' && !(part === receiver && part.path));
    if (isUnnamed && FILE_FUNCTION.test(call.path ?? name)) this.unnamedChange = cause;
  }

  noteMagic(at: Location): void {
    const [line = ''] = textAt(at).trimStart().split('\n', 1);
    if (/^%cd\b/.test(line)) this.folder = because.folder(at);
    else if (/^%%(?:write)?file\b|>|\b(?:cp|mv|rm|ln|sed)\b/.test(line))
      this.noteChange(line, because.sideEffect(at, line));
  }

  private changeTo(name: string): Cause | undefined {
    const { unnamedChange: unnamed } = this;
    return this.changed.get(name) ?? (unnamed && quotedWords(unnamed.at.source).has(name) ? unnamed : undefined);
  }

  private noteChange(text: string, cause: Cause): void {
    for (const word of wordsIn(text)) this.changed.set(word, cause);
  }
}
