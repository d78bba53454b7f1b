/** Writes the findings of a fixture for a person to read. */
import { lineAt, linesOf } from './fixture';

const visible = (text) =>
  text.replace(/(?! )[\p{C}\p{Z}]/gu, (one) => `<U+${one.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}>`);

function diff(before, after) {
  const [old, fresh] = [before.split('\n'), after.split('\n')];
  for (const [at, remove] of [
    [0, 'shift'],
    [-1, 'pop'],
  ]) {
    while (old.length > 0 && old.at(at) === fresh.at(at)) for (const lines of [old, fresh]) lines[remove]();
  }
  return [...old.map((line) => `    - ${visible(line)}`), ...fresh.map((line) => `    + ${visible(line)}`)];
}

function excerpt(at) {
  const before = linesOf(at.text.slice(0, at.start)).at(-1);
  const under = linesOf(at.text.slice(at.start, at.end));
  const carets = '^'.repeat(Math.max(1, visible(under[0]).length));
  return [
    `  | ${visible(linesOf(at.text)[lineAt(at) - 1])}`,
    `  | ${' '.repeat(visible(before).length)}${carets}${under.length > 1 ? ` to line ${lineAt(at) + under.length - 1}` : ''}`,
  ];
}

/** Another rule's finding gets one line: its own folder shows it in full. */
function show({ severity, code, message, faded, at, related, fixes }, rule) {
  const head = `${at.file}:${lineAt(at)} ${severity} ${code}${faded ? ' (faded)' : ''}: ${visible(message)}`;
  if (code !== rule) return [head];
  return [
    head,
    ...excerpt(at),
    ...related.map((other) => `  see ${other.at.file}:${lineAt(other.at)}: ${other.message}`),
    ...fixes.flatMap(({ title, safe, action, result }) => [
      `  ${safe ? 'safe' : 'unsafe'} fix: ${title}${action ? ` [${action}]` : ''}`,
      ...diff(at.text, result),
    ]),
  ];
}

export function render(cases, rule) {
  const blocks = cases.flatMap(({ title, findings, text, fixed }) => [
    ...(title ? [[`--- ${title}`]] : []),
    ...findings.map((found) => show(found, rule)),
    fixed === text ? ['Fix all changes nothing.'] : ['Fix all:', ...diff(text, fixed)],
  ]);
  return `${blocks.map((lines) => lines.map((line) => line.trimEnd()).join('\n')).join('\n\n')}\n`;
}
