// Modular exponentiation. Every routine ignores the signs of the exponent and the modulus.
import { rangeError } from '../core/errors';
import { bitLength } from '../core/magnitude';
import { bind } from './bind';
import { exponent, modulus, PAIRED_SIZES, value, word } from './operands';

type Power = (a: bigint, e: bigint, m: bigint) => bigint;
type TwoPowers = [a1: bigint, e1: bigint, m1: bigint, a2: bigint, e2: bigint, m2: bigint];

const power = { a: value, e: exponent, m: modulus };

/**
 * a to the power |e|, mod |m|. Not constant-time: keep secret exponents out of it.
 * @example BN_mod_exp(3n, -1n, 7n) // 3n
 */
export const BN_mod_exp: Power = bind('BN_mod_exp', power);
/** As `BN_mod_exp`, by Montgomery multiplication. `m` must be odd. */
export const BN_mod_exp_mont: Power = bind('BN_mod_exp_mont', power);
/** As `BN_mod_exp_mont`, for a base of one unsigned 64-bit word. */
export const BN_mod_exp_mont_word: Power = bind('BN_mod_exp_mont_word', { ...power, a: word });
/** As `BN_mod_exp`, in constant time. `m` must be odd. */
export const BN_mod_exp_mont_consttime: Power = bind('BN_mod_exp_mont_consttime', power);
/** As `BN_mod_exp`, by a reciprocal of `m`. */
export const BN_mod_exp_recp: Power = bind('BN_mod_exp_recp', power);
/** As `BN_mod_exp`, by plain division. */
export const BN_mod_exp_simple: Power = bind('BN_mod_exp_simple', power);

/**
 * Two `BN_mod_exp_mont_consttime`s, which some processors run at once.
 * @throws RangeError for a negative base if both moduli have 1024, 1536 or 2048 bits: those
 *   processors would drop its sign, and others keep it.
 */
export const BN_mod_exp_mont_consttime_x2: (...args: TwoPowers) => [bigint, bigint] = bind(
  'BN_mod_exp_mont_consttime_x2',
  { a1: value, e1: exponent, m1: modulus, a2: value, e2: exponent, m2: modulus },
  {
    before(name, [a1, , m1, a2, , m2]: TwoPowers) {
      const bits = bitLength(m1);
      if ((a1 >= 0n && a2 >= 0n) || bits !== bitLength(m2) || !PAIRED_SIZES.includes(bits)) return;
      throw rangeError(
        `${name}: ${a1 < 0n ? 'a1' : 'a2'} must not be negative at ${bits} bits; reduce it with BN_nnmod`,
      );
    },
  },
);

/**
 * (a1^|e1| × a2^|e2|) mod |m|, for an odd `m`. A negative product gives a negative remainder, and a
 * base that is 0 mod m gives 0 unless both exponents are 0, which always gives 1.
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
