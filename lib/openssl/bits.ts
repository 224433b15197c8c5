// The bits of the magnitude. The sign is kept.
import { limitedBits } from '../core/limits';
import { bitLength } from '../core/magnitude';
import { bind, growing, type Unary, yesOrNo } from './bind';
import { bitSize, int, value } from './operands';

type AtBit = (a: bigint, n: number) => bigint;

/** The bits in the magnitude. */
export const BN_num_bits: (a: bigint) => number = bind('BN_num_bits', { a: value });
/** The bytes in the magnitude. */
export const BN_num_bytes: (a: bigint) => number = bind('BN_num_bytes', { a: value });
/** a × 2^n. */
export const BN_lshift: AtBit = bind(
  'BN_lshift',
  { a: value, n: bitSize },
  {
    before: (name, [a, n]: [bigint, number]) =>
      limitedBits(bitLength(a) + n, `${name}: the result`),
  },
);
/** a / 2^n toward zero. */
export const BN_rshift: AtBit = bind('BN_rshift', { a: value, n: int });
/** a × 2. */
export const BN_lshift1: Unary = bind('BN_lshift1', { a: value }, growing);
/** a / 2 toward zero. */
export const BN_rshift1: Unary = bind('BN_rshift1', { a: value });
/** Whether bit `n` of the magnitude is 1. */
export const BN_is_bit_set: (a: bigint, n: number) => boolean = bind(
  'BN_is_bit_set',
  { a: value, n: int },
  yesOrNo,
);
/** `a` with bit `n` of the magnitude set. */
export const BN_set_bit: AtBit = bind('BN_set_bit', { a: value, n: bitSize }, growing);
/** `a` with bit `n` of the magnitude cleared. Fails for a bit past the top word of `a`. */
export const BN_clear_bit: AtBit = bind('BN_clear_bit', { a: value, n: int });
/** `a` cut to its low `n` bits. Fails if bit `n` is past the top word of `a`. */
export const BN_mask_bits: AtBit = bind('BN_mask_bits', { a: value, n: int });
