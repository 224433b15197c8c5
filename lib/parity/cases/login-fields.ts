// Values for the fixed-width fields of a login, where wrong padding fails about 1 login in 256.
import type { Random } from './random';

/** The widths, in bytes, of the proofs, keys, salts and verifiers of all logins. */
const LOGIN_WIDTHS = [16, 20, 32, 40, 64, 128, 256];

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
