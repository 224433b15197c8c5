// The limits on the size of numbers, and the functions that check them.
import { rangeError } from './errors';

/**
 * The largest sizes that the package accepts, in bits. A call that goes over one throws a
 * `RangeError` with code `ERR_BN_LIMIT`, before it allocates much memory. The limits protect
 * memory, not time: near them, a call can take seconds or more.
 * @example LIMITS.modulusBits // 32768
 */
export const LIMITS = Object.freeze({
  /** The limit for any number, and for any size in bytes: 2^24 bits, which is 2 MiB. */
  valueBits: 16_777_216,
  /**
   * The limit for the modulus of a modular method, and for the operands of `gcd`, `lcm` and
   * `jacobi`.
   */
  modulusBits: 32_768,
  /** The limit for the exponent of `modExp`. */
  exponentBits: 65_536,
  /** The limit for a prime that is tested or generated, and for the modulus of `modSqrt`. */
  primeBits: 16_384,
  /**
   * The limit for the functions of `openssl-bignumber/openssl` whose time grows with the square of
   * the size, such as `BN_mul`, `BN_div` and decimal text. It does not apply to `BigNumber`.
   */
  quadraticBits: 1_048_576,
});

export function limitError(label: string, limit: number): RangeError {
  return rangeError(`${label} is over the limit of ${limit} bits`, 'ERR_BN_LIMIT');
}

const SMALL = 1n << 8192n;
const MINUS_SMALL = -SMALL;

/** Whether `value` is far below every limit. Most numbers are, and they need no further check. */
export function isSmall(value: bigint): boolean {
  return value < SMALL && value > MINUS_SMALL;
}

// For each limit, -2^limit and 2^limit. Comparing a value with them is quicker than counting its
// bits, because it copies nothing. They can be megabytes long, so each is made when first needed.
const boundsByLimit = new Map<number, { below: bigint; above: bigint }>();

function hasAtMostBits(value: bigint, limit: number): boolean {
  let bounds = boundsByLimit.get(limit);
  if (bounds === undefined) {
    const above = 1n << BigInt(limit);
    bounds = { below: -above, above };
    boundsByLimit.set(limit, bounds);
  }
  return value > bounds.below && value < bounds.above;
}

/** Returns `value`, or throws if its absolute value has more than `limit` bits. */
export function withinLimit(
  value: bigint,
  label: string,
  limit: number = LIMITS.valueBits,
): bigint {
  if (isSmall(value) || hasAtMostBits(value, limit)) return value;
  throw limitError(label, limit);
}

/** Returns `bits`, or throws if it is more than `limit`. */
export function bitsWithinLimit(
  bits: number,
  label: string,
  limit: number = LIMITS.valueBits,
): number {
  if (bits <= limit) return bits;
  throw limitError(label, limit);
}
