/** Reads the module from top to bottom, and then each function that it never calls. */
import { because } from '../../../model/cause';
import { textAt, type Location, type Source } from '../../../text/source';
import { nameOf, type Node, type Program } from '../parser';
import { callFunction } from './calls';
import type { Table } from './heap';
import { allowFor, seemsRelevant } from './loops';
import { instantiate } from './objects';
import type { Run, Way } from './run';
import { mayReplaceVariables, share } from './sharing';
import { block } from './statements';
import { unseenCall } from './unseen-code';
import { str, tableValue } from './values';

export interface Listener {
  onMagic(at: Location): void;
  /** At the end of the module, and of each function that is read on its own. */
  onEnd(): void;
  hasSolved(): boolean;
}

function countWords({ text }: Source): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [word] of text.matchAll(/\w+/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

function readUncalled(run: Run, script: Source, listener: Listener): void {
  const [words, isScript] = [countWords(script), listener.hasSolved()];
  const isNamedElsewhere = (node: Node): boolean => (words.get(nameOf(node)) ?? 0) > 1;
  const uncalled = (): Node[] => [...run.functions.keys()].filter((node) => !run.timesEntered.has(node));
  const selfOf = (type: Table, node: Node): Table => {
    let self = run.instances.get(type);
    self ??= run.under(because.uncalled(node, nameOf(node)), () => instantiate(run, type, unseenCall(node)));
    share(run, tableValue(self));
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
      if (!callable || run.timesEntered.has(node)) continue;
      const way = (): boolean => {
        share(run, callFunction(run, { ...callable, self }, unseenCall(node)));
        listener.onEnd();
        return true;
      };
      const { calls } = run;
      // They may be called in any order, so each sees what the others may have changed.
      allowFor(run, because.uncalled(node, nameOf(node)), way);
      run.timesEntered.set(node, 0);
      if (run.calls > calls + 1 || seemsRelevant(node)) roots.push([node, way]);
    }
    for (const [node, way] of roots) {
      // In a script that solves, a function that nothing mentions never runs.
      if (isScript && !isNamedElsewhere(node)) continue;
      run.firstOwnTable = run.heap.mark().tables;
      run.attempt(() => run.under(because.uncalled(node, nameOf(node)), way));
    }
  }
}

export function evaluateProgram(run: Run, script: Source, { parts }: Program, listener: Listener): void {
  const scope = run.heap.make('scope');
  run.heap.set(scope, '__name__', str('__main__'));
  run.heap.set(scope, '__file__', str(script.path));
  for (const { root, magics } of parts) {
    for (const magic of magics) {
      listener.onMagic(magic);
      if (/^\s*%run\b/.test(textAt(magic))) mayReplaceVariables(run, scope, because.mayReplace(magic, '%run'));
    }
    block(run, { scope }, root);
  }
  listener.onEnd();
  run.firstOwnTable = Infinity;
  readUncalled(run, script, listener);
}
