// The vocabulary of the kit: functions, their arguments and their answers.
import { isUint8Array } from 'node:util/types';
import { bitLength } from '../core/magnitude';
import type * as raw from '../openssl';

/** The name of a function of the raw binding. */
export type Operation = Exclude<keyof typeof raw, 'OpenSSLError' | `BN_RAND_${string}`>;

export type Value = bigint | number | boolean | string | Uint8Array;

export type Outcome = { readonly result: unknown } | { readonly error: unknown };

function bitsIn(value: Value): number {
  if (typeof value === 'string') return 4 * value.length;
  return typeof value === 'object' ? 8 * value.length : bitLength(BigInt(value));
}

/** Orders cases: the bits of the largest argument, and as a fraction those of all. */
export function sizeOf(args: readonly Value[]): number {
  const sizes = args.map(bitsIn);
  return Math.max(0, ...sizes) + sizes.reduce((sum, size) => sum + size, 0) / 2 ** 20;
}

/** Whether a result holds several values, such as a quotient and a remainder. */
export function isCompound(result: unknown): result is Record<string, unknown> {
  return typeof result === 'object' && result !== null && !isUint8Array(result);
}

/** Whether a port's result is OpenSSL's, in type too. Any `Uint8Array` will do for a `Buffer`. */
export function isSame(expected: unknown, actual: unknown): boolean {
  if (isUint8Array(expected)) return isUint8Array(actual) && Buffer.compare(expected, actual) === 0;
  if (!isCompound(expected)) return expected === actual;
  return isCompound(actual) && Object.keys(expected).every((key) => expected[key] === actual[key]);
}
