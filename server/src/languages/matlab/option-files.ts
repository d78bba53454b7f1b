/** Opens option files as the running program would find them. */
import { optionFileUse, type OptionFileUse } from '../../model/option-file-layer';
import type { Catalogs } from '../../optfile/option-file';
import { LIMITS } from '../../text/limits';
import { keyOf, writtenSource, type Source, type Unreadable } from '../../text/source';
import type { Content } from './evaluation/environment';
import type { Run } from './evaluation/run';

export class OptionFiles {
  private readonly opened = new Map<string, OptionFileUse>();

  constructor(
    private readonly run: Run,
    private readonly catalogs: Catalogs,
  ) {}

  readonly open = (name: string): OptionFileUse | undefined => {
    const { fileSystem } = this.run;
    const file = fileSystem.resolve(name);
    const content = fileSystem.contentOf(name);
    const doubt =
      content.kind === 'unknown' ? content.cause : content.kind === 'written' ? content.unclosed : undefined;
    if (doubt) return { path: file ?? name, doubt };
    if (file === undefined) return undefined;
    const state = content.kind === 'written' ? content.pieces.map(({ text, at }) => [text, keyOf(at)]) : content;
    const key = JSON.stringify([file, state]);
    const use = this.opened.get(key) ?? optionFileUse(file, this.sourceOf(file, content), this.catalogs);
    this.opened.set(key, use);
    this.run.charge(use.file?.firstEntries.size ?? 0);
    return use;
  };

  private sourceOf(file: string, content: Content): Source | Unreadable | undefined {
    if (content.kind === 'disk') return this.run.fileSystem.disk.read(content.path, LIMITS.optionFileBytes);
    if (content.kind !== 'written') return undefined;
    const source = writtenSource(file, content.pieces);
    this.run.charge(source.text.length);
    return source;
  }
}
