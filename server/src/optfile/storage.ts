/** Ways of saving a file that Ipopt, which reads bytes, cannot cope with. Editors hide them from the text. */
import { encode, isUtf16, looksBinary, type SavedFile } from '../text/encoding';
import type { Source } from '../text/source';

export type StorageFault = 'byte-order-mark' | 'utf-16' | 'cr-line-ends' | 'binary';

const LONE_CR = /\r(?![\r\n])/;

function withLineFeeds(text: string): string {
  return text.replace(/\r+\n?/g, (run) => (run.endsWith('\n') ? run : '\n'.repeat(run.length)));
}

export function storageFaultOf({ text, saved }: Source): StorageFault | undefined {
  if (saved && isUtf16(saved) && !looksBinary(saved.text)) return 'utf-16';
  if (looksBinary(text)) return 'binary';
  if (saved?.hasByteOrderMark || text.startsWith('\ufeff')) return 'byte-order-mark';
  return [text, saved?.text ?? ''].some((version) => LONE_CR.test(version)) ? 'cr-line-ends' : undefined;
}

/** The text with its storage faults set aside. Every offset stays the same. */
export function asMeant(text: string): string {
  return withLineFeeds(text.replace(/^\ufeff/, ' '));
}

export function withoutStorageFaults(text: string): string {
  return withLineFeeds(text.replace(/^\ufeff+/, ''));
}

/** The bytes of `text` in a form that Ipopt reads. Latin-1 stays Latin-1, since it may spell a file name. */
export function encodeForIpopt(text: string, saved: SavedFile): Buffer {
  const encoding = saved.encoding === 'latin1' ? 'latin1' : 'utf8';
  return encode(withoutStorageFaults(text), { encoding, hasByteOrderMark: false });
}
