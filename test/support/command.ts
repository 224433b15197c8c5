// Runs the command, and makes drivers for it.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT, runNodeAsync } from './child';

export const MAIN = join(ROOT, 'dist', 'cli', 'main.js');
export const command = (...args) => runNodeAsync([MAIN, ...args]);
/** Like `describe`, but its tests show as skipped if this machine cannot run them. */
export const describeIf = (isPossible) => (isPossible ? describe : describe.skip);

const works = (program, args, input = '') => spawnSync(program, args, { input }).status === 0;
/** Whether this machine can run the drivers of each language. */
export const HAS = {
  python: () => works('python3', ['--version']),
  java: () => works('javac', ['--version']),
  cpp: () => works('g++', ['-std=c++20', '-E', '-xc++', '-'], '#include <openssl/bn.h>'),
  php: () => works('php', ['-r', 'gmp_init(1);']),
};

/** The command line of a driver that runs `script`. In it, `each(f)` calls `f(sum, operands)` for every request. */
export const driver = (script) => [
  process.execPath,
  '-e',
  `const each = (handle) => require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
     const [name, a, b] = line.split('\\t');
     handle(name === 'BN_add' ? BigInt(a) + BigInt(b) : undefined, a + ' ' + b);
   });
   ${script}`,
];

/** Makes a function that checks BN_add on such a driver, with this many test cases. */
export const checkWith =
  (cases) =>
  (script, ...options) =>
    command('check', '--only', 'BN_add', `--cases=${cases}`, ...options, '--', ...driver(script));

/** A statement that blocks its process for ever, and uses no processor time. */
export const HANG = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);';
