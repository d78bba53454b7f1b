/** Within server/src, a folder imports only from those before it. */
const LAYERS = [
  'text',
  'catalog',
  'optfile',
  'model',
  'hosts',
  'logs',
  'rules',
  'languages',
  'mentions',
  'features',
  'io',
  'lsp',
  'cli',
];
const FRONTS = LAYERS.slice(LAYERS.indexOf('io'));

const within = (folders) => `^server/src/(${folders.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const RUNTIME = { dependencyTypesNot: ['type-only'] };
const EVALUATOR = '^server/src/languages/[^/]+/evaluation/';

module.exports = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, i) =>
      forbid(`${layer}-imports-upwards`, { path: within([layer]) }, { path: within(LAYERS.slice(i + 1)) }),
    ),
    // Expressions call functions, whose statements hold expressions. Types may refer to each other freely.
    forbid('no-circle', { pathNot: EVALUATOR }, { circular: true, ...RUNTIME, viaOnly: RUNTIME }),
    forbid(
      'core-does-no-io',
      { path: '^server/', pathNot: within(FRONTS) },
      { path: '^(node:)?fs|vscode-languageserver/', ...RUNTIME },
    ),
    forbid(
      'server-runs-nothing',
      { path: '^server/' },
      { path: '^(node:)?(child_process|https?|http2|net|tls|dgram|dns|vscode)$' },
    ),
    forbid(
      'evaluator-knows-no-ipopt',
      { path: '^server/src/languages/[^/]+/(syntax|values|evaluation|builtins)/' },
      { path: [within(['catalog', 'optfile', 'hosts', 'rules']), '^server/src/languages/[^/]+/hosts/'] },
    ),
    forbid(
      'languages-stand-apart',
      { path: '^server/src/languages/([^/]+)/' },
      { path: '^server/src/languages/[^/]+/', pathNot: '^server/src/languages/$1/' },
    ),
    forbid(
      'languages-load-late',
      { path: '^(server|client)/', pathNot: '^server/src/languages/[^/]+/' },
      { path: '^server/src/languages/[^/]+/', dependencyTypesNot: ['dynamic-import'] },
    ),
    forbid(
      'client-asks-the-server',
      { path: '^client/' },
      { path: '^server/', pathNot: '/(protocol|recognise|languages)\\.ts$', ...RUNTIME },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['node', 'import', 'require', 'default'] },
  },
};
