/** Reads a rule's fixture: its cases, and what their marks expect. */
const CASE = /^(?=(?:[#%!]|\/\/) --- )/m;
const TITLE = /^(?:[#%!]|\/\/) --- (.*)/m;
const MARK = /^(?:[#%!]|\/\/) ([v^]) ((?:error|warning|information|hint) .*)$/gm;
const SETTINGS = /^\/\/- settings\.json\n([^]*?)(?=^\/\/- |(?![^]))/m;

export const linesOf = (text) => text.split(/\r\n|\r|\n/);
export const lineAt = ({ text, start }) => linesOf(text.slice(0, start)).length;

function marksIn(file, text) {
  const lines = linesOf(text).map((line) => [...line.matchAll(MARK)][0]);
  return lines.flatMap((mark, index) => {
    if (!mark) return [];
    let target = index;
    while (lines[target]) target += mark[1] === '^' ? -1 : 1;
    return `${file}:${target + 1} ${mark[2]}`;
  });
}

export function casesIn(fixture, main) {
  let linesBefore = 0;
  return fixture.split(CASE).map((part) => {
    // Blank lines stand in for the marks and the earlier cases, so that line numbers are the fixture's.
    const text = '\n'.repeat(linesBefore) + part.replace(SETTINGS, '');
    linesBefore += linesOf(part).length - 1;
    const files = [main, ...text.split(/^\/\/- (.*)\n/m)];
    return {
      title: TITLE.exec(part)?.[1],
      content: text.replace(MARK, '').replace(TITLE, ''),
      settings: JSON.parse(SETTINGS.exec(part)?.[1] ?? '{}'),
      marks: files.flatMap((name, i) => (i % 2 === 0 ? marksIn(name, files[i + 1]) : [])),
    };
  });
}
