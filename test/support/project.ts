/** A project in memory, and the few helpers that touch the core's API. */
import path from 'node:path';
import { createContext } from '../../server/src/features/context';
import { analyseScript } from '../../server/src/features/scripts/analyse';
import { fixAll } from '../../server/src/features/fix-all';
import { resolutionOf } from '../../server/src/features/scripts/resolution';
import { parseConfig } from '../../server/src/features/config';
import { MATLAB } from '../../server/src/languages/matlab';
import { PYTHON } from '../../server/src/languages/python';
import { loadParser } from '../../server/src/languages/python/parser';
import { openStandalone } from '../../server/src/features/documents/option-file';
import { codeDocument } from '../../server/src/features/documents/code';
import { scriptDocument } from '../../server/src/features/documents/script';
import { isEvaluated, languageOf } from '../../server/src/model/languages';
import { checkOptionFile, checkScript } from '../../server/src/rules/checking/check';
import { RULE_CODES } from '../../server/src/rules/index';
import { applyEdits } from '../../server/src/text/edits';
import { decode } from '../../server/src/text/encoding';
import { filesInMemory } from '../../server/src/text/memory-files';
import { textAt } from '../../server/src/text/source';

export { RULE_CODES };

const ROOT = path.resolve('/project');
export const IPOPT = "mpopt = mpoption('opf.ac.solver', 'IPOPT');\n";
export const SOLVE = "\nrunopf('case9', mpopt);\n";

const CURSOR = '$0';

await loadParser();

/** A line "//- name" starts a further file, and $0 marks the cursor. Bytes stand for a file on disk. */
function project(name, content, settings) {
  const saved = Buffer.isBuffer(content) ? decode(content) : undefined;
  const [first, ...others] = saved ? [saved.text] : content.split(/^\/\/- (.*)\n/m);
  const source = { path: path.join(ROOT, name), text: first.replace(CURSOR, ''), saved };
  const sources = new Map([[source.path, source]]);
  for (let i = 0; i < others.length; i += 2) {
    sources.set(path.join(ROOT, others[i]), { path: path.join(ROOT, others[i]), text: others[i + 1] });
  }
  const context = {
    ...createContext(parseConfig(settings).config, filesInMemory(sources), ROOT),
    language: name.endsWith('.py') ? PYTHON : MATLAB,
  };
  return { source, context, cursor: first.indexOf(CURSOR) };
}

function placeOf({ source, start, end }) {
  return { file: path.relative(ROOT, source.path).replaceAll(path.sep, '/'), text: source.text, start, end };
}

function plain({ severity, code, message, faded, at, related = [], fixes }) {
  return {
    severity,
    code,
    message,
    faded,
    at: placeOf(at),
    related: related.map((other) => ({ message: other.message, at: placeOf(other.at) })),
    fixes: fixes.map(({ title, safe, action, edits }) => ({
      title,
      safe: Boolean(safe),
      action: action && Object.values(action).join(' '),
      result: applyEdits(at.source.text, edits),
    })),
  };
}

function checked(source, check) {
  const diagnostics = check(source);
  return {
    diagnostics,
    /** Each diagnostic as "severity code: the text under it". */
    problems: diagnostics.map(({ severity, code, at }) => `${severity} ${code}: ${textAt(at)}`),
    messages: diagnostics.map(({ message }) => message).join('\n'),
    /** The diagnostics as plain data, which stays the same when the core's types change. */
    findings: () => diagnostics.map(plain),
    fixedBy: (fix) => applyEdits(source.text, fix.edits),
    fixAll: () => fixAll(source, check).text,
  };
}

export function optionFile(content, settings = {}, name = 'ipopt.opt') {
  const { source, context, cursor } = project(name, content, settings);
  const open = (current) => openStandalone(context, current);
  const file = open(source);
  const stored = Object.fromEntries([...file.reading.stored].map(([key, { value }]) => [key, value]));
  const check = (current) => checkOptionFile(open(current), context.config.levels);
  return { source, file, cursor, stored, loads: !file.reading.refused, ...checked(source, check) };
}

export function script(content, settings = {}, name = 'main.m') {
  const { source, context, cursor } = project(name, content, settings);
  const analysis = analyseScript(context, source);
  const resolution = resolutionOf(analysis, (file) => path.basename(file));
  const check = (current) =>
    checkScript(current === source ? analysis : analyseScript(context, current), context.config.levels);
  const { solves } = resolution;
  return {
    source,
    context,
    cursor,
    analysis,
    resolution,
    solves,
    options: solves.at(-1)?.options,
    ...checked(source, check),
  };
}

/** Code of any language as a user meets it: with its mentions, and its evaluator if it has one. */
export function code(content, settings = {}, name = 'main.cpp') {
  const { source, context, cursor } = project(name, content, settings);
  const id = languageOf(name);
  const open = (current) => (isEvaluated(id) ? scriptDocument(context, current) : codeDocument(context, current, id));
  return { source, cursor, document: open(source), ...checked(source, (current) => open(current).findings()) };
}

export const python = (content, settings = {}) => script(content, settings, 'main.py');

/** A known value as it is, and an unknown one as "?" followed by its candidates. */
export function shown(option) {
  return option && (option.known ? option.value : `?${option.candidates?.toSorted().join('|') ?? ''}`);
}
