// The test cases of a function or a method, each with the outcome that OpenSSL gives.
import { isUint8Array } from 'node:util/types';
import { OpenSSLError } from '../../core/errors';
import { bitLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import {
  type CaseValue,
  type FunctionName,
  type MethodName,
  type OperationName,
  type Outcome,
  resultFields,
} from '../vocabulary/values';
import { FUNCTION_SPECS } from './specs';
import { type Definition, isMethod, METHOD_ROWS } from '../class/rows';
import { Random } from './random';
import { caseCounts, type CaseSpec, generateCases } from './spec';

export { DEFAULT_MAX_BITS } from './spec';

export interface TestCase {
  readonly args: CaseValue[];
  readonly expected: Outcome;
}

/** OpenSSL's result, or undefined if OpenSSL fails. */
export const expectedResult = ({ expected }: TestCase): unknown =>
  'result' in expected ? expected.result : undefined;

/** The options that decide which test cases are generated. */
export interface CaseOptions {
  readonly seed: number;
  readonly cases: number;
  readonly maxBits: number;
}

export const FUNCTIONS = Object.keys(FUNCTION_SPECS) as FunctionName[];
export const METHODS = Object.keys(METHOD_ROWS) as MethodName[];

const DECIMAL_DIGITS_PER_BIT = 0.30103;

function definitionOf(name: OperationName): Definition {
  if (isMethod(name)) return METHOD_ROWS[name];
  return { spec: FUNCTION_SPECS[name] as CaseSpec, oracle: raw[name] as Definition['oracle'] };
}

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

/**
 * Computes the expected outcome for `args`. Returns undefined if they are not a suitable test case:
 * a value is too large, the raw binding refuses them, or OpenSSL and our class disagree on them.
 */
export function testCaseOf(
  name: OperationName,
  args: CaseValue[],
  maxBits: number,
): TestCase | undefined {
  const { spec, oracle } = definitionOf(name);
  if (!args.every((arg) => argumentFits(arg, maxBits))) return undefined;
  if ((spec.resultBits?.(args) ?? 0) > maxBits) return undefined;
  try {
    const result = oracle(...args);
    if (result === undefined) return undefined;
    if (!resultFields(result).every((field) => fits(field, maxBits))) return undefined;
    return { args, expected: { result } };
  } catch (error) {
    if (error instanceof OpenSSLError) {
      // A method has no single right behaviour here: the C++ servers ignore OpenSSL's errors, and
      // our class throws.
      return isMethod(name) ? undefined : { args, expected: { error } };
    }
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function cases(name: OperationName, options: CaseOptions): Generator<TestCase> {
  const random = new Random(`${options.seed} ${name}`, options.maxBits);
  return generateCases(definitionOf(name).spec, random, options.cases, (args) =>
    testCaseOf(name, args, random.maxBits),
  );
}

/** An upper bound on the number of test cases that `cases` yields. */
export function maxCaseCount(name: OperationName, options: CaseOptions): number {
  const { normal, extra } = caseCounts(definitionOf(name).spec, options.cases, options.maxBits);
  return normal + extra;
}

export function argsWithoutFlags(name: OperationName, args: readonly CaseValue[]): CaseValue[] {
  const { generators } = definitionOf(name).spec;
  return args.filter((_, i) => !generators[i]?.isFlag);
}
