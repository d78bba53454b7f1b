#!/usr/bin/env node
import { version } from '../../../package.json';
import { describeFailure } from '../io/disk';
import { writeOutput } from '../io/standard-output';
import { printable } from '../text/wording';
import { parseCommandLine, type Invocation } from './arguments';
import { check } from './check';
import { describe } from './describe';
import { HELP } from './help';
import { jsonLine } from './json-pieces';
import { render } from './lines';
import { EXIT, type Outcome } from './outcome';
import { resolve } from './resolve';
import { UsageError } from './usage-error';

const COMMANDS: Readonly<Record<Invocation['command'], (invocation: Invocation) => Outcome | Promise<Outcome>>> = {
  check,
  resolve,
  describe,
  rule: async (invocation) => (await import('./rule')).rule(invocation),
  explain: async (invocation) => (await import('./explain')).explain(invocation),
};

function complain(message: string): void {
  process.stderr.write(`ipopt-options: ${printable(message)}\n`);
}

async function print(pieces: Iterable<string | Buffer>): Promise<void> {
  try {
    for (const piece of pieces) await writeOutput(piece);
  } catch (error) {
    complain(`The output cannot be written: ${describeFailure(error)}.`);
    process.exitCode = EXIT.unusable;
  }
}

async function main(args: string[]): Promise<void> {
  const request = parseCommandLine(args);
  if (request.command === 'help' || request.command === 'version') {
    await print([request.command === 'help' ? HELP : `${version}\n`]);
  } else if (request.command === 'lsp') {
    await import('../lsp/main');
  } else {
    const { exitCode, json, isCompact, lines, mended, complaints = [] } = await COMMANDS[request.command](request);
    process.exitCode = exitCode;
    complaints.forEach(complain);
    if (isCompact && request.format === 'json') return print(jsonLine(json));
    const report =
      request.format === 'json' ? `${JSON.stringify(json, null, 2)}\n` : render(lines(), request.isTerminal);
    if (mended) process.stderr.write(report);
    await print([mended ?? report]);
  }
}

// With nowhere left to complain, the exit code must still be right.
process.stderr.on('error', () => undefined);

main(process.argv.slice(2)).catch((error: unknown) => {
  const message = error instanceof Error ? error.message : String(error);
  complain(error instanceof UsageError ? message : `internal error: ${message}`);
  process.exitCode = EXIT.unusable;
});
