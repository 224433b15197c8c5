// Computes the expected results of a sequence with OpenSSL, and compares a port's results to them.
// This model of the class caches nothing, and none of its variables share state.
import { isNativeError, isUint8Array } from 'node:util/types';
import { copyBytes, withJoined } from '../../../core/buffers';
import { bitLength } from '../../../core/magnitude';
import { expectedResult, testCaseOf } from '../../cases/test-case';
import { isRightResult, MIN_BITS_WITHOUT_REPEATS } from '../../checking/comparison';
import { messageOf } from '../../vocabulary/format';
import type { Outcome, Request } from '../../vocabulary/request';
import {
  invert,
  isVariable,
  restore,
  type Step,
  UNUSED,
  type Variable,
} from '../../vocabulary/steps';
import { type CaseValue, type FieldType, isSameResult } from '../../vocabulary/values';
import { formatStep } from '../calls';
import { hasOneRightResult, isMethod, METHOD_ROWS, type MethodName } from '../rows';

export interface Call {
  readonly name: MethodName;
  readonly args: CaseValue[];
}

export interface Expectation {
  /** The results that the response must have. */
  readonly results: CaseValue[];
  readonly resultTypes: FieldType[];
  /** Every call of a method, with values in place of variables. */
  readonly calls: Call[];
  /** The value of each variable after the last step. */
  readonly variables: ReadonlyMap<Variable, CaseValue>;
  /**
   * Steps that undo the changes to the objects and arrays that methods returned. A faulty method
   * may return a shared constant, and a change to that would break later requests.
   */
  readonly cleanup: Step[];
}

export interface WrongResult {
  readonly expected: unknown;
  readonly actual: unknown;
}

/** OpenSSL's result, or undefined if the call is not a suitable test. */
function resultOf({ name, args }: Call, maxBits: number): CaseValue | undefined {
  const row = METHOD_ROWS[name];
  const argCount = row.spec.generators.length;
  const testCase = testCaseOf(row, args.slice(0, argCount), maxBits);
  const result = testCase && expectedResult(testCase);
  if (result === undefined) return undefined;
  if (row.leavesInvalidObject?.(args[0] as bigint, result)) return undefined;
  if (args.length === argCount) return result as CaseValue;
  // The extra argument is a larger buffer to fill. The method must leave the end of it unchanged.
  const [written, buffer] = [result, args[argCount]] as [Uint8Array, Uint8Array];
  return withJoined([written, buffer.subarray(written.length)], copyBytes);
}

/** Whether the port's random number is believable, given the value that the object held before. */
const isNewRandomNumber = (result: unknown, previous: unknown): result is bigint =>
  typeof result === 'bigint' &&
  (result !== previous || bitLength(result) < MIN_BITS_WITHOUT_REPEATS);

/**
 * Returns undefined if one of the calls is not a suitable test, for example because it exceeds
 * `maxBits`. A sequence reads each random number right after it is made. With `actualResults`, the
 * later steps are computed from the random numbers that the port made.
 */
export function expectationOf(
  steps: readonly Step[],
  maxBits: number,
  actualResults: readonly unknown[] = [],
): Expectation | undefined {
  const variables = new Map<Variable, CaseValue>();
  const returnedByMethods = new Map<Variable, CaseValue>();
  const results: CaseValue[] = [];
  const resultTypes: FieldType[] = [];
  const calls: Call[] = [];
  for (const step of steps) {
    const { name, into } = step;
    const args = step.args.map((arg) => (isVariable(arg) ? variables.get(arg) : arg) as CaseValue);
    let result = args[0];
    // A variable holds either bytes or an object.
    let type: FieldType = isUint8Array(result) ? 'bytes' : 'bigint';
    let changesFirstArg = false;
    if (isMethod(name)) {
      const call = { name, args };
      calls.push(call);
      const nextActual = actualResults[results.length];
      const usesActual = !hasOneRightResult(name) && isNewRandomNumber(nextActual, args[0]);
      result = usesActual ? nextActual : resultOf(call, maxBits);
      type = METHOD_ROWS[name].resultType as FieldType;
      // A parser that refuses its text returns false, and leaves the object unchanged.
      changesFirstArg = METHOD_ROWS[name].changesObject === true && result !== false;
    } else if (name === 'invert') {
      result = (result as Uint8Array).map((byte) => ~byte);
      changesFirstArg = true;
    }
    if (result === undefined) return undefined;
    if (changesFirstArg && isVariable(step.args[0])) variables.set(step.args[0], result);
    if (into) variables.set(into, result);
    else results.push(result);
    if (!into) resultTypes.push(type);
    if (into && into !== UNUSED && isMethod(name)) returnedByMethods.set(into, result);
  }
  const cleanup = [...returnedByMethods]
    .filter(([variable, value]) => !isSameResult(value, variables.get(variable)))
    .map(([variable, value]) =>
      typeof value === 'bigint' ? restore(variable, value) : invert(variable),
    );
  return { results, resultTypes, calls, variables, cleanup };
}

/** The first call of a sequence, without the extra argument for a larger buffer. */
export function firstCallOf({ calls }: Expectation): Call {
  const [{ name, args }] = calls as [Call];
  return { name, args: args.slice(0, METHOD_ROWS[name].spec.generators.length) };
}

/** The request that runs `steps` and then cleans up. `call` is the call under test. */
export function sequenceRequest(
  call: Call,
  steps: readonly Step[],
  { cleanup, resultTypes }: Pick<Expectation, 'cleanup' | 'resultTypes'>,
): Request {
  const all = [...steps, ...cleanup];
  const describe: Request['describe'] = (format) => all.map((step) => formatStep(step, format));
  return { ...call, steps: all, resultType: resultTypes, describe };
}

/** The first wrong result in the outcome of a sequence. An error counts as a wrong last result. */
export function firstWrongResult(
  outcome: Outcome,
  { steps, expectation }: { readonly steps: readonly Step[]; readonly expectation: Expectation },
  maxBits: number,
): WrongResult | undefined {
  if ('error' in outcome) {
    const { error } = outcome;
    const actual = isNativeError(error) ? error : new Error(messageOf(error));
    return { expected: expectation.results.at(-1), actual };
  }
  const actual = outcome.result as unknown[];
  const isRandom = expectation.calls.some(({ name }) => !hasOneRightResult(name));
  const expected = (isRandom ? expectationOf(steps, maxBits, actual) : expectation)?.results ?? [];
  const types = expectation.resultTypes;
  const at = expected.findIndex(
    (each, i) => !isRightResult(types[i] as FieldType, each, actual[i]),
  );
  return at < 0 ? undefined : { expected: expected[at], actual: actual[at] };
}
