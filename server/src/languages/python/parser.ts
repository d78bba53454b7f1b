/** Parses with tree-sitter. Its tree is copied into plain objects and freed at once. */
import type { Parser, TreeCursor } from 'web-tree-sitter';
import type { Finding } from '../../model/finding';
import { checkpoint, isInterrupted } from '../../text/interruption';
import { LIMITS } from '../../text/limits';
import { locate, textAt, type Location, type Source } from '../../text/source';
import { withoutMagics } from './magics';
import { wasmFile } from './wasm-files';

/** With the types and field names of tree-sitter's Python grammar. */
export interface Node extends Location {
  readonly type: string;
  readonly field: string | null;
  readonly children: Node[];
}

export interface Program {
  /** One for a script, and one for each cell of a notebook, with the magics that were left out of it. */
  readonly parts: { readonly root: Node; readonly magics: readonly Location[] }[];
  /** What is not valid Python. */
  readonly broken: Location[];
  readonly limits: Finding[];
}

// Each question to the cursor is a call into WebAssembly, so none is asked needlessly.
const LEAVES = new Set(['identifier', 'integer', 'float', 'string_start', 'string_content', 'string_end']);
const TRIVIA = new Set(['comment', 'line_continuation', '(', ')', '[', ']', '{', '}', ',', '.', ':', '=']);
const TOO_DEEP = `Brackets or blocks nest more than ${LIMITS.nesting} deep, so what is inside is unknown.`;

let loading: Promise<void> | undefined;
let parser: Parser | undefined;

export function loadParser(): Promise<void> {
  return (loading ??= import('web-tree-sitter').then(async ({ Language, Parser }) => {
    await Parser.init({ locateFile: () => wasmFile('web-tree-sitter') });
    parser = new Parser().setLanguage(await Language.load(wasmFile('tree-sitter-python')));
  }));
}

export function child(node: Node | undefined, field: string): Node | undefined {
  return node?.children.find((one) => one.field === field);
}

export function nameOf(node: Node | undefined): string {
  const name = node?.type === 'identifier' ? node : child(node, 'name');
  return name ? textAt(name) : '';
}

/** The node and all within it. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const inner of node.children) nodes.push(inner);
  return nodes;
}

function copy(
  cursor: TreeCursor,
  type: string,
  part: Location,
  program: Program,
  depth: number,
  isInSum: boolean,
): Node {
  const field = cursor.currentFieldName;
  const start = part.start + cursor.startIndex;
  const end = part.start + cursor.endIndex;
  const node: Node = { source: part.source, start, end, type, field, children: [] };
  if (type === 'block') checkpoint();
  if (type === 'ERROR') program.broken.push(node);
  if (LEAVES.has(type) || !cursor.gotoFirstChild()) return node;
  // A bracket or a block takes about two levels of the tree. So does each pair of terms in a long sum, which is no fault.
  const isTooDeep = depth > 2 * LIMITS.nesting;
  if (isTooDeep && !isInSum) program.limits.push({ at: node, message: TOO_DEEP });
  for (let more = !isTooDeep; more; more = cursor.gotoNextSibling()) {
    // Of the punctuation, only operators have a field.
    const inner = cursor.nodeType;
    if (!TRIVIA.has(inner) && (LEAVES.has(inner) || cursor.nodeIsNamed || cursor.currentFieldId))
      node.children.push(copy(cursor, inner, part, program, depth + 1, isInSum || type === 'binary_operator'));
  }
  cursor.gotoParent();
  return isTooDeep ? { ...node, type: 'ERROR' } : node;
}

/** The top-level statements of the last parse, by their text. An edit leaves most of them as they were. */
let lastStatements = new Map<string, Node>();

function moved(node: Node, source: Source, shift: number): Node {
  const { start, end, type, field } = node;
  const children = node.children.map((one) => moved(one, source, shift));
  return { source, start: start + shift, end: end + shift, type, field, children };
}

/** Copies the root, but takes from the last parse each statement that it can, which is far cheaper. */
function copyRoot(cursor: TreeCursor, code: string, part: Location, program: Program, kept: Map<string, Node>): Node {
  const { source, start: offset } = part;
  if (cursor.currentNode.hasError) return copy(cursor, cursor.nodeType, part, program, 0, false);
  const start = offset + cursor.startIndex;
  const end = offset + cursor.endIndex;
  const root: Node = { source, start, end, type: cursor.nodeType, field: null, children: [] };
  for (let more = cursor.gotoFirstChild(); more; more = cursor.gotoNextSibling()) {
    const type = cursor.nodeType;
    const from = cursor.startIndex;
    const limits = program.limits.length;
    if (TRIVIA.has(type) || !cursor.nodeIsNamed) continue;
    const text = code.slice(from, cursor.endIndex);
    const last = lastStatements.get(text);
    const node = last ? moved(last, source, offset + from - last.start) : copy(cursor, type, part, program, 1, false);
    if (program.limits.length === limits) kept.set(text, node);
    root.children.push(node);
  }
  return root;
}

export function parse(source: Source): Program {
  if (!parser) throw new Error('The Python parser is not loaded.');
  const program: Program = { parts: [], broken: [], limits: [] };
  const statements = new Map<string, Node>();
  // Recovery from errors can take far longer than the size of the text suggests. A busy machine must not count.
  const started = process.cpuUsage();
  const deadline = performance.now() + LIMITS.parseMs;
  const progressCallback = (): boolean =>
    isInterrupted() || (performance.now() > deadline && process.cpuUsage(started).user > 1000 * LIMITS.parseMs);
  for (const span of source.cells ?? [{ start: 0, end: source.text.length }]) {
    const part = locate(source, span);
    const isTooLong = span.end > LIMITS.pythonChars;
    const { code, magics } = source.cells && !isTooLong ? withoutMagics(part) : { code: source.text, magics: [] };
    // Python takes a lone CR for a line end.
    const tree =
      isTooLong || progressCallback()
        ? null
        : parser.parse(code.replace(/\r(?!\n)/g, '\n'), null, { progressCallback });
    if (!tree) {
      parser.reset();
      checkpoint();
      const cause = isTooLong ? `is longer than ${LIMITS.pythonChars} characters` : 'takes too long to parse';
      program.limits.push({
        at: { ...part, end: part.start },
        message: `The code ${cause}, so nothing from here on is resolved.`,
      });
      break;
    }
    const cursor = tree.walk();
    try {
      program.parts.push({ root: copyRoot(cursor, code, part, program, statements), magics });
    } finally {
      cursor.delete();
      tree.delete();
    }
  }
  lastStatements = statements;
  return program;
}
