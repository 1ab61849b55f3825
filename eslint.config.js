import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

const noInputOutput = { regex: '^(node:|electron$|better-sqlite3$)', message: 'This folder is free of I/O.' };
const forbid = (files, patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default ts.config(
  { ignores: ['.stryker', 'dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['app/**/*.ts', 'native/**/*.ts', 'main/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      'no-restricted-properties': [
        'error',
        { object: 'AbortSignal', property: 'any', message: 'Electron 25 lacks it. Use follow or firstOf.' },
      ],
    },
  },
  forbid(['app/**'], [noInputOutput]),
  forbid(
    ['renderer/**'],
    [
      noInputOutput,
      {
        regex: '^(\\.\\./)+app/(power|runs|engine|steps|slots|gate|limits|api)/(?!explain|changes)',
        allowTypeImports: true,
        message: 'The renderer judges nothing: import types only.',
      },
    ],
  ),
);
