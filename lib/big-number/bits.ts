// Bit operations on the magnitude, as OpenSSL has them.
import { isSmall, limitedBits } from '../core/limits';
import { abs, bitLength, signedAs } from '../core/magnitude';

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
