import { decode } from '../text/encoding';
import { describeTooLarge } from '../text/limits';
import type { Source, Unreadable } from '../text/source';
import { describeFailure } from './disk';

export async function readStandardInput(maxBytes: number): Promise<Source | Unreadable> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) return { problem: describeTooLarge(maxBytes) };
      chunks.push(chunk);
    }
  } catch (error) {
    return { problem: `cannot be read: ${describeFailure(error)}` };
  }
  const saved = decode(Buffer.concat(chunks));
  return { path: '', text: saved.text, saved };
}
