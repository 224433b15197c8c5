// Runs the command, and makes drivers for it.
import { join } from 'node:path';
import { ROOT, runNodeAsync } from '../support/child';
import { sized } from '../support/sweeps';

export const MAIN = join(ROOT, 'dist', 'cli', 'main.js');
export const command = (...args) => runNodeAsync([MAIN, ...args]);
export const CASES = sized(300, 4000);
/** Like `test.concurrent`, but it runs only in the sweeps. */
export const inSweeps = sized(test.skip, test.concurrent);
export const onLinux = process.platform === 'linux' ? test.concurrent : test.skip;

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

/** Checks BN_add on such a driver. */
export const check = (script, ...options) =>
  command('check', '--only', 'BN_add', `--cases=${CASES}`, ...options, '--', ...driver(script));
