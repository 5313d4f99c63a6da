import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';
import layout from './scripts/lint/layout.cjs';

const HOST_GLOBALS = ['Office', 'OfficeExtension', 'Excel', 'CustomFunctions', 'SpreadsheetApp', 'google'];

export default typescript.config(
  { ignores: ['dist/', 'coverage/', '.cache/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { ignores: ['src/**'], languageOptions: { globals: { ...globals.node } } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { ignores: ['test/**'], plugins: { sarma: { rules: { layout } } }, rules: { 'sarma/layout': 'error' } },
  {
    files: ['src/**', 'functions/**', 'taskpane/**'],
    rules: {
      'no-restricted-imports': ['error', { paths: builtinModules, patterns: ['node:*', '@univerjs/*'] }],
      'no-restricted-globals': ['error', ...HOST_GLOBALS.map((name) => ({ name, message: 'Only hosts/ may know a host.' }))],
    },
  },
  {
    // Only the σARMA code knows a process. The rest of the core sees members.
    files: ['src/*/**'],
    ignores: ['src/arima/**', 'src/search/**', 'src/members/arima-*'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: ['**/arima/process'] }] },
  },
  {
    // The core has the language's own globals and no others: nothing of Node's, the DOM's or a host's.
    files: ['src/**'],
    languageOptions: { parserOptions: { lib: ['es2020'] } },
    rules: { 'no-undef': ['error', { typeof: true }], 'no-restricted-globals': ['error', 'globalThis'] },
  },
);
