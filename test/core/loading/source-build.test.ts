// What the build from source does with files. node-gyp is mocked; test/platforms runs a real build.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { buildFromSource } from '../../../lib/core/loading/source-build';
import { ROOT } from '../../support/child';

jest.mock('node:child_process');
jest.mock('node:fs', () => ({
  ...jest.requireActual('node:fs'),
  ...Object.fromEntries(
    ['cpSync', 'existsSync', 'mkdirSync', 'mkdtempSync', 'renameSync', 'rmSync'].map((name) => [
      name,
      jest.fn(),
    ]),
  ),
}));

const NODE = dirname(process.execPath);
const FOLDER = join(ROOT, '.build-0');
const BINARY = join('build', 'Release', 'openssl_bignumber.node');
const HEADER = join(NODE, '..', 'include', 'node', 'openssl', 'bn.h');
const gypIn = (...folder) => join(...folder, 'node_modules', 'node-gyp', 'bin', 'node-gyp.js');
const OWN = gypIn(ROOT);
const realEnv = process.env;

function build(files, env = {}, status = 0) {
  jest.resetAllMocks();
  process.env = env;
  fs.existsSync.mockImplementation((path) => files.includes(path));
  fs.mkdtempSync.mockImplementation((start) => `${start}0`);
  spawnSync.mockReturnValue({ status });
  try {
    return buildFromSource();
  } finally {
    process.env = realEnv;
  }
}

test('builds a copy, moves the binary to build/Release, and removes the copy', () => {
  expect(build([OWN])).toBe(join(ROOT, BINARY));
  const recursive = { recursive: true };
  expect(
    [fs.cpSync, spawnSync, fs.mkdirSync, fs.renameSync, fs.rmSync].map(({ mock }) => mock.calls),
  ).toEqual([
    [
      [join(ROOT, 'native'), join(FOLDER, 'native'), recursive],
      [join(ROOT, 'dist', 'addon'), FOLDER, recursive],
    ],
    [
      [
        process.execPath,
        [OWN, 'rebuild', '--jobs=max', '--loglevel=error'],
        { cwd: FOLDER, stdio: ['ignore', 2, 2] },
      ],
    ],
    [[join(ROOT, 'build', 'Release'), recursive]],
    [[join(FOLDER, BINARY), join(ROOT, BINARY)]],
    [[FOLDER, { recursive: true, force: true }]],
  ]);
});

test('a failure leaves an earlier build alone', () => {
  expect(() => build([OWN], {}, 1)).toThrow('the build failed');
  expect([fs.renameSync.mock.calls.length, fs.rmSync.mock.calls.length]).toEqual([0, 1]);
});

test.each([
  ['the one that the package manager names', '/gyp.js', ['/gyp.js', OWN]],
  ["the project's, if the named one is not a .js file", '/gyp.cmd', [OWN, '/gyp.cmd']],
  ["npm's on Unix", '/gone.js', [gypIn(NODE, '..', 'lib', 'node_modules', 'npm')]],
  ["npm's on Windows", undefined, [gypIn(NODE, 'node_modules', 'npm')]],
])('the node-gyp is %s', (_, named, files) => {
  build(files, { npm_config_node_gyp: named });
  expect(spawnSync.mock.lastCall[1][0]).toBe(files[0]);
});

test('the error says so if there is no node-gyp', () => {
  expect(() => build([])).toThrow('node-gyp was not found');
});

test.each([
  [{}, `--nodedir=${dirname(NODE)}`],
  [{ npm_config_nodedir: '/other' }, '--nodedir=/other'],
])("Node's own headers are used, unless others are named (%#)", (env, last) => {
  build([OWN, HEADER], env);
  expect(spawnSync.mock.lastCall[1].at(-1)).toBe(last);
});
