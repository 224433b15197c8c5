// Tells whether a login makes calls like a test case, judged by the signs and sizes of its arguments.
import { abs, bitLength, byteLength } from '../../core/magnitude';
import { LOGIN_GROUPS, LOGIN_WIDTHS } from './login-fields';

// A field's value is one byte short in 1 login of 256, and two bytes short in 1 of 65,536.
const MAX_MISSING_BYTES = 2;
const MODULUS_BITS = LOGIN_GROUPS.map(({ N }) => bitLength(N));
const MIN_OPERAND_BITS = 8 * (Math.min(...LOGIN_WIDTHS) - MAX_MISSING_BYTES);
const MAX_FACTOR_BITS = Math.max(...MODULUS_BITS);
const CLASSIC_MULTIPLIER = 3n;

/** A key, a hash, or a product of two of them. */
const isOperand = (x: bigint): boolean =>
  x > 0n && bitLength(x) >= MIN_OPERAND_BITS && bitLength(x) <= 2 * MAX_FACTOR_BITS;
const isFactor = (x: bigint): boolean =>
  (isOperand(x) && bitLength(x) <= MAX_FACTOR_BITS) || x === CLASSIC_MULTIPLIER;
const isModulus = (m: bigint): boolean => m > 0n && MODULUS_BITS.includes(bitLength(m));

export const isDifference = (a: bigint, b: bigint): boolean => isOperand(a) && isOperand(b);

/** A client may add N to a negative B - kv. */
export const isSum = (a: bigint, b: bigint): boolean => isDifference(isModulus(b) ? abs(a) : a, b);

export const isProduct = (a: bigint, b: bigint): boolean =>
  [a, b].every(isFactor) && [a, b].some(isOperand);

/** The dividend may be negative, because a client's B - kv often is. */
export const isRemainder = (a: bigint, m: bigint): boolean =>
  isOperand(abs(a)) && isModulus(m) && a % m !== 0n;

export const isModularSum = (a: bigint, b: bigint, m: bigint): boolean =>
  isDifference(a, b) && isModulus(m);

export const isModularProduct = (a: bigint, b: bigint, m: bigint): boolean =>
  isProduct(a, b) && isModulus(m);

export function isPower(base: bigint, exponent: bigint, m: bigint): boolean {
  const isBase = isRemainder(base, m) || LOGIN_GROUPS.some(({ g }) => g === base);
  return isBase && isOperand(exponent) && isModulus(m) && m % 2n === 1n;
}

/** For writing `x` in `size` bytes, or with a size of 0 in its own length. */
export function isWrittenField(x: bigint, size = 0): boolean {
  const fits = (width: number): boolean =>
    byteLength(x) <= width && byteLength(x) >= width - MAX_MISSING_BYTES;
  return x > 0n && LOGIN_WIDTHS.some((width) => (size === 0 || size === width) && fits(width));
}

export const isReadField = (bytes: Uint8Array): boolean =>
  LOGIN_WIDTHS.includes(bytes.length) && bytes.some((byte) => byte !== 0);
