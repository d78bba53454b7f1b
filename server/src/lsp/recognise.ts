/** For the client, which must tell whether a file is ours before it starts a server for it. */
import { stockCatalog } from '../catalog/catalog';
import { NEWEST_SERIES, parseRelease } from '../catalog/release';
import { provesToBeOptionFile } from '../features/documents/unnamed';
import { Disk } from '../io/disk';

export function isIpopts(path: string, text: string): boolean {
  return provesToBeOptionFile({ path, text }, stockCatalog(parseRelease(NEWEST_SERIES) ?? ''), new Disk());
}
