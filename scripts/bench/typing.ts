/** From an edit of a long Python file to the next hover or completion, beside Pyright. */
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { RECORDS } from '../../server/src/catalog/records';
import { rangeOf } from '../../server/src/text/source';
import { cachedTool, run } from '../tool-cache';
import { median, Session, timed, type Subject } from './session';

const PEER = 'pyright@1.1.414';
/** Between an answer and the next edit. The longer ones let the edit arrive amid a server's work in the background. */
const GAPS_MS = [0, 50, 100, 150, 210, 250, 300, 400];
const ROUNDS = 5;

/** Within the first quoted name of an option that is given a value. */
function placeIn(file: string, text: string): Subject['position'] {
  const keys = text.matchAll(/^[^#\n]*?['"](?:ipopt\.)?(\w+)['"](?:\] *=|:) *\S/dgm);
  const [start] = [...keys].find(([, name = '']) => RECORDS.has(name))?.indices?.[1] ?? [];
  if (start === undefined) throw new Error(`${file} sets no option by a quoted name.`);
  return rangeOf({ path: file, text }, { start, end: start + 1 }).end;
}

async function afterEdits(subject: Subject, ask: (session: Session) => Promise<void>): Promise<number[]> {
  const session = new Session(subject);
  await session.initialize();
  await session.open();
  await ask(session);
  const samples: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const gap of GAPS_MS) {
      samples.push(await timed(() => session.type().then(() => ask(session))));
      await setTimeout(gap);
    }
  }
  await session.stop();
  return samples;
}

function summary(samples: readonly number[]): string {
  const high = samples.toSorted((a, b) => a - b)[Math.floor(0.9 * samples.length)] ?? NaN;
  return `${median(samples).toFixed(1)} ms (${high.toFixed(0)})`;
}

export async function measureTyping(files: readonly string[]): Promise<Record<string, string>> {
  const home = cachedTool(PEER, (target) =>
    run(`npm install --prefix . --ignore-scripts --loglevel=error ${PEER}`, target),
  );
  const rows: Record<string, string> = {};
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8');
    const lines = text.split('\n');
    const line = lines.findIndex((one, i) => i >= lines.length / 2 && one.trim() === '');
    const position = placeIn(file, text);
    const ours = { server: 'dist/server.js', file: path.resolve(file), languageId: 'python', text, line, position };
    const peer = { ...ours, server: path.join(home, 'node_modules/pyright/langserver.index.js') };
    for (const ask of ['hover', 'complete'] as const) {
      const mine = await afterEdits({ ...ours, isPushed: true }, (session) => session[ask]());
      // Pyright checks nothing and has nothing to say within the string, which is the least that it can be asked.
      const theirs = await afterEdits({ ...peer, isAtRest: true }, (session) => session[ask]());
      rows[`Edit to ${ask}, ${path.basename(file)}, ${lines.length} lines`] =
        `${summary(mine)}, against ${summary(theirs)}`;
    }
  }
  return rows;
}
