// Bit operations. OpenSSL works on the absolute value and keeps the sign; it has no two's
// complement.
import { bitsWithinLimit } from '../core/limits';
import { bitLength } from '../core/magnitude';
import { bind, checksResultSize, returnsBoolean } from './bind';
import { bitSize, int, value } from './operands';

/**
 * The number of bits in |a|. It is 0 for zero.
 * @example BN_num_bits(-128n) // 8
 */
export const BN_num_bits: (a: bigint) => number = bind('BN_num_bits', { a: value });

/** The number of bytes in |a|. It is 0 for zero. */
export const BN_num_bytes: (a: bigint) => number = bind('BN_num_bytes', { a: value });

/**
 * Shifts `a` left by `n` bits, which gives a × 2^n.
 * @throws OpenSSLError if `n` is negative.
 */
export const BN_lshift: (a: bigint, n: number) => bigint = bind(
  'BN_lshift',
  { a: value, n: bitSize },
  {
    before: (name, [a, n]: [bigint, number]) =>
      bitsWithinLimit(bitLength(a) + n, `${name}: the result`),
  },
);

/**
 * Shifts `a` right by `n` bits, which gives a / 2^n rounded toward zero. The `>>` of a `bigint`
 * rounds down instead.
 * @throws OpenSSLError if `n` is negative.
 * @example BN_rshift(-5n, 1) // -2n
 */
export const BN_rshift: (a: bigint, n: number) => bigint = bind('BN_rshift', { a: value, n: int });

/** Shifts `a` left by one bit, which gives a × 2. */
export const BN_lshift1: (a: bigint) => bigint = bind('BN_lshift1', { a: value }, checksResultSize);

/** Shifts `a` right by one bit, which gives a / 2 rounded toward zero. */
export const BN_rshift1: (a: bigint) => bigint = bind('BN_rshift1', { a: value });

/**
 * Whether bit `n` of |a| is 1. Bit 0 is the lowest. A negative `n` gives false.
 * @example BN_is_bit_set(-6n, 2) // true
 */
export const BN_is_bit_set: (a: bigint, n: number) => boolean = bind(
  'BN_is_bit_set',
  { a: value, n: int },
  returnsBoolean,
);

/**
 * Returns `a` with bit `n` of its absolute value set to 1. Bit 0 is the lowest, and the sign is
 * kept.
 * @throws OpenSSLError if `n` is negative.
 * @example BN_set_bit(-4n, 0) // -5n
 */
export const BN_set_bit: (a: bigint, n: number) => bigint = bind(
  'BN_set_bit',
  { a: value, n: bitSize },
  checksResultSize,
);

/**
 * Returns `a` with bit `n` of its absolute value set to 0. Bit 0 is the lowest, and the sign is
 * kept.
 * @throws OpenSSLError if `n` is negative, or if bit `n` is beyond the 64-bit words that hold `a`.
 *   If `a` is zero, it always throws.
 * @example BN_clear_bit(-5n, 0) // -4n
 */
export const BN_clear_bit: (a: bigint, n: number) => bigint = bind('BN_clear_bit', {
  a: value,
  n: int,
});

/**
 * Keeps the lowest `n` bits of |a|, and the sign of `a`.
 * @throws OpenSSLError if `n` is negative, or if bit `n` is beyond the 64-bit words that hold `a`.
 *   If `a` is zero, it always throws.
 * @example BN_mask_bits(-255n, 4) // -15n
 */
export const BN_mask_bits: (a: bigint, n: number) => bigint = bind('BN_mask_bits', {
  a: value,
  n: int,
});
