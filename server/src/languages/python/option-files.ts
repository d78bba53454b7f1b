/** Opens option files as the script would find them. One that the script changes is unknown. */
import path from 'node:path';
import type { Setup } from '../../model/analysis';
import { because, type Cause } from '../../model/cause';
import { optionFileUse, type OptionFileUse } from '../../model/option-file-layer';
import { LIMITS } from '../../text/limits';
import { fileNameOf, textAt, type Location } from '../../text/source';
import { argument } from './evaluation/calls';
import type { Call } from './evaluation/run';
import { candidatesOf, causeOf, textOf, type Value } from './evaluation/values';

const CHANGES_FILES =
  /(?:^|\.)(?:write_text|write_bytes|unlink|remove|rename|replace|move|copy2?|copyfile|savetxt|system|symlink)$/;

export class OptionFiles {
  private folder: string | Cause | undefined;
  /** By file name, without its folder. */
  private readonly changed = new Map<string, Cause>();
  private readonly opened = new Map<string, OptionFileUse>();

  constructor(private readonly setup: Setup) {
    this.folder = setup.workingDirectory;
  }

  readonly open = (name: string): OptionFileUse | undefined => {
    const { folder, setup } = this;
    const file = typeof folder === 'string' ? path.resolve(folder, name) : path.isAbsolute(name) ? name : undefined;
    const doubt = this.changed.get(fileNameOf(name)) ?? (!file && typeof folder === 'object' ? folder : undefined);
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
    if (mode ? !(causeOf(mode) ?? /[wax+]/.test(textOf(mode) ?? '')) : !CHANGES_FILES.test(name)) return;
    const texts = [...args, receiver].flatMap((value) => (value ? candidatesOf(value).map(textOf) : []));
    this.noteChange([textAt(node), ...texts].join(' '), because.sideEffect(at, name));
  }

  noteMagic(at: Location): void {
    const [line = ''] = textAt(at).trimStart().split('\n', 1);
    if (/^%cd\b/.test(line)) this.folder = because.folder(at);
    else if (/^%%(?:write)?file\b|>|\b(?:cp|mv|rm|ln|sed)\b/.test(line))
      this.noteChange(line, because.sideEffect(at, line));
  }

  private noteChange(text: string, cause: Cause): void {
    for (const [word] of text.matchAll(/[\w.+-]+/g)) this.changed.set(word, cause);
  }
}
