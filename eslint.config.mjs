import { readdirSync } from 'node:fs';
import { URL } from 'node:url';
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

// The folders of lib/parity/, lowest first. The files beside them are its entry points.
const KIT_LAYERS = [
  ['vocabulary'],
  ['ports'],
  ['cases'],
  ['checking'],
  ['functions', 'login'],
  ['class'],
  ['report'],
];
const KIT_ENTRY_POINTS = readdirSync(new URL('lib/parity', import.meta.url))
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.slice(0, -'.ts'.length));

/** Bars the files in lib/`folder` from importing the folders and files that are named in `barred`. */
function layerRule(folder, barred, ...otherPaths) {
  const paths = [
    '^openssl-bignumber',
    ...barred.map((other) => `\\.\\.\\x2f(lib\\x2f)?${other}($|\\x2f|\\.js)`),
    ...otherPaths,
  ];
  const importer =
    ":matches(ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration, ImportExpression, CallExpression[callee.name='require'])";
  const selector = `${importer} > Literal[value=/${paths.join('|')}/]`;
  const message = `lib/${folder} may import only from the layers below it.`;
  return {
    files: [`lib/${folder}/**`],
    rules: { 'no-restricted-syntax': ['error', { selector, message }] },
  };
}

/** The other folders in the same row as this one, and those in the rows after it. */
const notBelow = (layers, folder) =>
  layers
    .slice(layers.findIndex((row) => row.includes(folder)))
    .flat()
    .filter((other) => other !== folder);

const layerRules = [
  ...LAYERS.flat().map((folder) =>
    layerRule(folder, [
      ...notBelow(LAYERS, folder),
      ...(WITHOUT_ADDON.includes(folder) ? WITH_ADDON : []),
    ]),
  ),
  // These replace the rule of lib/parity, so they repeat it. A path of only dots is the index.
  ...KIT_LAYERS.flat().map((folder) =>
    layerRule(
      `parity/${folder}`,
      [
        'parity',
        ...notBelow(LAYERS, 'parity'),
        ...notBelow(KIT_LAYERS, folder),
        ...KIT_ENTRY_POINTS,
      ],
      '^[.\\x2f]+$',
    ),
  ),
];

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
    files: ['{examples,test/examples/ports,test/data/drivers}/**/*.js'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: { Buffer: 'readonly', test: 'readonly', expect: 'readonly' },
    },
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      // A template names the arguments that its user will need.
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
  {
    files: ['lib/**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['jest.config.mjs'], languageOptions: { globals: { process: 'readonly' } } },
  {
    files: ['test/**'],
    // Released drivers follow the rules of the examples that they are copies of.
    ignores: ['test/data/drivers/**'],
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
