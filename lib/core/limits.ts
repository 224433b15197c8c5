// The largest sizes, and the checks against them.
import { rangeError } from './errors';

/** The largest sizes, in bits. Past one, a `RangeError` with code `ERR_BN_LIMIT` comes at once. */
export const LIMITS = Object.freeze({
  /** Any value, and any byte size. */
  valueBits: 16_777_216,
  /** The modulus of a modular method; the operands of `gcd`, `lcm` and `jacobi`. */
  modulusBits: 32_768,
  /** A `modExp` exponent. */
  exponentBits: 65_536,
  /** A prime to test or make; the modulus of `modSqrt`. */
  primeBits: 16_384,
  /** In the raw binding only: the calls that OpenSSL runs in quadratic time. */
  quadraticBits: 1_048_576,
});

export function limitError(label: string, limit: number): RangeError {
  return rangeError(`${label} is over the limit of ${limit} bits`, 'ERR_BN_LIMIT');
}

const SMALL = 1n << 8192n;
const MINUS_SMALL = -SMALL;

/** Whether `value` is under every limit by a wide margin: two comparisons settle most checks. */
export function isSmall(value: bigint): boolean {
  return value < SMALL && value > MINUS_SMALL;
}

// Comparing with a bound copies nothing, however large the value. Each is made when first needed.
const bounds = new Map<number, readonly [bigint, bigint]>();

function isWithin(value: bigint, limit: number): boolean {
  let range = bounds.get(limit);
  if (range === undefined) {
    const bound = 1n << BigInt(limit);
    bounds.set(limit, (range = [-bound, bound]));
  }
  return value > range[0] && value < range[1];
}

/** `value`, if its magnitude has at most `limit` bits. */
export function limited(value: bigint, label: string, limit: number = LIMITS.valueBits): bigint {
  if (isSmall(value) || isWithin(value, limit)) return value;
  throw limitError(label, limit);
}

/** `bits`, if it is at most `limit`. */
export function limitedBits(bits: number, label: string, limit: number = LIMITS.valueBits): number {
  if (bits <= limit) return bits;
  throw limitError(label, limit);
}
