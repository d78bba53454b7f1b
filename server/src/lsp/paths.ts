import path from 'node:path';
import { URI } from 'vscode-uri';

/** A document that is not a file keeps its URI for a path. */
export function pathOf(uri: string): string {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : uri;
}

export function uriOf(file: string): string {
  return path.isAbsolute(file) ? URI.file(file).toString() : file;
}

export function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return path.isAbsolute(file) && relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
