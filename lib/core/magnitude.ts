// The sign and the size of a bigint.
import { addon } from './addon';
import { limitedBits } from './limits';

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** `magnitude` with the sign of `original`. */
export function signedAs(original: bigint, magnitude: bigint): bigint {
  return original < 0n ? -magnitude : magnitude;
}

const double = new DataView(new ArrayBuffer(8));

export function bitLength(value: bigint): number {
  // A double's exponent has the answer in half the time of a native call. With a fraction of zero
  // it may have been rounded up to the next power of two, or be infinite.
  double.setFloat64(0, Number(value));
  const high = double.getUint32(0);
  return (high & 0xf_ffff) === 0 ? addon.bitLength(value) : ((high >>> 20) & 0x7ff) - 1022;
}

export function byteLength(value: bigint): number {
  return (bitLength(value) + 7) >>> 3;
}

/** The base-2 logarithm of the magnitude, to a double's precision. */
export function log2(value: bigint): number {
  const dropped = Math.max(0, bitLength(value) - 64);
  return dropped + Math.log2(Number(abs(value) >> BigInt(dropped)));
}

/** Refuses a power that is clearly over `limit` bits. One within a bit of it gets through. */
export function checkPowerSize(
  base: bigint,
  exponent: bigint,
  label: string,
  limit?: number,
): void {
  if (abs(base) > 1n) limitedBits(log2(base) * Number(exponent) - 1, label, limit);
}
