/** Splits a log into runs, in one pass. Whatever it does not know is another program's output. */
import { looksBinary } from '../text/encoding';
import { describeTooLarge, LIMITS } from '../text/limits';
import type { Unreadable } from '../text/source';
import { firstMatchAmong } from './first-match';
import { LANDMARKS, STAGES, type Landmark, type Stage } from './landmarks';
import { EARLY_MESSAGES, RUN_MESSAGES, type MessageKind } from './messages';
import { OPTION_LISTS, parseListedOption } from './option-lists';
import { parseRow } from './rows';
import type { Message, Row, Run } from './run';

/** MadNLP imitates Ipopt's output. */
const OTHER_SOLVER: Landmark = { pattern: /This is MadNLP/ };

/** Lines of AMPL or Pyomo, CasADi, MATPOWER and JuMP. They may come before a run or after it. */
const DIFFERENTIATING_HOST: Landmark = {
  pattern: /Ipopt \d[\d.]+:(?! [\w.]+=)|nlp_(?:grad_f|jac_g) +\||MATPOWER Version|JuMP|Termination status +:/,
};

const knownLine = firstMatchAmong([
  OTHER_SOLVER,
  DIFFERENTIATING_HOST,
  ...LANDMARKS,
  ...Object.entries({ ...EARLY_MESSAGES, ...RUN_MESSAGES }).map(([kind, pattern]) => ({
    kind: kind as MessageKind,
    pattern,
  })),
]);

// eslint-disable-next-line no-control-regex -- NUL, backspace and a terminal's colour codes
const NOISE = /[\0\b]+|\x1b\[[\d;]*[a-zA-Z]/g;

function addMessage(messages: Message[], added: Message): void {
  const same = messages.find(({ kind, parts }) => kind === added.kind && parts[0] === added.parts[0]);
  if (same) Object.assign(same, { count: same.count + added.count, line: added.line });
  else if (messages.length < LIMITS.logMessages) messages.push(added);
}

/** A number can come twice around restoration, so only a larger drop is a new table. */
function restartsCount(row: Row, last: Row | undefined): boolean {
  return last !== undefined && (row.iter < last.iter - 1 || (row.iter === 0 && !row.restoration));
}

class Reader {
  readonly runs: Run[] = [];
  rowCount = 0;
  private stage: Stage = 'exit';
  private isInList = false;
  private isOtherSolver = false;
  private hostDifferentiates = false;
  private early: Message[] = [];

  /** The run that is under way. */
  private get run(): Run | undefined {
    return this.stage === 'exit' ? undefined : this.runs.at(-1);
  }

  read(text: string, line: number): void {
    const row = this.isOtherSolver ? undefined : parseRow(text, line);
    if (row) {
      if (restartsCount(row, this.run?.rows.at(-1))) this.stage = 'exit';
      this.enter('table', line).rows.push(row);
      this.rowCount++;
      return;
    }
    this.readKnown(text, line);
    if (this.isInList) this.readListed(text, line);
  }

  /** Hands over the warnings that no further line has claimed. */
  finish(): void {
    if (this.run) this.claimEarly(this.run);
    for (const run of this.runs) run.hostDifferentiates = this.hostDifferentiates;
  }

  private readKnown(text: string, line: number): void {
    const { entry, parts = [] } = knownLine(text) ?? {};
    if (!entry) return;
    if ('kind' in entry) {
      const messages = entry.kind in EARLY_MESSAGES || !this.run ? this.early : this.run.messages;
      addMessage(messages, { kind: entry.kind, parts, count: 1, line });
    } else if (entry === DIFFERENTIATING_HOST) {
      this.hostDifferentiates = true;
    } else if (entry === OTHER_SOLVER) {
      this.isOtherSolver = true;
      this.stage = 'exit';
    } else if (this.isOtherSolver && entry.stage !== 'version') {
      this.isOtherSolver = entry.stage !== 'exit';
    } else {
      this.isOtherSolver = false;
      const run = entry.stage ? this.enter(entry.stage, line) : this.run;
      if (!run) return;
      run.lastLine = line;
      entry.read?.(run, ...parts);
    }
  }

  private readListed(text: string, line: number): void {
    const list = OPTION_LISTS[this.stage];
    const { run } = this;
    const options = list && run?.[list.field];
    if (!options) return;
    const option = parseListedOption(list, text);
    if (option && options.length < LIMITS.logOptions) {
      options.push(option);
      run.lastLine = line;
    } else if (options.length > 0) this.isInList = false;
  }

  /** The run to which a line of this stage belongs. */
  private enter(stage: Stage, line: number): Run {
    let { run } = this;
    const goesOn = stage === this.stage ? stage === 'table' : STAGES.indexOf(stage) > STAGES.indexOf(this.stage);
    if (!run || !goesOn) {
      run = { line, lastLine: line, tolerances: new Map(), rows: [], final: {}, messages: [] };
      this.runs.push(run);
    }
    if (this.early.length > 0) this.claimEarly(run);
    run.lastLine = line;
    // Of a run with a bad option file, only the exception's message is still to come.
    this.stage = stage === 'bad-file' ? 'throw' : stage;
    this.isInList = stage in OPTION_LISTS;
    return run;
  }

  private claimEarly(run: Run): void {
    for (const message of this.early) addMessage(run.messages, message);
    this.early = [];
  }
}

function limitPassed({ rowCount, runs }: Reader, line: number): string | undefined {
  if (line > LIMITS.lines) return `lines than the limit of ${LIMITS.lines}`;
  if (rowCount > LIMITS.logRows) return `rows than the limit of ${LIMITS.logRows}`;
  return runs.length > LIMITS.logRuns ? `runs than the limit of ${LIMITS.logRuns}` : undefined;
}

/** A problem completes "The file ...". Text without a run gives an empty list. */
export function readLog(text: string): readonly Run[] | Unreadable {
  if (text.length > LIMITS.logBytes) return { problem: describeTooLarge(LIMITS.logBytes) };
  const reader = new Reader();
  const hasNoise = ['\0', '\b', '\x1b'].some((char) => text.includes(char));
  // An editor ends a line at a lone CR too.
  const next = (char: string, from: number): number => (text.indexOf(char, from) + 1 || text.length + 1) - 1;
  for (let start = 0, line = 1, cr = -1, lf = -1; start < text.length; line++) {
    if (cr < start) cr = next('\r', start);
    if (lf < start) lf = next('\n', start);
    const end = Math.min(cr, lf);
    // Ipopt's lines are short, so a long one is other output with at most one of them at its end.
    const content = text.slice(Math.max(start, end - LIMITS.logLineChars), end);
    if (content) reader.read(hasNoise ? content.replace(NOISE, '') : content, line);
    const limit = limitPassed(reader, line);
    if (limit) return { problem: `has more ${limit}` };
    start = (lf === end + 1 ? lf : end) + 1;
  }
  reader.finish();
  return reader.runs;
}

/** Completes "The file ...", for text in which `readLog` found no run. */
export function describeNoRun(text: string): string {
  if (looksBinary(text)) return 'is binary, and holds no Ipopt run';
  return 'holds no Ipopt run. Ipopt prints its result from print_level 3 and its iterations from 5 (under MATPOWER, from verbose 1 and 2)';
}
