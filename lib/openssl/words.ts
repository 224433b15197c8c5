// The functions that take or return a word. A word is C's BN_ULONG, an unsigned 64-bit integer.
import {
  bind,
  checksResultSize,
  type DivisionResult,
  returnsBoolean,
  returnsDivision,
} from './bind';
import { value, word } from './operands';

const numberAndWord = { a: value, w: word };

/**
 * Converts `w` to a `BIGNUM` and back, so the result equals `w`.
 * @param w A word: a number from 0 to 2^64 - 1.
 */
export const BN_set_word: (w: bigint) => bigint = bind('BN_set_word', { w: word });

/**
 * Returns |a| if it fits in 64 bits, and otherwise 2^64 - 1.
 * @example BN_get_word(-5n) // 5n
 */
export const BN_get_word: (a: bigint) => bigint = bind('BN_get_word', { a: value });

/**
 * The sum a + w.
 * @param w A word: a number from 0 to 2^64 - 1.
 */
export const BN_add_word: (a: bigint, w: bigint) => bigint = bind(
  'BN_add_word',
  numberAndWord,
  checksResultSize,
);

/**
 * The difference a - w.
 * @param w A word: a number from 0 to 2^64 - 1.
 */
export const BN_sub_word: (a: bigint, w: bigint) => bigint = bind(
  'BN_sub_word',
  numberAndWord,
  checksResultSize,
);

/**
 * The product a × w.
 * @param w A word: a number from 0 to 2^64 - 1.
 */
export const BN_mul_word: (a: bigint, w: bigint) => bigint = bind(
  'BN_mul_word',
  numberAndWord,
  checksResultSize,
);

/**
 * Divides `a` by `w`.
 * @param w A word: a number from 0 to 2^64 - 1.
 * @returns The quotient, rounded toward zero, and the remainder of |a|, which is never negative.
 * @throws OpenSSLError if `w` is zero.
 * @example BN_div_word(-7n, 2n) // { quotient: -3n, remainder: 1n }
 */
export const BN_div_word: (a: bigint, w: bigint) => DivisionResult = bind(
  'BN_div_word',
  numberAndWord,
  returnsDivision,
);

/**
 * The remainder |a| mod w. The sign of `a` is ignored.
 * @param w A word: a number from 0 to 2^64 - 1.
 * @throws OpenSSLError if `w` is zero.
 * @example BN_mod_word(-7n, 3n) // 1n
 */
export const BN_mod_word: (a: bigint, w: bigint) => bigint = bind('BN_mod_word', numberAndWord);

/**
 * Whether `a` equals `w`.
 * @param w A word: a number from 0 to 2^64 - 1.
 */
export const BN_is_word: (a: bigint, w: bigint) => boolean = bind(
  'BN_is_word',
  numberAndWord,
  returnsBoolean,
);

/**
 * Whether |a| equals `w`.
 * @param w A word: a number from 0 to 2^64 - 1.
 */
export const BN_abs_is_word: (a: bigint, w: bigint) => boolean = bind(
  'BN_abs_is_word',
  numberAndWord,
  returnsBoolean,
);

/**
 * The number of bits in `w`, without leading zeros. It is 0 for zero.
 * @param w A word: a number from 0 to 2^64 - 1.
 */
export const BN_num_bits_word: (w: bigint) => number = bind('BN_num_bits_word', { w: word });
