// Operations with one possible answer, which V8 gives sooner than a trip to OpenSSL would.
import { rangeError } from '../core/errors';
import { isSmall, limited, limitedBits } from '../core/limits';
import { abs, bitLength, checkPowerSize } from '../core/magnitude';

export function multiply(a: bigint, b: bigint, label: string): bigint {
  if (isSmall(a) && isSmall(b)) return a * b;
  // A product has the bits of both operands, or one fewer.
  limitedBits(bitLength(a) + bitLength(b) - 1, label);
  return limited(a * b, label);
}

export function nonNegativeMod(value: bigint, modulus: bigint): bigint {
  const remainder = value % modulus;
  return remainder < 0n ? remainder + abs(modulus) : remainder;
}

export function power(base: bigint, exponent: bigint, label: string): bigint {
  // For 0, 1 and -1 only the parity counts, and V8 refuses a huge exponent.
  if (abs(base) <= 1n && exponent > 2n) return base ** (2n - (exponent & 1n));
  checkPowerSize(base, exponent, label);
  return limited(base ** exponent, label);
}

export function toSafeInteger(value: bigint, label: string): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  throw rangeError(`${label} is past ±(2^53 - 1); use toBigInt()`, 'ERR_BN_DOES_NOT_FIT');
}
