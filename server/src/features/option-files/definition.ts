import path from 'node:path';
import { spanOf } from '../../optfile/layout';
import type { OptionFile } from '../../optfile/option-file';
import { contains, type Files, type Location } from '../../text/source';

/** From `output_file` to its log, taking the run to be in the option file's folder. */
export function logAt({ source, firstEntries }: OptionFile, offset: number, files: Files): Location | undefined {
  const entry = firstEntries.get('output_file');
  if (!entry?.value || !contains(spanOf(entry), offset) || !path.isAbsolute(source.path)) return undefined;
  const log = path.resolve(path.dirname(source.path), entry.value.text);
  // Its start is known without reading it.
  return files.kindAt(log) === 'file' ? { source: { path: log, text: '' }, start: 0, end: 0 } : undefined;
}
