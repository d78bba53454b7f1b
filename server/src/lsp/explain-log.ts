/** Answers `ipopt/explain`. It is loaded with the first such request. */
import path from 'node:path';
import { logPanelData, partsOf } from '../features/logs';
import { Disk } from '../io/disk';
import { LIMITS } from '../text/limits';
import type { Files } from '../text/source';
import type { Documents } from './documents';
import { pathOf, uriOf } from './paths';
import type { Requests } from './protocol';

type Request = Requests['ipopt/explain'];

/** Keeps one log, so that choosing another of its runs does not read it again. */
let latest = { file: '', disk: new Disk() };

/** From the disk, since an editor can lag behind a log that grows. */
function partsOnDisk(file: string): ReturnType<typeof partsOf> {
  if (file !== latest.file) latest = { file, disk: new Disk() };
  const source = latest.disk.read(file, LIMITS.logBytes) ?? { problem: 'does not exist' };
  return 'problem' in source ? source : partsOf(source);
}

/** An open notebook is read as the code in its cells, since that is what runs and what an edit goes into. */
function withOpenNotebooks({ files, notebooks }: Documents): Files {
  return {
    read: (file, maxBytes) => notebooks.codeOf(uriOf(file)) ?? files.read(file, maxBytes),
    kindAt: (file) => files.kindAt(file),
    list: (folder) => files.list(folder),
  };
}

export async function explainLog(
  documents: Documents,
  { log, parts: given, history, ...choice }: Request[0],
): Promise<Request[1]> {
  const file = pathOf(log ?? '');
  const parts = given ?? partsOnDisk(file);
  if ('problem' in parts) return parts;
  const context = await documents.contextFor(log, withOpenNotebooks(documents));
  return logPanelData(
    context,
    { path: path.isAbsolute(file) ? file : undefined, parts, history },
    choice,
    documents.uriOf,
  );
}
