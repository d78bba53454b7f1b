/** Measures the server beside VS Code's JSON server, taking turns in one run. docs/performance.md has the method. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { languageOf } from '../../server/src/model/languages';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { cachedTool, run } from '../tool-cache';
import { VSIX } from '../vscode/vsix';
import { measureActivation } from './activation';
import { measureCheck, measureLogs } from './commands';
import { caseData, jsonFile, jsonSchema, optionFile, pythonStudy, scriptWithData, study } from './inputs';
import { median, Session, timed, type Subject } from './session';
import { measureTyping } from './typing';

const PEER = 'vscode-langservers-extracted@4.10.0';
const ROUNDS = 31;
const REPEATS = 50;
const MB = 1e6;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ipopt-bench-'));

function ours(name: string, text: string): Subject {
  return {
    server: 'dist/server.js',
    file: path.join(folder, name),
    languageId: languageOf(name) ?? 'ipopt',
    text,
    line: 0,
  };
}

function peer(): Subject {
  const home = cachedTool(PEER, (target) =>
    run(`npm install --prefix . --ignore-scripts --loglevel=error ${PEER}`, target),
  );
  const server = path.join(home, 'node_modules/vscode-langservers-extracted/bin/vscode-json-language-server');
  const schema = path.join(folder, 'schema.json');
  fs.writeFileSync(schema, JSON.stringify(jsonSchema(300)));
  const settings = {
    json: { validate: { enable: true }, schemas: [{ fileMatch: ['*.json'], url: pathToFileURL(schema).href }] },
  };
  return { server, file: path.join(folder, 'options.json'), languageId: 'json', text: jsonFile(50), line: 1, settings };
}

/** Nothing is run to warm up, since a user's first minute counts too. */
async function repeated(action: () => Promise<unknown>): Promise<number> {
  const samples: number[] = [];
  for (let i = 0; i < REPEATS; i++) samples.push(await timed(action));
  return median(samples);
}

type Measures = Record<'start' | 'completion' | 'memory', number>;

async function measure(subject: Subject): Promise<Measures> {
  const spawned = performance.now();
  const session = new Session(subject);
  await session.initialize();
  await session.open();
  await session.diagnose();
  const start = performance.now() - spawned;
  await session.complete();
  const memory = session.memory('VmRSS');
  const completion = await repeated(() => session.complete());
  await session.stop();
  return { start, completion, memory };
}

/** The two servers take turns. Returns what puts one of our figures beside the peer's. */
async function compare(lacksItemDefaults: boolean): Promise<(name: keyof Measures, unit: string) => string> {
  const subjects = [ours('ipopt.opt', optionFile(50)), peer()].map((subject) => ({ ...subject, lacksItemDefaults }));
  const samples = subjects.map((): Measures[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, subject] of subjects.entries()) samples[i]?.push(await measure(subject));
  }
  return (name, unit) => {
    const [mine = NaN, theirs = NaN] = samples.map((all) => median(all.map((one) => one[name])));
    return `${mine.toFixed(1)} ${unit}, against ${theirs.toFixed(1)} ${unit}: ${(mine / theirs).toFixed(2)}`;
  };
}

/** The median over a few fresh servers, of what `action` returns, and the highest peak of memory. */
async function alone(
  subject: Subject,
  action: (session: Session) => Promise<number>,
): Promise<{ time: number; peak: number }> {
  const runs: { time: number; peak: number }[] = [];
  for (let i = 0; i < 5; i++) {
    const session = new Session(subject);
    await session.initialize();
    runs.push({ time: await action(session), peak: session.memory('VmHWM') });
    await session.stop();
  }
  return { time: median(runs.map(({ time }) => time)), peak: Math.max(...runs.map(({ peak }) => peak)) };
}

async function editing(subject: Subject, ask: 'diagnose' | 'resolve'): Promise<string> {
  const { time } = await alone(subject, async (session) => {
    await session.open();
    return repeated(() => session.type().then(() => session[ask]()));
  });
  return `${time.toFixed(1)} ms`;
}

function afterOpening(ask: 'diagnose' | 'resolve'): (session: Session) => Promise<number> {
  return (session) => timed(() => session.open().then(() => session[ask]()));
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { python: { type: 'string', multiple: true }, 'typing-only': { type: 'boolean' } },
    allowPositionals: true,
  });
  const generated = path.join(folder, 'generated.py');
  fs.writeFileSync(generated, pythonStudy(2000));
  console.table(await measureTyping([generated, ...(values.python ?? [])]));
  if (values['typing-only']) return;
  const beside = await compare(false);
  const besidePlain = await compare(true);
  const keystroke = await editing(ours('ipopt.opt', optionFile(100)), 'diagnose');
  const again = await editing(ours('study.m', study(500)), 'resolve');
  const inPython = await editing(ours('study.py', pythonStudy(500)), 'resolve');
  const unrelated = await alone(ours('case.m', caseData(1.5 * MB)), afterOpening('diagnose'));
  const small = await alone(ours('data.m', scriptWithData(1.2 * MB)), afterOpening('resolve'));
  const large = await alone(ours('data.m', scriptWithData(12 * MB)), afterOpening('resolve'));
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model ?? 'a processor'}, Node ${process.version}`);
  console.table({
    'Spawn to first diagnostics': beside('start', 'ms'),
    'Completion of all names': beside('completion', 'ms'),
    'The same, without itemDefaults': besidePlain('completion', 'ms'),
    'Resident memory': beside('memory', 'MiB'),
    'Keystroke to diagnostics, 100-line option file': keystroke,
    'Resolve again after an edit, 500-line script': again,
    'The same in Python': inPython,
    'Opening a 1.5 MB case file': `${unrelated.time.toFixed(0)} ms`,
    'A script with 12 MB of matrices': `${large.time.toFixed(0)} ms, ${large.peak.toFixed(0)} MiB; ${(large.time / small.time).toFixed(1)} times the time of 1.2 MB`,
    ...measureCheck(positionals[0]),
    ...measureLogs(folder),
    ...(await measureActivation(folder)),
    '.vsix': `${(fs.statSync(VSIX).size / 1000).toFixed(0)} KB`,
  });
}

void main().finally(() => fs.rmSync(folder, { recursive: true }));
