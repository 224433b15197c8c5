// Modular arithmetic on operands that are already reduced, which means from 0 to m - 1. For any
// other operand OpenSSL would return a wrong number without an error, so these functions refuse it.
import { rangeError } from '../core/errors';
import { bind } from './bind';
import { modularShift, modulus, value } from './operands';

const needsReducedOperands = {
  // The arguments are (a, m), (a, b, m) or (a, n, m). The shift n is a number, and is not checked
  // here.
  before(name: string, args: (bigint | number)[]): void {
    const m = args.at(-1) as bigint;
    const isUnreduced = (x: bigint | number): boolean =>
      typeof x === 'bigint' && (x < 0n || x >= m);
    const index = args.slice(0, -1).findIndex(isUnreduced);
    if (index < 0) return;
    const operand = index === 0 ? 'a' : 'b';
    throw rangeError(`${name}: ${operand} must be from 0 to m - 1; reduce it with BN_nnmod`);
  },
};

const oneOperand = { a: value, m: modulus };
const twoOperands = { a: value, b: value, m: modulus };

/**
 * The sum (a + b) mod m, for operands that are already reduced.
 * @throws RangeError unless `a` and `b` are from 0 to m - 1.
 */
export const BN_mod_add_quick: (a: bigint, b: bigint, m: bigint) => bigint = bind(
  'BN_mod_add_quick',
  twoOperands,
  needsReducedOperands,
);

/**
 * The difference (a - b) mod m, for operands that are already reduced.
 * @throws RangeError unless `a` and `b` are from 0 to m - 1.
 */
export const BN_mod_sub_quick: (a: bigint, b: bigint, m: bigint) => bigint = bind(
  'BN_mod_sub_quick',
  twoOperands,
  needsReducedOperands,
);

/**
 * The left shift (a × 2^n) mod m, for an `a` that is already reduced.
 * @throws RangeError unless `a` is from 0 to m - 1, and `n` is from 0 to `LIMITS.quadraticBits`.
 */
export const BN_mod_lshift_quick: (a: bigint, n: number, m: bigint) => bigint = bind(
  'BN_mod_lshift_quick',
  { a: value, n: modularShift, m: modulus },
  needsReducedOperands,
);

/**
 * The left shift by one bit, (a × 2) mod m, for an `a` that is already reduced.
 * @throws RangeError unless `a` is from 0 to m - 1.
 */
export const BN_mod_lshift1_quick: (a: bigint, m: bigint) => bigint = bind(
  'BN_mod_lshift1_quick',
  oneOperand,
  needsReducedOperands,
);

/**
 * Converts `a` to Montgomery form, (a × R) mod m. R is 2^(64 × k), where k is the number of 64-bit
 * words in `m`.
 * @param m An odd modulus. It takes the place of C's `BN_MONT_CTX`.
 * @throws RangeError unless `a` is from 0 to m - 1.
 * @throws OpenSSLError if `m` is even.
 * @example BN_to_montgomery(3n, 7n) // 6n
 */
export const BN_to_montgomery: (a: bigint, m: bigint) => bigint = bind(
  'BN_to_montgomery',
  oneOperand,
  needsReducedOperands,
);

/**
 * Converts `a` back from Montgomery form. This is the reverse of {@link BN_to_montgomery}.
 * @param m An odd modulus. It takes the place of C's `BN_MONT_CTX`.
 * @throws RangeError unless `a` is from 0 to m - 1.
 * @throws OpenSSLError if `m` is even.
 * @example BN_from_montgomery(6n, 7n) // 3n
 */
export const BN_from_montgomery: (a: bigint, m: bigint) => bigint = bind(
  'BN_from_montgomery',
  oneOperand,
  needsReducedOperands,
);

/**
 * Multiplies two numbers in Montgomery form. The result, (a × b / R) mod m, is in that form too.
 * See {@link BN_to_montgomery} for R.
 * @param m An odd modulus. It takes the place of C's `BN_MONT_CTX`.
 * @throws RangeError unless `a` and `b` are from 0 to m - 1.
 * @throws OpenSSLError if `m` is even.
 * @example
 * const product = BN_mod_mul_montgomery(BN_to_montgomery(3n, 7n), BN_to_montgomery(4n, 7n), 7n);
 * BN_from_montgomery(product, 7n); // 5n
 */
export const BN_mod_mul_montgomery: (a: bigint, b: bigint, m: bigint) => bigint = bind(
  'BN_mod_mul_montgomery',
  twoOperands,
  needsReducedOperands,
);
