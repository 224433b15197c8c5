// Cryptographically secure random numbers.
import { bind } from './bind';
import { bitSize, int, value } from './operands';

/** A value for the `top` of {@link BN_rand}: the top bit may be 0 or 1. */
export const BN_RAND_TOP_ANY = -1;
/**
 * A value for the `top` of {@link BN_rand}: the top bit is 1, so the number has exactly `bits`
 * bits.
 */
export const BN_RAND_TOP_ONE = 0;
/** A value for the `top` of {@link BN_rand}: the top two bits are 1. */
export const BN_RAND_TOP_TWO = 1;
/** A value for the `bottom` of {@link BN_rand}: the number may be odd or even. */
export const BN_RAND_BOTTOM_ANY = 0;
/** A value for the `bottom` of {@link BN_rand}: the number is odd. */
export const BN_RAND_BOTTOM_ODD = 1;

const randChecks = { bits: bitSize, top: int, bottom: int };

/**
 * A cryptographically secure random number of up to `bits` bits.
 * @param top `BN_RAND_TOP_ANY` (-1), `BN_RAND_TOP_ONE` (0) or `BN_RAND_TOP_TWO` (1). Note that 0
 *   sets the top bit.
 * @param bottom `BN_RAND_BOTTOM_ANY` (0), or `BN_RAND_BOTTOM_ODD` (1) for an odd number.
 * @throws OpenSSLError if `bits` is negative, or too small for the bits that `top` and `bottom`
 *   set.
 * @example BN_num_bits(BN_rand(256, BN_RAND_TOP_ONE, BN_RAND_BOTTOM_ANY)) // 256
 */
export const BN_rand: (bits: number, top: number, bottom: number) => bigint = bind(
  'BN_rand',
  randChecks,
);

/**
 * A random number of up to `bits` bits, like {@link BN_rand}, but from the separate generator that
 * OpenSSL keeps for secret values.
 * @param top `BN_RAND_TOP_ANY` (-1), `BN_RAND_TOP_ONE` (0) or `BN_RAND_TOP_TWO` (1). Note that 0
 *   sets the top bit.
 * @param bottom `BN_RAND_BOTTOM_ANY` (0), or `BN_RAND_BOTTOM_ODD` (1) for an odd number.
 * @throws OpenSSLError if `bits` is negative, or too small for the bits that `top` and `bottom`
 *   set.
 */
export const BN_priv_rand: (bits: number, top: number, bottom: number) => bigint = bind(
  'BN_priv_rand',
  randChecks,
);

/**
 * A cryptographically secure random number from 0 to `range` - 1. Each value is equally likely.
 * @throws OpenSSLError if `range` is less than 1.
 */
export const BN_rand_range: (range: bigint) => bigint = bind('BN_rand_range', { range: value });

/**
 * A random number from 0 to `range` - 1, like {@link BN_rand_range}, but from the separate
 * generator that OpenSSL keeps for secret values.
 * @throws OpenSSLError if `range` is less than 1.
 */
export const BN_priv_rand_range: (range: bigint) => bigint = bind('BN_priv_rand_range', {
  range: value,
});
