// Integer roots by Newton's method. OpenSSL has no function for them.
import { abs, bitLength, log2, signedAs } from '../core/magnitude';
import { rangeError } from '../core/errors';

// A root of up to this many bits is well within a double's precision.
const FLOAT_ROOT_BITS = 40;

/** Returns a number that is a little above the root. */
function overestimate(value: bigint, degree: number): bigint {
  const rootBits = Math.ceil(bitLength(value) / degree);
  if (rootBits <= FLOAT_ROOT_BITS) {
    const estimate = 2 ** (log2(value) / degree);
    const marginForRounding = 1 + 2 ** -FLOAT_ROOT_BITS;
    return BigInt(Math.floor(estimate * marginForRounding) + 1);
  }
  // The root of the upper half of the value is the upper half of the root.
  const lowBits = rootBits >>> 1;
  const upperHalf = floorRoot(value >> BigInt(lowBits * degree), degree);
  return (upperHalf + 1n) << BigInt(lowBits);
}

/**
 * The root of a positive value, rounded down. Newton's method comes down to it from an
 * overestimate. Half the bits of the overestimate are already right, so this takes only a step or
 * two.
 */
function floorRoot(value: bigint, degree: number): bigint {
  const n = BigInt(degree);
  let root = overestimate(value, degree);
  for (;;) {
    const lowerPower = root ** (n - 1n);
    if (lowerPower * root <= value) return root;
    root = ((n - 1n) * root + value / lowerPower) / n;
  }
}

/** The root, rounded toward zero. `degree` is at least 1. */
export function root(value: bigint, degree: bigint, label: string): bigint {
  if (value < 0n && (degree & 1n) === 0n) {
    throw rangeError(`${label} is negative, so it has no even root`, 'ERR_BN_NO_ROOT');
  }
  if (value === 0n || degree === 1n) return value;
  // Here |value| is below 2^degree, so its root is below 2. This also covers a huge degree.
  if (degree >= bitLength(value)) return signedAs(value, 1n);
  return signedAs(value, floorRoot(abs(value), Number(degree)));
}
