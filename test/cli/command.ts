// Runs the command, and makes drivers for it.
import { join } from 'node:path';
import { ROOT, runNodeAsync } from '../support/child';
import { sized } from '../support/sweeps';

export const MAIN = join(ROOT, 'dist', 'cli', 'main.js');
export const command = (...args) => runNodeAsync([MAIN, ...args]);
export const CASES = sized(300, 4000);
export const onLinux = process.platform === 'linux' ? test.concurrent : test.skip;

/** Checks BN_add on a driver that runs `script`, where `each` is told of every request's sum and operands. */
export const driver = (script) => [
  process.execPath,
  '-e',
  `const each = (say) => require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
     const [name, a, b] = line.split('\\t');
     say(name === 'BN_add' ? BigInt(a) + BigInt(b) : undefined, a + ' ' + b);
   });
   ${script}`,
];
export const check = (script, ...options) =>
  command('check', '--only', 'BN_add', `--cases=${CASES}`, ...options, '--', ...driver(script));
