// Modular arithmetic. Unlike those in reduced.ts, these functions accept operands of any sign, and
// operands that are larger than the modulus.
import { bind } from './bind';
import { modularShift, modulus, prime, quadratic, value } from './operands';

/**
 * The sum (a + b) mod m, from 0 to |m| - 1.
 * @throws OpenSSLError if `m` is zero.
 */
export const BN_mod_add: (a: bigint, b: bigint, m: bigint) => bigint = bind('BN_mod_add', {
  a: value,
  b: value,
  m: modulus,
});

/**
 * The difference (a - b) mod m, from 0 to |m| - 1.
 * @throws OpenSSLError if `m` is zero.
 * @example BN_mod_sub(4n, 5n, 7n) // 6n
 */
export const BN_mod_sub: (a: bigint, b: bigint, m: bigint) => bigint = bind('BN_mod_sub', {
  a: value,
  b: value,
  m: modulus,
});

/**
 * The product (a × b) mod m, from 0 to |m| - 1. `a` and `b` may have up to `LIMITS.quadraticBits`
 * bits.
 * @throws OpenSSLError if `m` is zero.
 */
export const BN_mod_mul: (a: bigint, b: bigint, m: bigint) => bigint = bind('BN_mod_mul', {
  a: quadratic,
  b: quadratic,
  m: modulus,
});

/**
 * The square (a × a) mod m, from 0 to |m| - 1. `a` may have up to `LIMITS.quadraticBits` bits.
 * @throws OpenSSLError if `m` is zero.
 */
export const BN_mod_sqr: (a: bigint, m: bigint) => bigint = bind('BN_mod_sqr', {
  a: quadratic,
  m: modulus,
});

/**
 * The left shift (a × 2^n) mod m, from 0 to |m| - 1.
 * @throws RangeError unless `n` is from 0 to `LIMITS.quadraticBits`.
 * @throws OpenSSLError if `m` is zero.
 */
export const BN_mod_lshift: (a: bigint, n: number, m: bigint) => bigint = bind('BN_mod_lshift', {
  a: value,
  n: modularShift,
  m: modulus,
});

/**
 * The left shift by one bit, (a × 2) mod m, from 0 to |m| - 1.
 * @throws OpenSSLError if `m` is zero.
 */
export const BN_mod_lshift1: (a: bigint, m: bigint) => bigint = bind('BN_mod_lshift1', {
  a: value,
  m: modulus,
});

/**
 * The inverse of `a` modulo `m`: the x from 0 to |m| - 1 for which (a × x) mod m is 1.
 * @throws OpenSSLError if `a` and `m` share a factor, or if `m` is 0, 1 or -1.
 * @example BN_mod_inverse(3n, 7n) // 5n
 */
export const BN_mod_inverse: (a: bigint, m: bigint) => bigint = bind('BN_mod_inverse', {
  a: value,
  m: modulus,
});

/**
 * One of the square roots of `a` modulo `p`. The other root is `p` minus the result.
 * @param p A prime of up to `LIMITS.primeBits` bits.
 * @throws OpenSSLError if `a` has no square root, or if OpenSSL notices that `p` is not prime.
 * @example BN_mod_sqrt(2n, 7n) // 4n
 */
export const BN_mod_sqrt: (a: bigint, p: bigint) => bigint = bind('BN_mod_sqrt', {
  a: value,
  p: prime,
});

/**
 * The Kronecker symbol (a | b). If `b` is odd and positive, this is the Jacobi symbol. Each operand
 * may have up to `LIMITS.modulusBits` bits.
 * @example BN_kronecker(3n, 7n) // -1
 */
export const BN_kronecker: (a: bigint, b: bigint) => -1 | 0 | 1 = bind('BN_kronecker', {
  a: modulus,
  b: modulus,
});
