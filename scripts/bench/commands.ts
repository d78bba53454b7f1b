/** Times `ipopt-options check` and `explain`, from spawn to exit. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { formatExponential } from '../../server/src/text/c-numbers';
import { median } from './session';

const EXAMPLE = fs.readFileSync('examples/run/ipopt.out', 'utf8');
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** The example, with a table of that many rows. */
function longLog(rows: number): string {
  const start = EXAMPLE.indexOf('iter    objective');
  const header = EXAMPLE.slice(start, EXAMPLE.indexOf('\n', start) + 1);
  const table = Array.from({ length: rows }, (_, i) => {
    const error = (phase: number): string => formatExponential(10 ** (2 - (8 * i) / rows + Math.sin(i * phase)), 2);
    const objective = formatExponential(1 + 100 / (i + 1), 7);
    const figures = `${objective} ${error(1)} ${error(2)}  -1.7 ${error(3)}    -  1.00e+00 5.00e-01h  2`;
    return `${i % 10 === 0 ? header : ''}${String(i).padStart(4)}${i % 5000 > 4500 ? 'r' : ' '} ${figures}\n`;
  });
  return EXAMPLE.slice(0, start) + table.join('') + EXAMPLE.slice(EXAMPLE.indexOf('\nNumber of Iterations'));
}

function command(...args: string[]): { time: number; text: string } {
  const runs = Array.from({ length: 5 }, () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, 'dist/cli.js', ...args], {
      env: {},
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== 0) throw new Error(stderr);
    return { time: performance.now() - start, peak: Number(stderr) / 1024 };
  });
  const time = median(runs.map((run) => run.time));
  return { time, text: `${time.toFixed(0)} ms, ${Math.max(...runs.map(({ peak }) => peak)).toFixed(0)} MiB` };
}

/** `library` is a folder of real scripts, which the project does not hold. */
export function measureCheck(library: string | undefined): Record<string, string> {
  return library === undefined ? {} : { [`Checking ${library}`]: command('check', library).text };
}

export function measureLogs(folder: string): Record<string, string> {
  const long = path.join(folder, 'long.out');
  const short = path.join(folder, 'short.out');
  const sweep = path.join(folder, 'sweep');
  fs.writeFileSync(long, longLog(200_000));
  fs.writeFileSync(short, longLog(20_000));
  fs.mkdirSync(sweep);
  // Without its list, each run is held against the option file.
  fs.copyFileSync('examples/run/ipopt.opt', path.join(sweep, 'ipopt.opt'));
  for (let i = 0; i < 1000; i++)
    fs.writeFileSync(path.join(sweep, `${i}.out`), EXAMPLE.slice(EXAMPLE.indexOf('This is')));
  const { time, text } = command('explain', long);
  return {
    'Explaining a log of 200,000 rows': `${text}; ${(time / command('explain', short).time).toFixed(1)} times the time of 20,000`,
    'The same, as JSON': command('explain', long, '--format', 'json').text,
    'Explaining a folder of 1,000 small logs': command('explain', sweep).text,
  };
}
