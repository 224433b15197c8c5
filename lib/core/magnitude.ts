// The sign and the size of a bigint. A number's magnitude is its absolute value.
import { addon } from './addon';
import { bitsWithinLimit } from './limits';

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Gives `magnitude` the sign of `original`. */
export function signedAs(original: bigint, magnitude: bigint): bigint {
  return original < 0n ? -magnitude : magnitude;
}

const double = new DataView(new ArrayBuffer(8));

/** The number of bits in the magnitude. It is 0 for zero. */
export function bitLength(value: bigint): number {
  // Reading the exponent of the nearest double takes half the time of a call to the addon. The high
  // half of a double has 1 bit of sign, 11 bits of exponent, and the top 20 bits of the fraction.
  double.setFloat64(0, Number(value));
  const highHalf = double.getUint32(0);
  const topOfFraction = highHalf & 0xf_ffff;
  // The double may be zero, infinite, or rounded up to a power of two. Its exponent is then no use.
  if (topOfFraction === 0) return addon.bitLength(value);
  // The exponent is stored with 1023 added, and a number from 2^e up has e + 1 bits.
  const storedExponent = (highHalf >>> 20) & 0x7ff;
  return storedExponent - 1022;
}

/** The same for a secret. It is slower, but avoids the rounding to a double, which branches. */
export function secretBitLength(value: bigint): number {
  return addon.bitLength(value);
}

/** The number of bytes in the magnitude. It is 0 for zero. */
export function byteLength(value: bigint): number {
  return (bitLength(value) + 7) >>> 3;
}

/** The base-2 logarithm of the magnitude, even for a value that is too large for a double. */
export function log2(value: bigint): number {
  const droppedBits = Math.max(0, bitLength(value) - 64);
  return droppedBits + Math.log2(Number(abs(value) >> BigInt(droppedBits)));
}

/**
 * Throws if base^exponent would clearly have more than `limit` bits, without computing it. This is
 * an estimate that lets a slightly larger power pass, so the caller must still check the result.
 */
export function checkPowerSize(
  base: bigint,
  exponent: bigint,
  label: string,
  limit?: number,
): void {
  if (abs(base) > 1n) bitsWithinLimit(log2(base) * Number(exponent) - 1, label, limit);
}
