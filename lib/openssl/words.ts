// Functions of an unsigned 64-bit word, C's BN_ULONG.
import { bind, type Division, division, growing, type Unary, yesOrNo } from './bind';
import { value, word } from './operands';

type WithWord<Result = bigint> = (a: bigint, w: bigint) => Result;

const aAndW = { a: value, w: word };

/** The number that a word stands for. */
export const BN_set_word: (w: bigint) => bigint = bind('BN_set_word', { w: word });
/** The magnitude as a word, or 2^64 - 1 if it does not fit. */
export const BN_get_word: Unary = bind('BN_get_word', { a: value });
/** a + w. */
export const BN_add_word: WithWord = bind('BN_add_word', aAndW, growing);
/** a - w. */
export const BN_sub_word: WithWord = bind('BN_sub_word', aAndW, growing);
/** a × w. */
export const BN_mul_word: WithWord = bind('BN_mul_word', aAndW, growing);
/** a / w toward zero, and the remainder of |a|, which is never negative. */
export const BN_div_word: WithWord<Division> = bind('BN_div_word', aAndW, division);
/** |a| mod w. */
export const BN_mod_word: WithWord = bind('BN_mod_word', aAndW);
/** Whether a = w. */
export const BN_is_word: WithWord<boolean> = bind('BN_is_word', aAndW, yesOrNo);
/** Whether |a| = w. */
export const BN_abs_is_word: WithWord<boolean> = bind('BN_abs_is_word', aAndW, yesOrNo);
/** The bits in a word. */
export const BN_num_bits_word: (w: bigint) => number = bind('BN_num_bits_word', { w: word });
