// The basic types of the parity kit, and how it measures and compares values.
import { isUint8Array } from 'node:util/types';
import { bitLength } from '../../core/magnitude';
import type * as raw from '../../openssl';
import type { MethodName } from '../class/rows';
import type { Step } from './steps';

/** The name of a function that `checkParity` can check, such as `'BN_add'`. */
export type FunctionName = Exclude<keyof typeof raw, 'OpenSSLError' | `BN_RAND_${string}`>;

export type { MethodName };

/** The name of a function or a method that the parity kit can check. */
export type OperationName = FunctionName | MethodName;

/**
 * An argument of a test case: a `bigint` for a big number or a 64-bit word, a `number` for a size
 * or another small integer, a `boolean` for a flag, a `string` for text, or bytes.
 */
export type CaseValue = bigint | number | boolean | string | Uint8Array;

/**
 * What the kit sends to a port: one call on new objects, or a sequence that starts with that call.
 */
export interface Request {
  readonly name: OperationName;
  readonly args: readonly CaseValue[];
  readonly sequence?: {
    readonly steps: readonly Step[];
    /** The expected results. Their types tell the kit how to parse a driver's response. */
    readonly expected: readonly CaseValue[];
  };
}

/** How a call ended: it returned a result, or it failed. */
export type Outcome = { readonly result: unknown } | { readonly error: unknown };

/**
 * What a port sends back. `skip` leaves out one test case, and `unsupported` the whole operation.
 */
export type Response = Outcome | 'skip' | 'unsupported';

/**
 * Return this from a port's function or method to leave out a test case that the port is not meant
 * to handle, such as a number that is too large for it. The report counts these cases in `skipped`.
 * @example
 * const port = { BN_sqr: (a) => (a < 0n ? SKIP : a * a) };
 * const report = await checkParity(port, { cases: 20 });
 * report.ok; // true
 * report.skipped > 0; // true
 */
export const SKIP: unique symbol = Symbol.for('openssl-bignumber.SKIP');

function bitsIn(value: CaseValue): number {
  if (typeof value === 'string') return 4 * value.length;
  return typeof value === 'object' ? 8 * value.length : bitLength(BigInt(value));
}

/**
 * A key for sorting test cases from small to large. Its whole part is the size of the largest
 * argument in bits. Its fraction is the total size of all arguments, which breaks ties.
 */
export function sizeOf(args: readonly CaseValue[]): number {
  const sizes = args.map(bitsIn);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return Math.max(0, ...sizes) + total / 2 ** 24;
}

/** Whether a result holds several values, such as a quotient and a remainder. */
export function isCompound(result: unknown): result is Record<string, unknown> {
  return typeof result === 'object' && result !== null && !isUint8Array(result);
}

export const resultFields = (result: unknown): unknown[] =>
  isCompound(result) ? Object.values(result) : [result];

/** Compares both type and value, except that any `Uint8Array` can equal a `Buffer`. */
export function isSameResult(expected: unknown, actual: unknown): boolean {
  if (isUint8Array(expected)) return isUint8Array(actual) && Buffer.compare(expected, actual) === 0;
  if (!isCompound(expected)) return expected === actual;
  return isCompound(actual) && Object.keys(expected).every((key) => expected[key] === actual[key]);
}

export const DECIMAL = /^[+-]?\d+$/;

/**
 * Converts a port's decimal text to a bigint, and returns any other value unchanged. The text `-0`
 * also stays unchanged: it is a bug in the port, and the conversion would hide it.
 */
export function fromDecimal(text: unknown): unknown {
  return typeof text === 'string' && DECIMAL.test(text) && !/^-0+$/.test(text)
    ? BigInt(text)
    : text;
}
