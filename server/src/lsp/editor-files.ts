/** The open documents laid over the disk. */
import path from 'node:path';
import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { needsSavedBytes } from '../features/documents';
import { Disk } from '../io/disk';
import { LIMITS, sizeProblem } from '../text/limits';
import { memoized } from '../text/memo';
import { isSamePath } from '../text/paths';
import type { Files, FolderEntry, Source, Unreadable } from '../text/source';
import { pathOf } from './paths';

export const pathOfDocument = memoized(({ uri }: TextDocument) => pathOf(uri));

export class EditorFiles implements Files {
  readonly disk = new Disk();
  /** Told of each file that was found on disk, or is open. */
  onRead: (file: string) => void = () => undefined;
  private readonly sources = new WeakMap<TextDocument, Source>();

  constructor(private readonly open: TextDocuments<TextDocument>) {}

  read(file: string, maxBytes: number): Source | Unreadable | undefined {
    const own = this.documentAt(file);
    const onDisk = this.disk.read(file, maxBytes);
    if (own ?? onDisk) this.onRead(file);
    // Where one file is open under two names, the editor with unsaved changes counts.
    const editors = [own ?? [], onDisk ? this.documentsLinkedTo(file) : []].flat();
    const savedText = onDisk && 'text' in onDisk ? onDisk.text : undefined;
    const document = editors.find((editor) => editor.getText() !== savedText) ?? own;
    if (!document) return onDisk;
    const problem = sizeProblem(document.getText(), maxBytes);
    if (problem) return { problem };
    return document === own ? this.sourceOf(document) : { ...this.sourceOf(document), path: file };
  }

  kindAt(file: string): 'file' | 'folder' | undefined {
    return this.documentAt(file) ? 'file' : this.disk.kindAt(file);
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    return this.disk.list(folder);
  }

  documentAt(file: string): TextDocument | undefined {
    return this.open.all().find((document) => isSamePath(pathOfDocument(document), file));
  }

  /** The same object for as long as the document is unchanged. */
  sourceOf(document: TextDocument): Source {
    const file = pathOfDocument(document);
    this.onRead(file);
    const isOnDisk = needsSavedBytes(file, document.languageId) && path.isAbsolute(file);
    const onDisk = isOnDisk ? this.disk.read(file, LIMITS.optionFileBytes) : undefined;
    const saved = onDisk && 'saved' in onDisk ? onDisk.saved : undefined;
    const known = this.sources.get(document);
    if (known?.text === document.getText() && known.saved === saved) return known;
    const source = { path: file, text: document.getText(), saved };
    this.sources.set(document, source);
    return source;
  }

  /** The editors that show this file under another name. */
  private documentsLinkedTo(file: string): TextDocument[] {
    const real = this.disk.realPathOf(file);
    return this.open.all().filter((document) => {
      const other = pathOfDocument(document);
      return other !== file && path.isAbsolute(other) && this.disk.realPathOf(other) === real;
    });
  }
}
