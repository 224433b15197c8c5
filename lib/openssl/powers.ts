// Modular exponentiation. Every function here ignores the signs of the exponent and the modulus.
import { rangeError } from '../core/errors';
import { bitLength } from '../core/magnitude';
import { bind } from './bind';
import { exponent, modulus, PAIRED_SIZES, value, word } from './operands';

const powerChecks = { a: value, e: exponent, m: modulus };

/**
 * The power a^|e| mod |m|. OpenSSL ignores the signs of the exponent `e` and the modulus `m`.
 *
 * This is not constant-time. For a secret exponent, use {@link BN_mod_exp_mont_consttime}.
 * @throws OpenSSLError if `m` is zero, unless `e` is zero too.
 * @example BN_mod_exp(4n, 13n, 497n) // 445n
 * @example BN_mod_exp(3n, -1n, 7n) // 3n
 */
export const BN_mod_exp: (a: bigint, e: bigint, m: bigint) => bigint = bind(
  'BN_mod_exp',
  powerChecks,
);

/**
 * The power a^|e| mod |m|, computed by Montgomery multiplication. It is not constant-time.
 * @throws OpenSSLError if `m` is even.
 */
export const BN_mod_exp_mont: (a: bigint, e: bigint, m: bigint) => bigint = bind(
  'BN_mod_exp_mont',
  powerChecks,
);

/**
 * The power a^|e| mod |m| for a small base, computed by Montgomery multiplication. It is not
 * constant-time.
 * @param a The base, from 0 to 2^64 - 1.
 * @throws OpenSSLError if `m` is even.
 */
export const BN_mod_exp_mont_word: (a: bigint, e: bigint, m: bigint) => bigint = bind(
  'BN_mod_exp_mont_word',
  { ...powerChecks, a: word },
);

/**
 * The power a^|e| mod |m|, computed by OpenSSL's constant-time routine for secret exponents. The
 * time still depends on how many 64-bit words each operand has.
 * @throws OpenSSLError if `m` is even.
 */
export const BN_mod_exp_mont_consttime: (a: bigint, e: bigint, m: bigint) => bigint = bind(
  'BN_mod_exp_mont_consttime',
  powerChecks,
);

/**
 * The power a^|e| mod |m|, computed with the reciprocal of `m`. It is not constant-time.
 * @throws OpenSSLError if `m` is zero, unless `e` is zero too.
 */
export const BN_mod_exp_recp: (a: bigint, e: bigint, m: bigint) => bigint = bind(
  'BN_mod_exp_recp',
  powerChecks,
);

/**
 * The power a^|e| mod |m|, computed with ordinary division. It is not constant-time.
 * @throws OpenSSLError if `m` is zero, unless `e` is zero too.
 */
export const BN_mod_exp_simple: (a: bigint, e: bigint, m: bigint) => bigint = bind(
  'BN_mod_exp_simple',
  powerChecks,
);

/**
 * Computes two powers, each as {@link BN_mod_exp_mont_consttime} does. If both moduli have 1024
 * bits, or both 1536, or both 2048, some processors compute the two at once.
 * @returns `[a1^|e1| mod |m1|, a2^|e2| mod |m2|]`.
 * @throws RangeError if a base is negative and the moduli have those sizes. Some processors would
 *   ignore its sign and others would not.
 * @throws OpenSSLError if a modulus is even.
 * @example BN_mod_exp_mont_consttime_x2(4n, 13n, 497n, 2n, 10n, 1001n) // [ 445n, 23n ]
 */
export const BN_mod_exp_mont_consttime_x2: (
  a1: bigint,
  e1: bigint,
  m1: bigint,
  a2: bigint,
  e2: bigint,
  m2: bigint,
) => [bigint, bigint] = bind(
  'BN_mod_exp_mont_consttime_x2',
  { a1: value, e1: exponent, m1: modulus, a2: value, e2: exponent, m2: modulus },
  {
    before(name, [a1, , m1, a2, , m2]: Parameters<typeof BN_mod_exp_mont_consttime_x2>) {
      if (a1 >= 0n && a2 >= 0n) return;
      const bits = bitLength(m1);
      const mayRunAtOnce = bits === bitLength(m2) && PAIRED_SIZES.includes(bits);
      if (!mayRunAtOnce) return;
      const base = a1 < 0n ? 'a1' : 'a2';
      throw rangeError(
        `${name}: ${base} must not be negative at ${bits} bits; reduce it with BN_nnmod`,
      );
    },
  },
);

/**
 * The product of two powers, (a1^|e1| × a2^|e2|) mod |m|. OpenSSL has three quirks here:
 *
 * - If both exponents are 0, the result is always 1.
 * - Otherwise, if a base is a multiple of `m`, the result is 0, even if that base's exponent is 0.
 * - If the product is negative, the remainder is negative too.
 * @throws OpenSSLError if `m` is even.
 * @example BN_mod_exp2_mont(2n, 3n, 3n, 2n, 101n) // 72n
 */
export const BN_mod_exp2_mont: (
  a1: bigint,
  e1: bigint,
  a2: bigint,
  e2: bigint,
  m: bigint,
) => bigint = bind('BN_mod_exp2_mont', {
  a1: value,
  e1: exponent,
  a2: value,
  e2: exponent,
  m: modulus,
});
