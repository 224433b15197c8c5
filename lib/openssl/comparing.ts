// Compares numbers, and tests whether one is zero, one, negative or odd.
import { bind, returnsBoolean } from './bind';
import { value } from './operands';

/**
 * Compares `a` with `b`.
 * @returns -1 if `a` is less than `b`, 0 if they are equal, and 1 if `a` is greater.
 */
export const BN_cmp: (a: bigint, b: bigint) => -1 | 0 | 1 = bind('BN_cmp', { a: value, b: value });

/**
 * Compares the absolute values of `a` and `b`.
 * @returns -1 if |a| is less than |b|, 0 if they are equal, and 1 if |a| is greater. The C function
 *   may return any `int`, of which only the sign has a meaning.
 * @example BN_ucmp(-3n, 2n) // 1
 */
export const BN_ucmp: (a: bigint, b: bigint) => -1 | 0 | 1 = bind(
  'BN_ucmp',
  { a: value, b: value },
  { after: (order: number) => Math.sign(order) as -1 | 0 | 1 },
);

/** Whether `a` is 0. */
export const BN_is_zero: (a: bigint) => boolean = bind('BN_is_zero', { a: value }, returnsBoolean);

/** Whether `a` is 1. */
export const BN_is_one: (a: bigint) => boolean = bind('BN_is_one', { a: value }, returnsBoolean);

/** Whether `a` is less than 0. */
export const BN_is_negative: (a: bigint) => boolean = bind(
  'BN_is_negative',
  { a: value },
  returnsBoolean,
);

/** Whether `a` is odd. */
export const BN_is_odd: (a: bigint) => boolean = bind('BN_is_odd', { a: value }, returnsBoolean);
