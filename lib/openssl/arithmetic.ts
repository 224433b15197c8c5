// Sums, products, quotients and powers.
import { rangeError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { abs, checkPowerSize } from '../core/magnitude';
import {
  type Binary,
  bind,
  type Division,
  division,
  growing,
  type Reduction,
  type Unary,
} from './bind';
import { bitsUpTo, intFlag, modulus, quadratic, value } from './operands';

/** a + b. */
export const BN_add: Binary = bind('BN_add', { a: value, b: value });
/** a - b. */
export const BN_sub: Binary = bind('BN_sub', { a: value, b: value });
/** |a| + |b|. */
export const BN_uadd: Binary = bind('BN_uadd', { a: value, b: value }, growing);
/**
 * |a| - |b|.
 * @throws RangeError if that is negative.
 */
export const BN_usub: Binary = bind(
  'BN_usub',
  { a: value, b: value },
  {
    before(name, [a, b]: [bigint, bigint]) {
      if (abs(a) < abs(b)) throw rangeError(`${name}: |a| must be at least |b|`);
    },
  },
);
/** a × b. Limited to `LIMITS.quadraticBits`. */
export const BN_mul: Binary = bind('BN_mul', { a: quadratic, b: quadratic });
/** a × a. Limited to `LIMITS.quadraticBits`. */
export const BN_sqr: Unary = bind('BN_sqr', { a: quadratic });
/** a / b toward zero, and the remainder with the sign of `a`. Limited to `LIMITS.quadraticBits`. */
export const BN_div: (a: bigint, b: bigint) => Division = bind(
  'BN_div',
  { a: quadratic, b: quadratic },
  division,
);
/** The remainder with the sign of `a`. Limited to `LIMITS.quadraticBits`. */
export const BN_mod: Reduction = bind('BN_mod', { a: quadratic, m: quadratic });
/** The remainder in [0, |m|). Limited to `LIMITS.quadraticBits`. */
export const BN_nnmod: Reduction = bind('BN_nnmod', { a: quadratic, m: quadratic });
/** 2^len / m toward zero. Limited to `LIMITS.quadraticBits`. */
export const BN_reciprocal: (m: bigint, len: number) => bigint = bind('BN_reciprocal', {
  m: quadratic,
  len: bitsUpTo(LIMITS.quadraticBits),
});
/** a to the power |e|: OpenSSL ignores the sign. The result is limited to `LIMITS.quadraticBits`. */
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
/** The greatest common divisor, never negative. */
export const BN_gcd: Binary = bind('BN_gcd', { a: modulus, b: modulus });
/** `a` with the given sign. Zero stays zero. */
export const BN_set_negative: (a: bigint, negative: boolean) => bigint = bind('BN_set_negative', {
  a: value,
  negative: intFlag,
});
