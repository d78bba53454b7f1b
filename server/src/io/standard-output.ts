import fs from 'node:fs';
import { codeOf } from './disk';

const ignore = (): void => undefined;

/** Rejects unless all of the text was written, or a reader such as `head` closed the pipe early. */
export async function writeOutput(text: string | Buffer): Promise<void> {
  const { stdout } = process;
  // For a file, Node's stream takes a short write for a whole one.
  if (fs.fstatSync(stdout.fd).isFile()) {
    fs.writeFileSync(stdout.fd, text);
    return;
  }
  await new Promise<void>((resolve, reject) => {
    const settle = (error?: Error | null): void => (error && codeOf(error) !== 'EPIPE' ? reject(error) : resolve());
    // The callback hears of a failure too, but an event with no listener would end the process.
    stdout.off('error', ignore).on('error', ignore).write(text, settle);
  });
}
