import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Within server/src, a folder imports only from those before it. */
const LAYERS = [
  'text',
  'catalog',
  'optfile',
  'logs',
  'model',
  'hosts',
  'rules',
  'languages',
  'features',
  'io',
  'lsp',
  'cli',
];
const FRONTS = LAYERS.slice(LAYERS.indexOf('io'));

function importRules(layer) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const barred = later;
  const patterns = [
    {
      regex: '^(node:)?(child_process|https?|http2|net|tls|dgram|dns)$',
      message: 'The server runs nothing and uses no network.',
    },
    { regex: '^vscode$', message: 'Only the client knows VS Code.' },
  ];
  if (barred.length > 0)
    patterns.push({ regex: `^(\\.\\./)+(${barred.join('|')})(/|$)`, message: `${layer}/ may not import from there.` });
  if (!FRONTS.includes(layer))
    patterns.push({ regex: '^((node:)?fs|vscode-languageserver/)', message: 'The core does no I/O.' });
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'max-lines': ['error', 300] },
  },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{client,server,scripts}/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  LAYERS.map(importRules),
  {
    files: ['client/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: 'server/src/(?!lsp/protocol$|lsp/recognise$|logs/mentions$|languages/matlab/mentions$)',
              allowTypeImports: true,
              message: 'The client knows no Ipopt rule. Ask the server.',
            },
          ],
        },
      ],
    },
  },
);
