// Order, sign and parity.
import { bind, type Test, yesOrNo } from './bind';
import { value } from './operands';

type Comparison = (a: bigint, b: bigint) => -1 | 0 | 1;

/** -1, 0 or 1 as `a` is below, equal to or above `b`. */
export const BN_cmp: Comparison = bind('BN_cmp', { a: value, b: value });
/** As `BN_cmp`, for |a| and |b|. In C, only the sign of the result has a meaning. */
export const BN_ucmp: Comparison = bind(
  'BN_ucmp',
  { a: value, b: value },
  { after: (order: number) => Math.sign(order) as -1 | 0 | 1 },
);
/** Whether `a` is 0. */
export const BN_is_zero: Test = bind('BN_is_zero', { a: value }, yesOrNo);
/** Whether `a` is 1. */
export const BN_is_one: Test = bind('BN_is_one', { a: value }, yesOrNo);
/** Whether `a` is below 0. */
export const BN_is_negative: Test = bind('BN_is_negative', { a: value }, yesOrNo);
/** Whether `a` is odd. */
export const BN_is_odd: Test = bind('BN_is_odd', { a: value }, yesOrNo);
