// The checks that the raw binding runs on single arguments.
import { booleanOf, operandBetween } from '../core/arguments';
import { isBigNumber } from '../core/brand';
import { rangeError, typeError } from '../core/errors';
import { bitsWithinLimit, LIMITS, withinLimit } from '../core/limits';

/** Returns the value to pass to the addon, or throws an error whose message starts with `label`. */
export type Check<T> = (given: unknown, label: string) => T;

/** The hint for a BigNumber, which the raw binding does not take. */
const convertWith = (method: string, given: unknown): string =>
  isBigNumber(given) ? `use its ${method}()` : '';

/** Makes the check for a bigint of at most `limit` bits. */
function bigintUpTo(limit: number): Check<bigint> {
  return (given, label) => {
    if (typeof given !== 'bigint')
      throw typeError(label, 'a bigint', given, convertWith('toBigInt', given));
    return withinLimit(given, label, limit);
  };
}

// Each of these is named after its limit, and checks only the type and the size. For example,
// `modulus` accepts zero, and `prime` accepts a number that is not prime.
export const value = bigintUpTo(LIMITS.valueBits);
export const quadratic = bigintUpTo(LIMITS.quadraticBits);
export const exponent = bigintUpTo(LIMITS.exponentBits);
export const modulus = bigintUpTo(LIMITS.modulusBits);
export const prime = bigintUpTo(LIMITS.primeBits);

/** Checks a `BN_ULONG`, which is an unsigned 64-bit word. */
export const word: Check<bigint> = (given, label) =>
  operandBetween(value(given, label), label, 0n, 0xffff_ffff_ffff_ffffn);

/**
 * Makes the check for a C `int` that is at most `limit`. A negative value passes, so that OpenSSL
 * decides what happens to it.
 */
export function intUpTo(limit: number): Check<number> {
  return (given, label) => {
    if (typeof given !== 'number')
      throw typeError(label, 'a number', given, convertWith('toNumber', given));
    if (Number.isInteger(given)) bitsWithinLimit(given, label, limit);
    return Number(operandBetween(given, label, -0x8000_0000n, 0x7fff_ffffn));
  };
}

/** Checks any C `int`. */
export const int = intUpTo(Infinity);
/** Checks a C `int` that decides how many bits the result has. */
export const bitSize = intUpTo(LIMITS.valueBits);
/** Checks a boolean, and converts it to C's 1 or 0. */
export const booleanAsInt: Check<number> = (given, label) => Number(booleanOf(given, label));

/**
 * Checks the `n` of a modular shift. OpenSSL may shift one bit at a time, so the limit for `n` is
 * smaller than for other sizes. If `n` is negative, OpenSSL skips the shift and reports no error,
 * so that is refused.
 */
export const modularShift: Check<number> = (given, label) => {
  const bits = intUpTo(LIMITS.quadraticBits)(given, label);
  if (bits < 0) throw rangeError(`${label} must not be negative`);
  return bits;
};

/**
 * The modulus sizes, in bits, at which OpenSSL runs two exponentiations at once on some processors.
 */
export const PAIRED_SIZES = [1024, 1536, 2048];
