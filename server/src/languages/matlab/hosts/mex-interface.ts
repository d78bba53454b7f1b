/** Ipopt's own MATLAB interface, where every host but CasADi ends. */
import path from 'node:path';
import { because } from '../../../model/cause';
import type { Host } from '../../../model/host';
import type { Solve } from '../../../model/solve';
import { missingFolder } from '../../../rules/syntax/missing-folder';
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

/** Ipopt writes its `output_file`, but makes no folder for it. */
export function openLog(recorder: Recorder, { stack, call, kind, reach }: Solve): void {
  const { fileSystem } = recorder.run;
  const name = stack.valueOf('output_file');
  if (kind !== 'call' || reach === 'never' || typeof name !== 'string' || name === '') return;
  const cause = because.sideEffect(call.at, call.name);
  const folder = path.win32.dirname(name);
  const [given] = stack.candidatesOf('output_file');
  const [site] = given?.layer.role === 'user' ? given.sites : [];
  const isMissing =
    fileSystem.workingDirectory !== undefined &&
    !path.win32.isAbsolute(name) &&
    fileSystem.kindOf(folder) === 'missing';
  if (site && isMissing) recorder.report(missingFolder, { at: site.value ?? site.at, folder });
  fileSystem.write(name, { kind: 'unknown', cause }, cause);
}
