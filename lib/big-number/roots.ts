// Integer roots, which OpenSSL lacks.
import { abs, bitLength, log2, signedAs } from '../core/magnitude';
import { rangeError } from '../core/errors';

// A root of up to this many bits is well within a double's precision.
const FLOAT_ROOT_BITS = 40;

/** A number a little above the root: from a double, or from the root of the upper half. */
function overestimate(value: bigint, degree: number): bigint {
  const rootBits = Math.ceil(bitLength(value) / degree);
  if (rootBits <= FLOAT_ROOT_BITS) {
    return BigInt(Math.floor(2 ** (log2(value) / degree) * (1 + 2 ** -FLOAT_ROOT_BITS)) + 1);
  }
  const dropped = rootBits >>> 1;
  return (floorRoot(value >> BigInt(dropped * degree), degree) + 1n) << BigInt(dropped);
}

// Newton's method from above. Half the bits are right at the start, so it ends in a step or two.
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
  return signedAs(value, degree >= bitLength(value) ? 1n : floorRoot(abs(value), Number(degree)));
}
