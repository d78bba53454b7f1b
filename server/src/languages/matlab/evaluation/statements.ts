import { because, type Cause } from '../../../model/cause';
import type { Location } from '../../../text/source';
import type { Block, Branch, Statement, Try } from '../syntax/ast';
import { lift } from '../values/merge';
import { truthOf } from '../values/operators';
import { alternatives, logical, scalarOf, unknown, type Known, type Value } from '../values/value';
import { evaluate, evaluateList } from './expressions';
import { executeLoop } from './loops';
import { Raised, UNWOUND, type Exit, type Guard, type Run } from './run';

function isCaseOf(subject: Known, label: Known): boolean | undefined {
  if (subject.kind === 'text' || label.kind === 'text')
    return subject.kind === label.kind && 'text' in subject && 'text' in label && subject.text === label.text;
  const a = scalarOf(subject);
  const b = scalarOf(label);
  return a === undefined || b === undefined ? undefined : a === b;
}

function matchesCase(subject: Value, label: Value, giveUp: () => Value): boolean | undefined {
  const labels = label.kind === 'cell' ? label.items : [label];
  return truthOf(
    lift(
      [subject, ...labels],
      ([known, ...options]) => {
        const matches = options.map((option) => known && isCaseOf(known, option));
        return matches.includes(true) || !matches.includes(undefined) ? logical(matches.includes(true)) : undefined;
      },
      giveUp,
    ),
  );
}

function executeBranches(run: Run, statement: Statement & { kind: 'if' }): boolean {
  const { workspace } = run;
  let subject = statement.subject && evaluate(run, statement.subject);
  const decide = ({ test }: Branch): boolean | undefined => {
    const value = evaluate(run, test);
    if (!subject) return truthOf(value);
    const giveUp = (): Value => unknown(because.expression(run.locate(test)));
    const truth = matchesCase(subject, value, giveUp);
    // Later cases see only the candidates that this one lets through.
    if (truth === undefined && subject.kind === 'choice') {
      subject = { ...subject, candidates: alternatives(subject).filter((left) => !matchesCase(left, value, giveUp)) };
    }
    return truth;
  };
  const exits: Exit[] = [];
  let cause: Exit['cause'];
  let last = statement.otherwise;
  const follow = (body: Block): void => {
    if (cause && run.conditionally(cause, () => executeBlock(run, body)))
      exits.push({ state: workspace.snapshot(), cause });
  };
  for (const branch of statement.branches) {
    const truth = decide(branch);
    if (truth === false) continue;
    if (truth) {
      last = branch.body;
      break;
    }
    cause = because.condition(run.locate(statement.subject ?? branch.test));
    const before = workspace.snapshot();
    follow(branch.body);
    workspace.restore(before);
  }
  if (!cause) return executeBlock(run, last);
  follow(last);
  return run.resume(exits, cause);
}

/** A function that fails may have changed the globals first, or the variables of the function that it is nested in. */
function doubtSharedVariables({ frame: { workspace, program, definition } }: Run, cause: Cause): void {
  workspace.takeGlobalsFrom();
  if (definition && (definition.parent ?? program.functions.some(({ parent }) => parent === definition)))
    workspace.exposeAll(cause);
}

function executeTry(run: Run, statement: Try): boolean {
  const { workspace } = run;
  const cause = because.failure(run.locate(statement));
  const guard: Guard = { workspace, failures: [] };
  const { returns, loops } = run.frame;
  const earlyExits = (): number =>
    returns.length + (loops.at(-1)?.breaks.length ?? 0) + (loops.at(-1)?.continues.length ?? 0);
  const exitsBefore = earlyExits();
  const exits: Exit[] = [];
  const { reaches } = run;
  run.guards.push(guard);
  try {
    if (executeBlock(run, statement.body)) exits.push({ state: workspace.snapshot(), cause });
  } finally {
    run.guards.pop();
  }
  if (
    run.resume(
      guard.failures.map((state) => ({ state, cause })),
      cause,
    )
  ) {
    if (run.reaches !== reaches) doubtSharedVariables(run, cause);
    if (statement.errorName) workspace.set(statement.errorName, unknown(cause));
    const isSure = exits.length === 0 && earlyExits() === exitsBefore;
    const handle = (): boolean => executeBlock(run, statement.handler);
    if (isSure ? handle() : run.conditionally(cause, handle)) exits.push({ state: workspace.snapshot(), cause });
  }
  return run.resume(exits, cause);
}

/** The clean-up also runs on the paths that leave the body early. */
function executeProtected(run: Run, { body, cleanup }: Statement & { kind: 'unwind' }): boolean {
  const { workspace, returns, loops } = run.frame;
  const lists = [returns, loops.at(-1)?.breaks ?? [], loops.at(-1)?.continues ?? []];
  const counts = lists.map(({ length }) => length);
  const cleanUp = (): boolean => executeBlock(run, cleanup);
  const reachesEnd = run.unwinding(() => executeBlock(run, body), cleanUp);
  const end = workspace.snapshot();
  lists.forEach((exits, i) => {
    for (const { state, cause } of exits.splice(counts[i] ?? 0)) {
      workspace.restore(state);
      if (cleanUp()) exits.push({ state: workspace.snapshot(), cause });
    }
  });
  workspace.restore(end);
  return reachesEnd && cleanUp();
}

function execute(run: Run, statement: Statement): boolean {
  const { workspace, returns, loops } = run.frame;
  switch (statement.kind) {
    case 'expression':
      evaluateList(run, statement.expression, 0);
      return true;
    case 'if':
      return executeBranches(run, statement);
    case 'for':
    case 'while':
    case 'do':
      return executeLoop(run, statement);
    case 'try':
      return executeTry(run, statement);
    case 'unwind':
      return executeProtected(run, statement);
    case 'break':
      (loops.at(-1)?.breaks ?? returns).push(run.exit());
      return false;
    case 'continue':
      (loops.at(-1)?.continues ?? returns).push(run.exit());
      return false;
    case 'return':
      returns.push(run.exit());
      return false;
    case 'unread':
      workspace.exposeAll(because.unread(run.locate(statement)));
      return true;
    case 'global':
      run.reaches++;
      for (const name of statement.names) workspace.declareGlobal(name, because.shared(run.locate(statement), name));
      return true;
    case 'persistent':
      for (const name of statement.names) {
        workspace.persistents.add(name);
        workspace.set(name, unknown(because.shared(run.locate(statement), name)));
      }
      return true;
  }
}

/** False when no path reaches the block's end. */
export function executeBlock(run: Run, block: Block): boolean {
  const depth = run.depth++;
  try {
    for (const statement of block) {
      run.frame.statement = statement;
      run.charge(1);
      if (!execute(run, statement)) return false;
    }
    return true;
  } catch (error) {
    if (!(error instanceof Raised)) throw error;
    if (error !== UNWOUND) run.mayFail();
    return false;
  } finally {
    run.depth = depth;
  }
}

/** Runs a script's or a function's statements, and joins the paths that return. False when none does. */
export function executeBody(run: Run, body: Block, at: Location): boolean {
  const { returns } = run.frame;
  if (executeBlock(run, body)) returns.push(run.exit());
  return run.resume(returns, because.expression(at));
}
