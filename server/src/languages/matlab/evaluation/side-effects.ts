/** What code that we cannot read may do to the files that it is told of. */
import { because } from '../../../model/cause';
import { patternOf, patternsOf } from '../values/patterns';
import { scalarOf, type Value } from '../values/value';
import type { Call } from './hooks';

const FILE_NAME = /^[^\n]{0,300}\.[A-Za-z]\w{0,7}$/;

/** The call may write to the file that `name` names, with text that we do not know. */
export function mayRewrite({ run, at, name: caller }: Call, name: Value): void {
  const cause = because.sideEffect(at, caller);
  for (const pattern of patternsOf(name)) {
    run.charge(run.fileSystem.environment.files.size / 8);
    if (pattern.includes('*')) run.fileSystem.mayChange(pattern, cause);
    else run.fileSystem.write(pattern, { kind: 'unknown', cause }, cause);
  }
}

const WRITES_FILES = /\b(?:fopen|copyfile|movefile|delete|writelines|system)\b/;
const OPTION_FILE_NAME = /[\w-]*\.op[t\d](?=['"])/g;

/** For a class, whose methods are not followed: they may write the option files that its code names. */
export function mayRewriteFilesNamedIn(call: Call, code: string): void {
  call.run.charge(code.length / 1000);
  if (!WRITES_FILES.test(code)) return;
  for (const name of new Set(code.match(OPTION_FILE_NAME))) mayRewrite(call, { kind: 'text', text: `*${name}` });
}

/** As `dlmwrite('a.txt', x)` or `report(fid)` would. */
export function mayRewriteArguments(call: Call): void {
  for (const { value } of call.args) {
    const id = scalarOf(value);
    const name = patternOf(value);
    if (FILE_NAME.test(name) && !name.endsWith('.m')) mayRewrite(call, value);
    if (id === undefined) continue;
    for (const [file] of call.run.fileSystem.openFiles(id)) mayRewrite(call, { kind: 'text', text: file });
  }
}

const CHANGES_FOLDER = /(?:^|[;,\n])\s*(?:cd|chdir)\b/;
const CHANGES_FILES = /(?:^|[;,=\n])\s*(?:!|(?:copyfile|movefile|delete|rmdir|system|unix|dos)\b)/;

/** For code that only a run can supply. */
export function assumeHarmless({ run, at, name }: Call): void {
  run.assume(`the code that only a run can give to ${name} leaves the working directory and the files alone`, at);
}

/** For text that is only partly known, though that shows what kind of code it is: eval(['cd ' folder]). */
export function mayActAsWritten(call: Call, pattern: string): void {
  const { run, at, name } = call;
  const changesFolder = CHANGES_FOLDER.test(pattern);
  const changesFiles = CHANGES_FILES.test(pattern);
  if (changesFolder) run.fileSystem.change({ folder: because.folder(at) });
  if (changesFiles) run.fileSystem.mayChange('*', because.sideEffect(at, name));
  if (!changesFolder && !changesFiles) assumeHarmless(call);
}
