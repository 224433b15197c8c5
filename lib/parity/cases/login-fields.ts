// The fields of a login: wrong padding in one of them fails about 1 login in 256.
import type { Random } from './random';

/** In bytes: proofs, keys, salts and verifiers of classic and Battle.net logins. */
const LOGIN_WIDTHS = [16, 20, 32, 40, 64, 128, 256];

/**
 * For each width, numbers that fill it and numbers one and two bytes short. Each comes with and
 * without the top bit of its first byte, since Java and C# add a sign byte for that bit. Each also
 * comes even and odd, by which the shipped drivers reach both overloads of a byte method.
 */
export function loginFieldValues(random: Random): [value: bigint, width: number][] {
  return LOGIN_WIDTHS.flatMap((width) =>
    [0, 1, 8, 9, 16, 17].flatMap((missingBits) => {
      const value = random.uniform(8 * width - missingBits);
      return [value, value ^ 1n].map((each): [bigint, number] => [each, width]);
    }),
  );
}
