import fs from 'node:fs';

const buffer = Buffer.allocUnsafeSlow(2 ** 16);

/**
 * What has reached standard input while the event loop was kept busy. The stream still delivers it, in its turn.
 * Empty where a read could block, as on Windows, and where nothing listens to the stream.
 */
export function peekAtInput(): string {
  const { stdin, platform } = process;
  if (platform === 'win32' || !stdin.readableFlowing || stdin.isTTY || fs.fstatSync(stdin.fd).isFile()) return '';
  let length: number;
  try {
    length = fs.readSync(stdin.fd, buffer);
  } catch {
    // Nothing waits. Any other failure is the stream's to meet.
    return '';
  }
  if (length > 0) stdin.push(Buffer.from(buffer.subarray(0, length)));
  return buffer.toString('latin1', 0, length);
}
