/** Starts an evaluation, of a script or of a function whose caller we cannot see. */
import { because } from '../../../model/cause';
import { locate } from '../../../text/source';
import type { FunctionDefinition, Program } from '../syntax/ast';
import { number, unknown } from '../values/value';
import { callDefinition } from './functions';
import { OutOfSteps, Raised, type Run } from './run';
import { executeBody } from './statements';
import type { Workspace } from './workspace';

/** Runs `action` as code of `program` would, and stops quietly where the program or our budget does. */
export function enter(run: Run, program: Program, action: () => void): void {
  const workspace = run.newWorkspace();
  const { environment } = run.fileSystem;
  workspace.inheritsVariables = true;
  try {
    run.within({ program, workspace, nargin: number(0) }, action);
  } catch (error) {
    if (!(error instanceof Raised || error instanceof OutOfSteps)) throw error;
  }
  run.fileSystem.environment = environment;
}

/** `inspect` sees the variables as the script or function leaves them. */
export function evaluateOnItsOwn(
  run: Run,
  program: Program,
  definition: FunctionDefinition | undefined,
  inspect: (workspace: Workspace) => void,
): void {
  enter(run, program, () => {
    if (!definition) {
      if (executeBody(run, program.body, run.locate({ start: 0, end: 0 }))) inspect(run.workspace);
      return;
    }
    const args = definition.parameters.map((parameter) => ({
      value: unknown(because.caller(locate(program.source, parameter), parameter.name)),
      spread: true,
    }));
    const nargout = unknown(because.caller(locate(program.source, definition.name), 'nargout'));
    callDefinition(run, program, definition, { args, open: args[0]?.value, nargout }, inspect);
  });
}
