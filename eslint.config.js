import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript-eslint';
import { layersRule } from './scripts/lib/layers-rule.js';

const STORE = resolve(import.meta.dirname, 'src/landmarks');
const STORE_INTERFACE = ['index.js', 'store.js', 'store-reader.js', 'key.js'];

/** Keeps other code from depending on how the landmark store holds its records. */
const storeInternalsRule = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({ source: node }) {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const file = relative(STORE, resolve(dirname(context.filename), node.value));
      if (file.startsWith('..') || STORE_INTERFACE.includes(file)) return;
      context.report({ node, message: `${file} is internal to src/landmarks/. Use LandmarkReader or LandmarkStore.` });
    },
  }),
};

export default defineConfig(
  { ignores: ['dist', '.scratch'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { cairn: { rules: { layers: layersRule, 'store-internals': storeInternalsRule } } },
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'cairn/layers': 'error',
      'no-console': ['error', { allow: ['warn', 'error'] }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  { files: ['src/**/*.ts'], ignores: ['src/landmarks/**'], rules: { 'cairn/store-internals': 'error' } },
  {
    files: ['src/{core,geo,formats,tiles}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'DOMParser'] },
  },
);
