// Test values that are like those of a login: its fixed-width fields, and its exponentiations.
import { bitLength } from '../../core/magnitude';
import { battleNetV1, battleNetV2, classic } from '../../srp6';
import type { Random } from './random';

export const LOGIN_GROUPS = [classic, battleNetV1, battleNetV2].map(({ g, N }) => ({
  g: g.toBigInt(),
  N: N.toBigInt(),
}));

/** The widths, in bytes, of the proofs, keys, salts and verifiers of all logins. */
export const LOGIN_WIDTHS = [16, 20, 32, 40, 64, 128, 256];

/**
 * For each width: numbers that fill it, and numbers that are one and two bytes shorter.
 *
 * Each length comes with and without the top bit of its first byte, because Java and C# add a sign
 * byte when that bit is set. Each number also comes both even and odd. The shipped drivers choose
 * between two overloads by a checksum of the request, so such a pair reaches both overloads.
 */
export function loginFieldValues(random: Random): [value: bigint, width: number][] {
  return LOGIN_WIDTHS.flatMap((width) =>
    [0, 1, 8, 9, 16, 17].flatMap((missingBits) => {
      const value = random.uniform(8 * width - missingBits);
      return [value, value ^ 1n].map((each): [bigint, number] => [each, width]);
    }),
  );
}

/**
 * In each group: a power of the generator, and powers of a negative base such as a client's B - kv.
 * A wrong sign shows only if the exponent is odd.
 */
export function loginPowers(random: Random): [base: bigint, exponent: bigint, N: bigint][] {
  return LOGIN_GROUPS.flatMap(({ g, N }) => {
    const bits = bitLength(N);
    const bases = [g, -random.uniform(bits - 1), -random.uniform(bits + 1)];
    return bases.map((base): [bigint, bigint, bigint] => [base, random.uniform(256) | 1n, N]);
  });
}
