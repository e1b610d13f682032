import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

function forbidImports(files, ...patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const extension = { regex: 'vscode-extension|^vscode$', message: 'Nothing imports the extension.' };

export default defineConfig(
  { ignores: ['**/dist/', '**/generated/', '.peers/', '.editor-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-new-func': 'error', 'no-eval': 'error', eqeqeq: 'error' },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  forbidImports(
    'packages/language/src/**',
    extension,
    { regex: '@sparkish/runtime|/runtime/src', message: 'The language never runs a query.' },
    { regex: '^node:', message: 'The language does no file or network I/O.' },
  ),
  forbidImports('packages/runtime/src/**', extension),
);
