// Modular arithmetic on any operands.
import { bind, type Modular, type Reduction } from './bind';
import { modulus, prime, quadratic, slowShift, value } from './operands';

/** (a + b) mod |m|. */
export const BN_mod_add: Modular = bind('BN_mod_add', { a: value, b: value, m: modulus });
/** (a - b) mod |m|. */
export const BN_mod_sub: Modular = bind('BN_mod_sub', { a: value, b: value, m: modulus });
/** (a × b) mod |m|. `a` and `b` are limited to `LIMITS.quadraticBits`. */
export const BN_mod_mul: Modular = bind('BN_mod_mul', { a: quadratic, b: quadratic, m: modulus });
/** (a × a) mod |m|. `a` is limited to `LIMITS.quadraticBits`. */
export const BN_mod_sqr: Reduction = bind('BN_mod_sqr', { a: quadratic, m: modulus });
/** (a × 2^n) mod |m|. `n` is from 0 to `LIMITS.quadraticBits`. */
export const BN_mod_lshift: (a: bigint, n: number, m: bigint) => bigint = bind('BN_mod_lshift', {
  a: value,
  n: slowShift,
  m: modulus,
});
/** (a × 2) mod |m|. */
export const BN_mod_lshift1: Reduction = bind('BN_mod_lshift1', { a: value, m: modulus });
/** The x in [0, |m|) with a × x = 1 mod m. */
export const BN_mod_inverse: Reduction = bind('BN_mod_inverse', { a: value, m: modulus });
/** One of the square roots of `a` modulo the prime `p`. */
export const BN_mod_sqrt: (a: bigint, p: bigint) => bigint = bind('BN_mod_sqrt', {
  a: value,
  p: prime,
});
/** The Kronecker symbol, which is the Jacobi symbol when `b` is odd and positive. */
export const BN_kronecker: (a: bigint, b: bigint) => -1 | 0 | 1 = bind('BN_kronecker', {
  a: modulus,
  b: modulus,
});
