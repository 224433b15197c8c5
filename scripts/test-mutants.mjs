// Mutation testing: Stryker puts small bugs into lib/, and lists those that no test notices.
// The arguments choose from SUBJECTS, by default all. Options, such as --incremental, go to Stryker.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, npm, ROOT, run } from './commands.mjs';

// The last version of Stryker that runs on Node 20.
const VERSION = '9.6.1';
const FOLDER = join(CACHE, 'mutants');

// Tests that cover several folders of lib/.
const SHARED_TESTS = ['caller-changes', 'reuse', 'secret-copies'];

/**
 * For each subject: the files to mutate, then the tests that should notice. Keep the lists short,
 * because every mutant has to load all the tests of its subject.
 */
const SUBJECTS = {
  srp6: [
    'lib/srp6/*.ts',
    'srp6/*',
    'protocol/*',
    'core/byte-input',
    'compatibility/releases',
    ...SHARED_TESTS,
  ],
  world: ['lib/world/*.ts', 'world/*', ...SHARED_TESTS],
  protocol: ['lib/protocol/*.ts', 'protocol/*', 'srp6/*', 'world/*', ...SHARED_TESTS],
  core: [
    'lib/core/**/*.ts',
    'core/**/*',
    'big-number/{against-openssl,bytes,server-class,text,toolbox}',
    'openssl/quirks',
    'pool/mod-exp',
    ...SHARED_TESTS,
  ],
  'big-number': [
    'lib/big-number/*.ts',
    'big-number/*',
    'core/{arguments,byte-input,limits}',
    'pool/mod-exp',
    ...SHARED_TESTS,
  ],
  pool: [
    'lib/pool/*.ts',
    'pool/{mod-exp,primes,scheduling}',
    'big-number/toolbox',
    'srp6/load',
    'reuse',
    'caller-changes',
  ],
  comparison: ['lib/parity/checking/{comparison,validators}.ts', 'parity/checking/comparison'],
};

const args = process.argv.slice(2);
const options = args.filter((arg) => arg.startsWith('-'));
const names = args.filter((arg) => !options.includes(arg));
if (names.some((name) => !Object.hasOwn(SUBJECTS, name)))
  throw new Error(`The subjects are ${Object.keys(SUBJECTS).join(', ')}.`);

mkdirSync(FOLDER, { recursive: true });
const packages = ['core', 'jest-runner'].map((name) => `@stryker-mutator/${name}@${VERSION}`);
npm(['install', `--prefix=${FOLDER}`, '--ignore-scripts', '--no-audit', '--no-fund', ...packages]);
const stryker = join(FOLDER, 'node_modules', '@stryker-mutator', 'core', 'bin', 'stryker.js');

for (const [name, [files, ...tests]] of Object.entries(SUBJECTS)) {
  if (names.length > 0 && !names.includes(name)) continue;
  const config = {
    mutate: [files],
    testRunner: 'jest',
    jest: {
      configFile: 'jest.config.mjs',
      enableFindRelatedTests: false,
      config: {
        testMatch: tests.map((test) => `**/test/${test}.test.ts`),
        testEnvironment: join(ROOT, 'scripts', 'mutants', 'first-failure.mjs'),
      },
    },
    plugins: ['@stryker-mutator/jest-runner', join(ROOT, 'scripts', 'mutants', 'wording.mjs')],
    ignorers: ['wording'],
    ignorePatterns: ['/.cache', '/prebuilds', '/build/Release/obj*'],
    tempDirName: join(FOLDER, 'sandboxes'),
    incrementalFile: join(FOLDER, `${name}.json`),
    reporters: ['progress', 'clear-text', 'html'],
    clearTextReporter: { reportTests: false, logTests: false },
    htmlReporter: { fileName: join(FOLDER, `${name}.html`) },
    // Restart the runner regularly, because jest never frees the modules that it loads.
    maxTestRunnerReuse: 40,
  };
  const configFile = join(FOLDER, 'stryker.json');
  writeFileSync(configFile, JSON.stringify(config));
  run(process.execPath, [stryker, 'run', configFile, ...options]);
}
