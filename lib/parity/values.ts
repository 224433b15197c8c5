// The vocabulary of the kit: functions and methods, their arguments and their answers.
import { isUint8Array } from 'node:util/types';
import { bitLength } from '../core/magnitude';
import type * as raw from '../openssl';
import type { MethodName } from './cases/methods';
import type { Step } from './sequences/steps';

/** The name of a function of the raw binding. */
export type FunctionName = Exclude<keyof typeof raw, 'OpenSSLError' | `BN_RAND_${string}`>;

export type { MethodName };

export type OperationName = FunctionName | MethodName;

export type CaseValue = bigint | number | boolean | string | Uint8Array;

/** One call on new objects, or a sequence that starts with that call. */
export interface Request {
  readonly name: OperationName;
  readonly args: readonly CaseValue[];
  /** `sample` has the form of the sequence's result: one value for each step that answers. */
  readonly sequence?: { readonly steps: readonly Step[]; readonly sample: readonly CaseValue[] };
}

export type Outcome = { readonly result: unknown } | { readonly error: unknown };

/** What a port says to a question: `skip` is for that case, and `unsupported` for its function. */
export type Response = Outcome | 'skip' | 'unsupported';

/** What a port in JavaScript returns for a case that it cannot take. */
export const SKIP: unique symbol = Symbol.for('openssl-bignumber.SKIP');

function bitsIn(value: CaseValue): number {
  if (typeof value === 'string') return 4 * value.length;
  return typeof value === 'object' ? 8 * value.length : bitLength(BigInt(value));
}

/** Orders cases: the bits of the largest argument, and as a fraction those of all. */
export function sizeOf(args: readonly CaseValue[]): number {
  const sizes = args.map(bitsIn);
  return Math.max(0, ...sizes) + sizes.reduce((sum, size) => sum + size, 0) / 2 ** 24;
}

/** Whether a result holds several values, such as a quotient and a remainder. */
export function isCompound(result: unknown): result is Record<string, unknown> {
  return typeof result === 'object' && result !== null && !isUint8Array(result);
}

export const resultFields = (result: unknown): unknown[] =>
  isCompound(result) ? Object.values(result) : [result];

/** Whether a port's result is OpenSSL's, in type too. Any `Uint8Array` will do for a `Buffer`. */
export function isSameResult(expected: unknown, actual: unknown): boolean {
  if (isUint8Array(expected)) return isUint8Array(actual) && Buffer.compare(expected, actual) === 0;
  if (!isCompound(expected)) return expected === actual;
  return isCompound(actual) && Object.keys(expected).every((key) => expected[key] === actual[key]);
}

export const DECIMAL = /^[+-]?\d+$/;

/** A port's decimal text as a bigint. Anything else stays as it is, and so does `-0`, to be seen. */
export function fromDecimal(text: unknown): unknown {
  return typeof text === 'string' && DECIMAL.test(text) && !/^-0+$/.test(text)
    ? BigInt(text)
    : text;
}
