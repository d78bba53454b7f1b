/**
 * The protocol library ships as CommonJS, from which esbuild can leave nothing out, and loading all of it is a quarter
 * of the server's start. It is the TypeScript compiler's output, in a handful of forms, so they are turned back here.
 */
import fs from 'node:fs';
import type { Plugin } from 'esbuild';

const FILES = /[/\\]vscode-(?:jsonrpc|languageserver(?:-protocol|-types)?)[/\\]lib[/\\].*\.js$/;

const FORMS: readonly (readonly [compiled: RegExp, source: string])[] = [
  // The compiler's helpers and placeholders.
  [/^var __(?:createBinding|setModuleDefault|importStar|importDefault|exportStar) = [^]*?^\}.*;$/gm, ''],
  [/^Object\.defineProperty\(exports, "__esModule".*|^(?:exports\.\w+ = )+void 0;$/gm, ''],
  // A namespace, which can go if nothing uses it.
  [
    /^(export )?var (\w+);\s*(\(function \(\2\) \{$[^]*?)^\}\)\(\2 \|\| \((exports\.\2 = )?\2 = \{\}\)\);$/gm,
    '$1var $2 = /* @__PURE__ */ $3return $2;\n})({});\n$4$2;',
  ],
  [/\(exports\.\w+ = /g, '('],
  // Imports and exports. Node's own modules stay required.
  [/^(?:const|var) (\w+) = (?:__import\w+\()?require\(("(?:\.|vscode-)[^"]*")\)\)?;$/gm, 'import * as $1 from $2;'],
  [/__importStar\(/g, '('],
  [/^__exportStar\(require\((".*")\), exports\);$/gm, 'export * from $1;'],
  [/^Object\.defineProperty\(exports, "(\w+)", .* return ([\w.]+); \} \}\);$/gm, 'exports.$1 = $2;'],
  [/^exports\.(\w+) = (\w+);$/gm, 'export { $2 as $1 };'],
  [/^exports\.(\w+) = /gm, 'export { exports_$1 as $1 }; const exports_$1 = '],
  [/\bexports\.(?=\w)/g, 'exports_'],
];

export const protocolLibraryAsModules: Plugin = {
  name: 'protocol-library-as-modules',
  setup(build) {
    // A form that a new release adds would lose a name, and esbuild is silent about that in a library.
    build.initialOptions.logOverride = { 'import-is-undefined': 'error' };
    build.onLoad({ filter: FILES }, ({ path }) => ({
      contents: FORMS.reduce(
        (code, [compiled, source]) => code.replace(compiled, source),
        fs.readFileSync(path, 'utf8'),
      ),
    }));
  },
};
