import fs from 'node:fs';
import writeFileAtomic from 'write-file-atomic';

/** The file is replaced whole or not at all. It keeps its mode and owner, and a link to it stays a link. */
export function replaceFile(path: string, bytes: Buffer): void {
  // Renaming would get round a file's being read-only.
  fs.accessSync(path, fs.constants.W_OK);
  writeFileAtomic.sync(path, bytes);
}
