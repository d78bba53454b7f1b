import fs from 'node:fs';
import path from 'node:path';

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  // Only root may give a file away, but a member of its group can keep the group.
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, gid);
      return;
    } catch {
      continue;
    }
  }
}

/**
 * The file is replaced whole or not at all. It keeps its mode and owner, and a link to it stays a link.
 * The library write-file-atomic takes a short write, as on a full disk, for a whole one.
 */
export function replaceFile(file: string, bytes: Buffer): void {
  const target = fs.realpathSync(file);
  // Renaming would get round a file's being read-only.
  fs.accessSync(target, fs.constants.W_OK);
  const stats = fs.statSync(target);
  const draft = path.join(path.dirname(target), `.ipopt-options-${process.pid}-${Date.now()}`);
  const descriptor = fs.openSync(draft, 'wx', stats.mode);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      keepOwner(descriptor, stats);
      if (fs.fstatSync(descriptor).mode !== stats.mode) fs.fchmodSync(descriptor, stats.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
