/** Reads the module from top to bottom, and then each function that it never calls. */
import { because } from '../../../model/cause';
import { once } from '../../../text/memo';
import { textAt, type Location, type Source } from '../../../text/source';
import { nameOf, nodesIn, type Node, type Program } from '../parser';
import { callFunction } from './functions';
import type { Table } from './heap';
import { instantiate } from './objects';
import type { Run, Way } from './run';
import { mayReplaceVariables, share } from './sharing';
import { block } from './statements';
import { allowAgain } from './trials';
import { unseenCall } from './unseen-code';
import { str, tableValue } from './values';

export interface Listener {
  onMagic(at: Location): void;
  /** At the end of the module, and of each function that is read on its own. */
  onEnd(): void;
  hasSolved(): boolean;
}

/** Beside those that a `def` gives. A string may name a function too, for `getattr`. */
function namesUsedIn({ parts }: Program): Set<string> {
  const names = new Set<string>();
  for (const { type, children } of parts.flatMap(({ root }) => nodesIn(root))) {
    for (const one of children)
      if (one.type === 'string_content' || (one.type === 'identifier' && type !== 'function_definition'))
        names.add(textAt(one));
  }
  return names;
}

function readUncalled(run: Run, program: Program, listener: Listener): void {
  const used = once(() => namesUsedIn(program));
  const isScript = listener.hasSolved();
  const isNamedElsewhere = (node: Node): boolean => used().has(nameOf(node));
  // In a script that solves, a call in dead code shows that a function is not meant to run.
  const isCalled = (node: Node): boolean => (isScript ? run.called.has(node) : run.called.get(node) === 'real');
  const uncalled = (): Node[] => [...run.functions.keys()].filter((node) => !isCalled(node));
  const selfOf = (type: Table, node: Node): Table => {
    let self = run.instances.get(type);
    self ??= run.under(because.uncalled(node, nameOf(node)), () => instantiate(run, type, unseenCall(node)));
    share(run, [tableValue(self)]);
    listener.onEnd();
    return self;
  };
  // Reading a function may define further ones.
  for (let due = uncalled(); due.length > 0; due = uncalled()) {
    const roots: [Node, Way][] = [];
    // A function that others call is better read through them.
    for (const node of due.toSorted((a, b) => Number(isNamedElsewhere(a)) - Number(isNamedElsewhere(b)))) {
      const { callable, owner } = run.functions.get(node) ?? {};
      const self =
        owner && !callable?.decorators.includes('staticmethod') ? tableValue(selfOf(owner, node)) : undefined;
      if (!callable || isCalled(node)) continue;
      const way = (): boolean => {
        share(run, [callFunction(run, { ...callable, self }, unseenCall(node))]);
        listener.onEnd();
        return true;
      };
      const { hostCalls } = run;
      // They may be called in any order, so each sees what the others may have changed.
      allowAgain(run, because.uncalled(node, nameOf(node)), way);
      run.called.set(node, 'real');
      if (run.hostCalls > hostCalls) roots.push([node, way]);
    }
    for (const [node, way] of roots) {
      // In a script that solves, a function that nothing mentions never runs.
      if (isScript && !isNamedElsewhere(node)) continue;
      run.firstOwnTable = run.heap.mark().tables;
      run.attempt(() => run.under(because.uncalled(node, nameOf(node)), way));
    }
  }
}

export function evaluateProgram(run: Run, script: Source, program: Program, listener: Listener): void {
  const scope = run.heap.make('scope');
  run.heap.set(scope, '__name__', str('__main__'));
  run.heap.set(scope, '__file__', str(script.path));
  for (const { root, magics } of program.parts) {
    for (const magic of magics) {
      listener.onMagic(magic);
      if (/^\s*%run\b/.test(textAt(magic))) mayReplaceVariables(run, scope, because.mayReplace(magic, '%run'));
    }
    block(run, { scope }, root);
  }
  listener.onEnd();
  run.firstOwnTable = Infinity;
  readUncalled(run, program, listener);
}
