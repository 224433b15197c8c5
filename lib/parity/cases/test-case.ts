// What defines the test cases of a function or a method, and the outcome that OpenSSL gives for one.
import { isUint8Array } from 'node:util/types';
import { OpenSSLError } from '../../core/errors';
import { bitLength } from '../../core/magnitude';
import type { InputRegion } from '../vocabulary/difference';
import type { Outcome } from '../vocabulary/request';
import { type CaseValue, resultFields } from '../vocabulary/values';
import type { ArgGenerator } from './generators';
import type { Draft } from './numbers';
import type { Random } from './random';

/** Says how to generate the test cases of one function or method. */
export interface CaseSpec<Args extends unknown[] = CaseValue[]> {
  /** One generator for each argument. It also declares the type of that argument. */
  readonly generators: { readonly [I in keyof Args]: ArgGenerator<Args[I]> };
  /** Changes the random arguments of one test case so that they fit together. */
  readonly adjust?: (args: Args, draft: Draft) => Args;
  /** Test cases that random generation would not find, or that are too slow to have many of. */
  readonly fixed?: (random: Random) => Args[];
  /** For a slow operation: the `cases` option is divided by this. */
  readonly casesDivisor?: number;
  /** For an operation that is slow on large numbers: a limit on `maxBits` for its random cases. */
  readonly bitsLimit?: number;
  /** The size of a result that is random, or would take too long to compute and measure. */
  readonly resultBits?: (args: Args) => number;
}

export interface Definition<Args extends unknown[] = CaseValue[]> {
  readonly spec: CaseSpec<Args>;
  /** Computes the expected result. Returns undefined for arguments that are not to be tested. */
  readonly oracle: (...args: Args) => unknown;
}

export interface TestCase {
  readonly args: CaseValue[];
  readonly expected: Outcome;
}

/** OpenSSL's result, or undefined if OpenSSL fails. */
export const expectedResult = ({ expected }: TestCase): unknown =>
  'result' in expected ? expected.result : undefined;

const DECIMAL_DIGITS_PER_BIT = 0.30103;

/** Only numbers and bytes can be too large. */
function fits(value: unknown, maxBits: number): boolean {
  if (isUint8Array(value)) return value.length <= Math.ceil(maxBits / 8);
  return typeof value !== 'bigint' || bitLength(value) <= maxBits;
}

/** Text as an argument is limited too: to the digits of a number of `maxBits` bits, and a sign. */
function argumentFits(arg: CaseValue, maxBits: number): boolean {
  if (typeof arg === 'string') return arg.length <= 2 + maxBits * DECIMAL_DIGITS_PER_BIT;
  return fits(arg, maxBits);
}

/** Returns undefined if a value is too large, or if the raw binding refuses the arguments. */
export function testCaseOf(
  { spec, oracle }: Definition,
  args: CaseValue[],
  maxBits: number,
): TestCase | undefined {
  if (!args.every((arg) => argumentFits(arg, maxBits))) return undefined;
  if ((spec.resultBits?.(args) ?? 0) > maxBits) return undefined;
  try {
    const result = oracle(...args);
    if (result === undefined) return undefined;
    if (!resultFields(result).every((field) => fits(field, maxBits))) return undefined;
    return { args, expected: { result } };
  } catch (error) {
    if (error instanceof OpenSSLError) return { args, expected: { error } };
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function regionsOf({ spec }: Definition, args: readonly CaseValue[]): InputRegion[] {
  const amounts = args
    .filter((_, i) => spec.generators[i]?.type !== 'flag')
    .map((arg) => (typeof arg === 'string' || typeof arg === 'object' ? arg.length : Number(arg)));
  const regions: InputRegion[] = [];
  if (amounts.some((amount) => amount < 0)) regions.push('negative');
  if (amounts.includes(0)) regions.push('zero');
  return regions.length > 0 ? regions : ['ordinary'];
}
