/** The open notebooks. Their cells are open documents like any other, and are read together. */
import type { NotebookDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { joinCells } from '../text/notebook';
import type { Source } from '../text/source';
import type { EditorFiles } from './editor-files';
import { pathOf } from './paths';

export const NOTEBOOK_LANGUAGE = 'python';

export class Notebooks {
  private readonly joined = new WeakMap<object, Source>();

  constructor(
    readonly open: NotebookDocuments<TextDocument>,
    private readonly files: EditorFiles,
  ) {}

  /** The URI of the notebook that a cell is in. Any other URI comes back as it is. */
  ownerOf(uri: string): string {
    return this.open.findNotebookDocumentForCell(uri)?.uri ?? uri;
  }

  /** The same object for as long as the code is unchanged. */
  codeOf(uri: string): Source | undefined {
    const notebook = this.open.getNotebookDocument(uri);
    if (!notebook) return undefined;
    const cells = notebook.cells.map((cell) => {
      const document = this.open.getCellTextDocument(cell);
      return document?.languageId === NOTEBOOK_LANGUAGE ? this.files.sourceOf(document) : undefined;
    });
    const known = this.joined.get(notebook);
    const isSame =
      known?.cells?.length === cells.filter(Boolean).length &&
      known.cells.every(({ number, source }) => cells[number - 1] === source);
    const code = isSame ? known : joinCells(pathOf(uri), cells);
    this.joined.set(notebook, code);
    return code;
  }
}
