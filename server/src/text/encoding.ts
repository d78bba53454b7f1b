import { isUtf8 } from 'node:buffer';

type Encoding = 'utf8' | 'latin1' | 'utf16le' | 'utf16be';

export interface SavedFile {
  readonly bytes: Buffer;
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
  readonly text: string;
}

const BYTE_ORDER_MARKS: readonly (readonly [Encoding, Buffer])[] = [
  ['utf8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf16le', Buffer.of(0xff, 0xfe)],
  ['utf16be', Buffer.of(0xfe, 0xff)],
];

/** Bytes that are not UTF-8 are read as Latin-1, which gives every byte back unchanged on saving. */
export function decode(bytes: Buffer): SavedFile {
  const mark = BYTE_ORDER_MARKS.find(([, start]) => bytes.subarray(0, start.length).equals(start));
  const body = bytes.subarray(mark?.[1].length ?? 0);
  const claimed = mark?.[0] ?? unmarkedUtf16(bytes) ?? 'utf8';
  const saved = { bytes, hasByteOrderMark: mark !== undefined };
  if (claimed !== 'utf8') {
    const units = body.subarray(0, body.length & ~1);
    const text = (claimed === 'utf16be' ? Buffer.from(units).swap16() : units).toString('utf16le');
    return { ...saved, encoding: claimed, text };
  }
  const encoding = isUtf8(body) ? 'utf8' : 'latin1';
  return { ...saved, encoding, text: body.toString(encoding) };
}

/** Writes `text` the way `like` was saved. */
export function encode(text: string, like: Pick<SavedFile, 'encoding' | 'hasByteOrderMark'>): Buffer {
  const { encoding } = like;
  const mark = BYTE_ORDER_MARKS.find(([marked]) => marked === (encoding === 'latin1' ? 'utf8' : encoding));
  const body = encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, encoding);
  return like.hasByteOrderMark && mark ? Buffer.concat([mark[1], body]) : body;
}

export function isUtf16({ encoding }: SavedFile): boolean {
  return encoding === 'utf16le' || encoding === 'utf16be';
}

export function looksBinary(text: string): boolean {
  return text.includes('\0');
}

// Mostly ASCII text in UTF-16 has a zero in every other byte.
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const even = zerosAt(0);
  const odd = zerosAt(1);
  if (odd > sample.length / 3 && even === 0) return 'utf16le';
  return even > sample.length / 3 && odd === 0 ? 'utf16be' : undefined;
}
