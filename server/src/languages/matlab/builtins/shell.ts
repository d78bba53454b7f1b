/** Which files a shell command may change. The command is only read. */
import path from 'node:path';
import { because } from '../../../model/cause';
import { inert } from '../evaluation/calls';
import type { Builtin } from '../evaluation/hooks';
import { patternsOf } from '../values/patterns';
import { text } from '../values/value';
import { each, type Builtins } from './define';

const ONLY_READS =
  /^(?:cat|date|df|dir|du|echo|free|grep|head|hostname|ls|lscpu|md|mkdir|nproc|printf|ps|pwd|sleep|tail|type|uname|ver|wc|which|whoami|git (?:describe|diff|log|rev-parse|status))(?:\s|$)/;
const CHANGES_ITS_OPERANDS = /^(?:copy|cp|del|ln|move|mv|ren|rm|sed|tee|touch)\s/;
const REDIRECTION = /\d?>>?\s*([^\s<>]+)/g;

/** The names, with wildcards, that `cp a.opt b.opt && date > log` may change in any folder. */
function namesChangedBy(commands: string): string[] {
  return commands.split(/(?<!>)&|[;|\n]/).flatMap((part) => {
    const command = part.replace(/["']/g, '').trim();
    const redirected = [...command.matchAll(REDIRECTION)].map(([, name = '']) => name);
    if (command === '' || ONLY_READS.test(command)) return redirected;
    const isConfined = CHANGES_ITS_OPERANDS.test(command) && !/\s-\w*[raR]/.test(command);
    return isConfined ? [...redirected, ...command.split(/\s+/).slice(1)] : ['*'];
  });
}

const shell: Builtin = (call) => {
  const { run, at, name } = call;
  for (const changed of patternsOf(call.args[0]?.value ?? text('*')).flatMap(namesChangedBy)) {
    run.charge(1);
    const pattern = path.win32.basename(changed).replace(/[$%`[{].*|\?/g, '*');
    run.fileSystem.mayChange(`*/${pattern}`, because.sideEffect(at, name));
  }
  return inert(call);
};

export const SHELL: Builtins = each('system unix dos', () => shell);
