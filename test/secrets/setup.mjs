// Shared setup for constant-time.mjs and wiping.mjs.
// scripts/test-secrets.mjs sets the environment variables.
import { deepStrictEqual as same } from 'node:assert';
import { createRequire } from 'node:module';
import { test } from 'node:test';

export const require = createRequire(import.meta.url);
/** The suite's own addon: taint.cc or heap.cc. */
export const probe = require(process.env.PROBE);

test('the binary under test is the one that was asked for', () => {
  require('openssl-bignumber');
  const binaries = Object.keys(require.cache).filter((file) => file.endsWith('.node'));
  same(binaries, [process.env.PROBE, process.env.BINARY]);
});

/**
 * A pseudo-random odd number of exactly `bits` bits, chosen by the integer `seed`. It uses only shifts
 * and small products, because V8 leaves copies in native memory when it parses or divides a large
 * number.
 */
export function numberOf(seed, bits) {
  let [state, number] = [BigInt(seed), 0n];
  for (let filled = 0; filled < bits; filled += 32) {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    number = (number << 32n) | (state >> 32n);
  }
  return BigInt.asUintN(bits, number) | (1n << BigInt(bits - 1)) | 1n;
}
