// The cases of a function or a method, each with OpenSSL's answer.
import { isUint8Array } from 'node:util/types';
import { OpenSSLError } from '../../core/errors';
import { bitLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import {
  resultFields,
  type MethodName,
  type OperationName,
  type FunctionName,
  type Outcome,
  type CaseValue,
} from '../values';
import { FUNCTION_SPECS } from './functions';
import { isMethod, METHOD_ROWS, type Row } from './methods';
import { casesOf, countsOf, type CaseSpec } from './spec';
import { Random } from './random';

export { DEFAULT_MAX_BITS } from './spec';

export interface TestCase {
  readonly args: CaseValue[];
  readonly expected: Outcome;
}

/** OpenSSL's result, or undefined where it fails. */
export const expectedResult = ({ expected }: TestCase): unknown =>
  'result' in expected ? expected.result : undefined;

/** The options that decide which cases there are. */
export interface CaseOptions {
  readonly seed: number;
  readonly cases: number;
  readonly maxBits: number;
}

export const FUNCTIONS = Object.keys(FUNCTION_SPECS) as FunctionName[];
export const METHODS = Object.keys(METHOD_ROWS) as MethodName[];

function rowOf(name: OperationName): Row {
  if (isMethod(name)) return METHOD_ROWS[name];
  return { spec: FUNCTION_SPECS[name] as CaseSpec, oracle: raw[name] as Row['oracle'] };
}

function fits(value: unknown, maxBits: number): boolean {
  if (isUint8Array(value)) return 8 * value.length < maxBits + 8;
  return typeof value !== 'bigint' || bitLength(value) <= maxBits;
}

/** Nothing for arguments that are too large, that the binding refuses, or that have no one answer. */
export function testCaseOf(
  name: OperationName,
  args: CaseValue[],
  maxBits: number,
): TestCase | undefined {
  const { spec, oracle } = rowOf(name);
  // A sign, and as many digits as that many bits have.
  const maxLength = 2 + maxBits * 0.30103;
  const isTooLarge = (arg: CaseValue): boolean =>
    typeof arg === 'string' ? arg.length > maxLength : !fits(arg, maxBits);
  if (args.some(isTooLarge) || (spec.resultBits?.(args) ?? 0) > maxBits) return undefined;
  try {
    const result = oracle(...args);
    return result !== undefined && resultFields(result).every((field) => fits(field, maxBits))
      ? { args, expected: { result } }
      : undefined;
  } catch (error) {
    // The C++ servers ignore OpenSSL's errors, where the class throws.
    if (error instanceof OpenSSLError)
      return isMethod(name) ? undefined : { args, expected: { error } };
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function cases(
  name: OperationName,
  { seed, cases: asked, maxBits }: CaseOptions,
): Generator<TestCase> {
  const random = new Random(`${seed} ${name}`, maxBits);
  return casesOf(rowOf(name).spec, random, asked, (args) => testCaseOf(name, args, random.maxBits));
}

/** How many cases there are at most. */
export function caseCount(name: OperationName, { cases: asked, maxBits }: CaseOptions): number {
  const [share, extra] = countsOf(rowOf(name).spec, asked, maxBits);
  return share + extra;
}

/** The arguments that are no flags. */
export function argsWithoutFlags(name: OperationName, args: readonly CaseValue[]): CaseValue[] {
  const { generators } = rowOf(name).spec;
  return args.filter((_, i) => !generators[i]?.isFlag);
}
