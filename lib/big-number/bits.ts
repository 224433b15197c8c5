// Bit operations on the magnitude, as OpenSSL has them.
import { addon } from '../core/addon';
import { isSmall, limitedBits } from '../core/limits';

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

export function shiftLeft(value: bigint, bits: number, label: string): bigint {
  if (value === 0n) return 0n;
  if (bits > 65_536 || !isSmall(value)) limitedBits(bitLength(value) + bits, label);
  return value << BigInt(bits);
}

export function shiftRight(value: bigint, bits: bigint): bigint {
  return signedAs(value, abs(value) >> bits);
}

export function isBitSet(value: bigint, index: bigint): boolean {
  return BigInt.asUintN(1, abs(value) >> index) === 1n;
}

export function withBit(value: bigint, index: bigint, on: boolean, label: string): bigint {
  if (isBitSet(value, index) === on) return value;
  return signedAs(value, abs(value) ^ shiftLeft(1n, Number(index), label));
}

/** `(uint32) BN_get_word`: OpenSSL gives all ones for what does not fit a 64-bit word. */
export function lowDword(value: bigint): number {
  const magnitude = abs(value);
  return magnitude > 0xffff_ffff_ffff_ffffn ? 0xffff_ffff : Number(magnitude & 0xffff_ffffn);
}
