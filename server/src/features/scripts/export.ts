/** One solve as text to paste elsewhere. */
import { splitPrefix, type Catalog } from '../../catalog/catalog';
import { judge } from '../../catalog/judge';
import { fileNameOf } from '../../text/source';
import { printable, lineInFile } from '../../text/wording';
import { MARKDOWN } from '../markup';
import type { ExportFormat, OptionView, Resolution, SolveView, ValueView } from '../views';

/** "ipopt.opts, study.m:4", or "MATPOWER default; study.m:2 may change it" */
export function describeOrigin({ layerTitle, otherwiseFrom, file, cell, line }: ValueView): string {
  if (file === undefined) return layerTitle;
  const place = lineInFile(fileNameOf(file), cell, line ?? 1);
  return otherwiseFrom ? `${otherwiseFrom}; ${place} may change it` : `${layerTitle}, ${place}`;
}

/** Without what only serves the wording. */
export function solveJson(solve: SolveView): SolveView {
  const plain = <T extends ValueView>(view: T): T => ({ ...view, otherwiseFrom: undefined });
  const table = (views: SolveView['options']): SolveView['options'] =>
    Object.fromEntries(
      Object.entries(views).map(([name, view]) => [name, { ...plain(view), overridden: view.overridden.map(plain) }]),
    );
  return { ...solve, options: table(solve.options), removed: table(solve.removed) };
}

function heading({ script, programs }: Resolution, { label }: SolveView): string {
  return `${fileNameOf(script)}, ${label.replace('Line', 'line')} (${programs.join(', ')})`;
}

/** Why a line cannot stand in an option file, if it cannot. */
function obstacle(catalog: Catalog, name: string, view: OptionView): string | undefined {
  if (!view.known) return view.reason;
  if (name === 'option_file_name') return 'It does nothing inside a file.';
  const option = catalog.get(splitPrefix(name).name);
  if (!option || view.refused || !/^[\w.]+$/.test(name)) return 'Ipopt refuses it.';
  const { fault, loss } = judge(option, { form: 'token', text: view.display });
  return fault || loss || /["'`\p{Cc}]|[;,]$|^[=:]/u.test(view.display) ? 'It cannot be written in a file.' : undefined;
}

function asOptionFile(catalog: Catalog, resolution: Resolution, solve: SolveView): string {
  const comment = (text: string): string => `# ${printable(text).replaceAll('ipopt-', 'ipopt ')}`;
  const options = Object.entries(solve.options);
  const width = options.reduce((most, [name]) => Math.max(most, name.length), 0);
  const lines = options.map(([name, view]) => {
    const why = obstacle(catalog, name, view);
    if (why !== undefined) return comment(`${name} ${view.display}: ${why}`);
    return `${name.padEnd(width)} ${/^[\w.+/-]+$/.test(view.display) ? view.display : `"${view.display}"`}`;
  });
  return [
    `# ipopt-version: ${resolution.assumed.ipoptVersion}`,
    comment(heading(resolution, solve)),
    ...lines,
    '',
  ].join('\n');
}

function asMarkdown(resolution: Resolution, solve: SolveView): string {
  // A table is cut into cells before code spans are read, so a bar needs its escape even inside one.
  const code = (text: string): string => (/[|\\]/.test(text) ? MARKDOWN.text(text) : MARKDOWN.code(text));
  const rows = Object.entries(solve.options).map(([name, view]) => {
    const beaten = view.overridden.map(
      (other) => `~~${code(other.display)}~~ (${MARKDOWN.text(describeOrigin(other))})`,
    );
    const value = [code(view.display), MARKDOWN.text(view.reason ?? '')].join(' ').trim();
    return `| ${[code(name), value, MARKDOWN.text(describeOrigin(view)), beaten.join(', ')].join(' | ')} |`;
  });
  const notices = solve.notices.flatMap(({ text }) => [MARKDOWN.text(text), '']);
  return [
    MARKDOWN.bold(MARKDOWN.text(heading(resolution, solve))),
    '',
    ...notices,
    '| Option | Value | Set by | Beats |',
    '|---|---|---|---|',
    ...rows,
    '',
  ].join('\n');
}

export function exportSolve(catalog: Catalog, resolution: Resolution, solve: SolveView, format: ExportFormat): string {
  if (format === 'json')
    return `${JSON.stringify({ script: resolution.script, assumed: resolution.assumed, ...solveJson(solve) }, null, 2)}\n`;
  return format === 'markdown' ? asMarkdown(resolution, solve) : asOptionFile(catalog, resolution, solve);
}
