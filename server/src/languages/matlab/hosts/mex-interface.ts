/** Ipopt's own MATLAB interface, where every host but CasADi ends. */
import type { Host } from '../../../model/host';
import { placesThatSet, severityFor, type Solve } from '../../../model/solve';
import { consoleLevel } from '../../../rules/scripts/console-level';
import { missingMultipliers } from '../../../rules/scripts/missing-multipliers';
import { locate } from '../../../text/source';
import type { Recorder } from '../recorder';
import type { Conversion, MatlabHost } from '../value-stack';
import { classOf, countOf } from '../values/value';

const INT_MIN = -(2 ** 31);

/** It takes char arrays and doubles. Of a vector it takes the first element, and it cuts a fraction off for an integer. */
const convert: Conversion = (value, option) => {
  if (value.kind === 'text') return { form: 'string', text: value.text };
  const [first] = value.kind === 'numeric' ? value.items : [];
  const className = classOf(value);
  if (first === undefined) return { form: 'refused' };
  if (className === 'logical') return { form: 'refused', meant: String(first === 1) };
  // A single has seven digits; those after them are noise.
  if (className !== 'double')
    return { form: 'refused', meant: String(className === 'single' ? Number(first.toPrecision(7)) : first) };
  const loss = countOf(value) > 1 ? 'first-element' : undefined;
  if (option?.type !== 'integer') return { form: 'real', value: first, loss };
  // A cast to int of anything that does not fit gives INT_MIN on x86.
  if (!(first > INT_MIN - 1 && first < -INT_MIN)) return { form: 'integer', value: INT_MIN, loss: 'wrapped' };
  return {
    form: 'integer',
    value: Math.trunc(first) + 0,
    loss: loss ?? (Number.isInteger(first) ? undefined : 'truncated'),
  };
};

export function throughMex(host: Host): MatlabHost {
  return { ...host, convert, numberTypes: { integer: 'a double', number: 'a double' } };
}

/** What the calling program gives the interface beside the options. */
export interface MexCall {
  /** Absent when it passes multipliers, or may. Otherwise completes "needs multipliers, and ...". */
  readonly noMultipliers?: string;
  /** How to change what the console shows. */
  readonly consoleAdvice: string;
}

export function checkMexCall(recorder: Recorder, solve: Solve, { noMultipliers, consoleAdvice }: MexCall): void {
  if (solve.reach === 'never') return;
  for (const { file } of solve.optionFiles) {
    const entry = file?.firstEntries.get('print_level');
    const message = `print_level in an option file does not change what MATLAB prints. ${consoleAdvice}`;
    if (file && entry) recorder.report(consoleLevel, { at: locate(file.source, entry.name), message });
  }
  if (noMultipliers === undefined || solve.kind !== 'call') return;
  for (const { at, reach } of placesThatSet(solve, 'warm_start_init_point', 'yes')) {
    const which = reach === 'surely' ? 'the solve' : 'any solve that gets it';
    const message = `warm_start_init_point yes needs multipliers, and ${noMultipliers}, so ${which} fails before its first step. Remove it.`;
    recorder.report(missingMultipliers, { at, severity: severityFor(reach), message });
  }
}
