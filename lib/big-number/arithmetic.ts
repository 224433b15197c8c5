// Arithmetic on bigint. Each operation has only one right answer, and V8 computes it sooner than a
// call to OpenSSL would.
import { rangeError } from '../core/errors';
import { isSmall, withinLimit, bitsWithinLimit } from '../core/limits';
import { abs, bitLength, checkPowerSize } from '../core/magnitude';

export function multiply(a: bigint, b: bigint, label: string): bigint {
  if (isSmall(a) && isSmall(b)) return a * b;
  // Refuse a product that is too large before computing it. It has as many bits as both operands
  // together, or one fewer.
  bitsWithinLimit(bitLength(a) + bitLength(b) - 1, label);
  return withinLimit(a * b, label);
}

export function nonNegativeMod(value: bigint, modulus: bigint): bigint {
  const remainder = value % modulus;
  return remainder < 0n ? remainder + abs(modulus) : remainder;
}

export function power(base: bigint, exponent: bigint, label: string): bigint {
  // V8 refuses a huge exponent. For a base of 0, 1 or -1, it only matters whether the exponent is
  // odd.
  if (abs(base) <= 1n && exponent > 2n) return (exponent & 1n) === 1n ? base : abs(base);
  checkPowerSize(base, exponent, label);
  return withinLimit(base ** exponent, label);
}

export function toSafeInteger(value: bigint, label: string): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  throw rangeError(
    `${label} is outside the safe range of a number, ±(2^53 - 1); use toBigInt()`,
    'ERR_BN_DOES_NOT_FIT',
  );
}
