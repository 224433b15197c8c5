// Bit operations as OpenSSL defines them: they work on the absolute value, and keep the sign.
import { isSmall, bitsWithinLimit } from '../core/limits';
import { abs, bitLength, signedAs } from '../core/magnitude';

// A small value that is shifted by up to this many bits is still far below the size limit.
const MAX_UNCHECKED_SHIFT = 65_536;

export function shiftLeft(value: bigint, bits: number, label: string): bigint {
  if (value === 0n) return 0n;
  if (bits > MAX_UNCHECKED_SHIFT || !isSmall(value))
    bitsWithinLimit(bitLength(value) + bits, label);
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
  const bit = shiftLeft(1n, Number(index), label);
  return signedAs(value, abs(value) ^ bit);
}

/**
 * The same as C's `(uint32) BN_get_word`, which returns all ones if the value has more than 64
 * bits.
 */
export function lowDword(value: bigint): number {
  const magnitude = abs(value);
  return magnitude > 0xffff_ffff_ffff_ffffn ? 0xffff_ffff : Number(magnitude & 0xffff_ffffn);
}
