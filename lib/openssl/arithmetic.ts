// Sums, products, quotients and powers.
import { rangeError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { abs, checkPowerSize } from '../core/magnitude';
import { bind, checksResultSize, type DivisionResult, returnsDivision } from './bind';
import { booleanAsInt, intUpTo, modulus, quadratic, value } from './operands';

/** The sum a + b. It can have one bit more than `LIMITS.valueBits`. */
export const BN_add: (a: bigint, b: bigint) => bigint = bind('BN_add', { a: value, b: value });

/** The difference a - b. It can have one bit more than `LIMITS.valueBits`. */
export const BN_sub: (a: bigint, b: bigint) => bigint = bind('BN_sub', { a: value, b: value });

/**
 * The sum of the absolute values, |a| + |b|.
 * @example BN_uadd(-2n, 3n) // 5n
 */
export const BN_uadd: (a: bigint, b: bigint) => bigint = bind(
  'BN_uadd',
  { a: value, b: value },
  checksResultSize,
);

/**
 * The difference of the absolute values, |a| - |b|.
 * @throws RangeError if |a| is less than |b|.
 * @example BN_usub(-5n, 3n) // 2n
 */
export const BN_usub: (a: bigint, b: bigint) => bigint = bind(
  'BN_usub',
  { a: value, b: value },
  {
    before(name, [a, b]: [bigint, bigint]) {
      if (abs(a) < abs(b)) throw rangeError(`${name}: |a| must be at least |b|`);
    },
  },
);

/** The product a × b. Each operand may have up to `LIMITS.quadraticBits` bits. */
export const BN_mul: (a: bigint, b: bigint) => bigint = bind('BN_mul', {
  a: quadratic,
  b: quadratic,
});

/** The square a × a. `a` may have up to `LIMITS.quadraticBits` bits. */
export const BN_sqr: (a: bigint) => bigint = bind('BN_sqr', { a: quadratic });

/**
 * Divides `a` by `b`. Each may have up to `LIMITS.quadraticBits` bits.
 * @returns The quotient, rounded toward zero, and the remainder, which has the sign of `a`.
 * @throws OpenSSLError if `b` is zero.
 * @example BN_div(-7n, 2n) // { quotient: -3n, remainder: -1n }
 */
export const BN_div: (a: bigint, b: bigint) => DivisionResult = bind(
  'BN_div',
  { a: quadratic, b: quadratic },
  returnsDivision,
);

/**
 * The remainder of a / m, with the sign of `a`. For a remainder that is never negative, use
 * {@link BN_nnmod}. Each operand may have up to `LIMITS.quadraticBits` bits.
 * @throws OpenSSLError if `m` is zero.
 * @example BN_mod(-7n, 3n) // -1n
 */
export const BN_mod: (a: bigint, m: bigint) => bigint = bind('BN_mod', {
  a: quadratic,
  m: quadratic,
});

/**
 * The non-negative remainder of a / m, from 0 to |m| - 1. Each operand may have up to
 * `LIMITS.quadraticBits` bits.
 * @throws OpenSSLError if `m` is zero.
 * @example BN_nnmod(-7n, 3n) // 2n
 */
export const BN_nnmod: (a: bigint, m: bigint) => bigint = bind('BN_nnmod', {
  a: quadratic,
  m: quadratic,
});

/**
 * The quotient 2^len / m, rounded toward zero.
 * @param m The divisor, of up to `LIMITS.quadraticBits` bits.
 * @param len The power of two, from 0 to `LIMITS.quadraticBits`.
 * @throws OpenSSLError if `m` is zero or `len` is negative.
 * @example BN_reciprocal(3n, 8) // 85n
 */
export const BN_reciprocal: (m: bigint, len: number) => bigint = bind('BN_reciprocal', {
  m: quadratic,
  len: intUpTo(LIMITS.quadraticBits),
});

/**
 * The power a^|e|. OpenSSL ignores the sign of the exponent `e`.
 * @throws RangeError if an operand or the result has more than `LIMITS.quadraticBits` bits.
 * @example BN_exp(2n, -3n) // 8n
 */
export const BN_exp: (a: bigint, e: bigint) => bigint = bind(
  'BN_exp',
  { a: quadratic, e: quadratic },
  {
    before(name, [a, e]: [bigint, bigint]) {
      checkPowerSize(a, abs(e), `${name}: the result`, LIMITS.quadraticBits);
    },
    after: (result: bigint, name) => quadratic(result, `${name}: the result`),
  },
);

/**
 * The greatest common divisor of `a` and `b`, which is never negative. Each operand may have up to
 * `LIMITS.modulusBits` bits.
 */
export const BN_gcd: (a: bigint, b: bigint) => bigint = bind('BN_gcd', { a: modulus, b: modulus });

/**
 * Returns -|a| if `negative` is true, and |a| if it is false. Zero stays zero.
 * @example BN_set_negative(-5n, false) // 5n
 */
export const BN_set_negative: (a: bigint, negative: boolean) => bigint = bind('BN_set_negative', {
  a: value,
  negative: booleanAsInt,
});
