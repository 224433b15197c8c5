import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

// The folders of lib/, lowest first. Each imports only from the rows before its own.
const LAYERS = [
  ['core'],
  ['openssl'],
  ['pool'],
  ['big-number'],
  ['protocol'],
  ['srp6'],
  ['parity', 'world'],
  ['cli'],
];
// The world entry must load without the addon, so its folders import no layer with big numbers.
const WITHOUT_ADDON = ['protocol', 'world'];
const WITH_ADDON = ['openssl', 'pool', 'big-number', 'srp6'];

const layerRules = LAYERS.flatMap((row, level) =>
  row.map((folder) => {
    const barred = LAYERS.slice(level)
      .flat()
      .filter((other) => other !== folder)
      .concat(WITHOUT_ADDON.includes(folder) ? WITH_ADDON : []);
    const paths = [
      '^openssl-bignumber',
      ...barred.map((other) => `\\.\\.\\x2f(lib\\x2f)?${other}($|\\x2f)`),
    ];
    const importer =
      ":matches(ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration, ImportExpression, CallExpression[callee.name='require'])";
    const selector = `${importer} > Literal[value=/${paths.join('|')}/]`;
    const message = `lib/${folder} may import only from the layers below it.`;
    return {
      files: [`lib/${folder}/**`],
      rules: { 'no-restricted-syntax': ['error', { selector, message }] },
    };
  }),
);

export default defineConfig(
  globalIgnores(['.cache', 'build', 'dist', 'out']),
  js.configs.recommended,
  ts.configs.strict,
  layerRules,
  {
    files: ['lib/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['from', 'concat', 'allocUnsafe', 'copyBytesFrom'].map((property) => ({
          object: 'Buffer',
          property,
          message: "It uses Node's shared pool. See lib/core/buffers.ts.",
        })),
      ],
    },
  },
  {
    files: ['{lib,examples,bench}/**/*.ts', 'scripts/**/*.mjs'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // tsc knows the globals.
      'no-undef': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['{lib,examples,bench}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['examples/**/*.test.js'],
    languageOptions: { sourceType: 'commonjs', globals: { test: 'readonly', expect: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['lib/**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['jest.config.mjs'], languageOptions: { globals: { process: 'readonly' } } },
  {
    files: ['test/**'],
    languageOptions: {
      globals: {
        AbortController: 'readonly',
        AbortSignal: 'readonly',
        Buffer: 'readonly',
        process: 'readonly',
      },
    },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
);
