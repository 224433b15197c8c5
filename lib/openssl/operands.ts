// The raw binding's checks of one argument. Each gives the value to pass on.
import { flag, operandBetween } from '../core/arguments';
import { rangeError, typeError } from '../core/errors';
import { LIMITS, limited, limitedBits } from '../core/limits';

export type Check<T> = (given: unknown, label: string) => T;

function upTo(limit: number): Check<bigint> {
  return (given, label) => {
    if (typeof given !== 'bigint') throw typeError(label, 'a bigint', given);
    return limited(given, label, limit);
  };
}

export const value = upTo(LIMITS.valueBits);
export const quadratic = upTo(LIMITS.quadraticBits);
export const exponent = upTo(LIMITS.exponentBits);
export const modulus = upTo(LIMITS.modulusBits);
export const prime = upTo(LIMITS.primeBits);

export const word: Check<bigint> = (given, label) =>
  operandBetween(value(given, label), label, 0n, 0xffff_ffff_ffff_ffffn);

/** A C `int` that counts bits. A negative one is OpenSSL's to refuse. */
export function bitsUpTo(limit: number): Check<number> {
  return (given, label) => {
    if (typeof given !== 'number') throw typeError(label, 'a number', given);
    if (Number.isInteger(given)) limitedBits(given, label, limit);
    return Number(operandBetween(given, label, -0x8000_0000n, 0x7fff_ffffn));
  };
}

export const int = bitsUpTo(Infinity);
export const bitSize = bitsUpTo(LIMITS.valueBits);
export const intFlag: Check<number> = (given, label) => Number(flag(given, label));

/** A shift that OpenSSL makes bit by bit, and skips without a word if it is negative. */
export const slowShift: Check<number> = (given, label) => {
  const bits = bitsUpTo(LIMITS.quadraticBits)(given, label);
  if (bits < 0) throw rangeError(`${label} must not be negative`);
  return bits;
};

/** The bits of the moduli for which some processors run two exponentiations at once. */
export const PAIRED_SIZES = [1024, 1536, 2048];
