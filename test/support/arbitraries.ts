// Test values: seeded numbers, and fast-check generators that favour edge cases.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { sized } from './sweeps';

fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20261220), numRuns: sized(40, 300) });

/** A pseudo-random number of exactly `bits` bits. The same seed always gives the same number. */
export function seeded(seed, bits) {
  const hex = createHash('shake256', { outputLength: Math.ceil(bits / 8) })
    .update(String(seed))
    .digest('hex');
  return BigInt.asUintN(bits, BigInt(`0x${hex}`)) | (1n << BigInt(bits - 1));
}

// Sizes within one bit of a byte or word boundary. Above 4096 bits, the addon's buffers use the heap.
const wordEdge = fc
  .tuple(
    fc.constantFrom(8, 16, 32, 64, 128, 192, 256, 512, 1024, 4096),
    fc.integer({ min: -1, max: 1 }),
  )
  .map(([size, offset]) => size + offset);

const magnitude = fc.oneof(
  fc.constantFrom(0n, 1n, 2n, 3n),
  fc.tuple(wordEdge, fc.constantFrom(-1n, 0n, 1n)).map(([k, offset]) => (1n << BigInt(k)) + offset),
  fc.tuple(fc.nat(), wordEdge).map(([seed, bits]) => seeded(seed, bits)),
  fc
    .tuple(fc.nat(), fc.integer({ min: 1, max: 600 }), fc.nat(9))
    .map(([seed, bits, zeros]) => seeded(seed, bits) << BigInt(8 * zeros)),
);

export const integer = fc
  .tuple(magnitude, fc.boolean())
  .map(([a, negative]) => (negative ? -a : a));
export const nonZero = integer.filter((a) => a !== 0n);
export const natural = magnitude;
export const bitIndex = fc.oneof(fc.nat(130), wordEdge);

const zeros = fc.nat(9).map((count) => Array(count).fill(0));
export const bytes = fc
  .tuple(
    zeros,
    fc.oneof(
      fc.uint8Array({ maxLength: 70, size: 'max' }),
      fc.uint8Array({ minLength: 495, maxLength: 520 }),
    ),
    zeros,
  )
  .map(([head, body, tail]) => Uint8Array.from([...head, ...body, ...tail]));

/**
 * Runs a property whose body uses `expect`: `fullRuns` times in the sweeps, and otherwise a sixth
 * of that.
 */
export function forAll(arbitraries, body, fullRuns = 300) {
  fc.assert(
    fc.property(fc.tuple(...arbitraries), (values) => void body(...values)),
    { numRuns: sized(Math.ceil(fullRuns / 6), fullRuns) },
  );
}
