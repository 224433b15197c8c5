// What OpenSSL answers to a sequence. Here no two variables share state, and nothing is cached.
import { copyBytes, withJoined } from '../../core/buffers';
import { bitLength } from '../../core/magnitude';
import { testCaseOf } from '../cases';
import { fillsBuffer, isMethod, METHOD_ROWS } from '../cases/methods';
import { hasOneRightResult } from '../checking/comparison';
import { isSameResult, type MethodName, type CaseValue } from '../values';
import { invert, isVariable, restore, type Step, UNUSED, type Variable } from './steps';

// A random number of this size is never the one that the object held before.
const UNREPEATABLE_BITS = 64;

export interface Call {
  readonly name: MethodName;
  readonly args: CaseValue[];
}

export interface Expectation {
  /** The results of the steps that answer. */
  readonly answers: CaseValue[];
  /** Every call of a method, with values in place of variables. */
  readonly calls: Call[];
  /** What each variable holds at the end. */
  readonly variables: ReadonlyMap<Variable, CaseValue>;
  /**
   * The steps that undo every change to what a method has returned. That may be a constant of the
   * class, and would then spoil later requests.
   */
  readonly cleanup: Step[];
}

/** A last argument beyond the method's own is the buffer to fill, whose end must stay as it is. */
function resultOf({ name, args }: Call, maxBits: number): CaseValue | undefined {
  const { spec, leavesInvalidObject } = METHOD_ROWS[name];
  const count = spec.generators.length;
  const expected = testCaseOf(name, args.slice(0, count), maxBits)?.expected;
  if (!expected || 'error' in expected) return undefined;
  if (leavesInvalidObject?.(args[0] as bigint, expected.result)) return undefined;
  if (!fillsBuffer(name) || args.length === count) return expected.result as CaseValue;
  const [written, buffer] = [expected.result, args[count]] as [Uint8Array, Uint8Array];
  return withJoined([written, buffer.subarray(written.length)], copyBytes);
}

const isNewDraw = (drawn: unknown, old: unknown): drawn is bigint =>
  typeof drawn === 'bigint' && (drawn !== old || bitLength(drawn) < UNREPEATABLE_BITS);

/**
 * Gives nothing if some call has no single right answer, or passes `maxBits`. A sequence reads a
 * random number as soon as it is drawn, so the rest can be predicted from the port's own answers.
 */
export function expectationOf(
  steps: readonly Step[],
  maxBits: number,
  portAnswers: readonly unknown[] = [],
): Expectation | undefined {
  const variables = new Map<Variable, CaseValue>();
  const returned = new Map<Variable, CaseValue>();
  const answers: CaseValue[] = [];
  const calls: Call[] = [];
  for (const { name, args: given, into } of steps) {
    const args = given.map((arg) => (isVariable(arg) ? variables.get(arg) : arg) as CaseValue);
    let result = args[0];
    let isInPlace = name === 'invert';
    if (isMethod(name)) {
      const call = { name, args };
      const drawn = portAnswers[answers.length];
      calls.push(call);
      result =
        !hasOneRightResult(name) && isNewDraw(drawn, args[0]) ? drawn : resultOf(call, maxBits);
      // A parser that refuses its text leaves the object as it was.
      isInPlace = METHOD_ROWS[name].changesObject && result !== false;
    } else if (name === 'invert') {
      result = (result as Uint8Array).map((byte) => ~byte);
    }
    if (result === undefined) return undefined;
    if (isInPlace && isVariable(given[0])) variables.set(given[0], result);
    if (into) variables.set(into, result);
    else answers.push(result);
    if (into && into !== UNUSED && isMethod(name)) returned.set(into, result);
  }
  const cleanup = [...returned]
    .filter(([variable, value]) => !isSameResult(value, variables.get(variable)))
    .map(([variable, value]) =>
      typeof value === 'bigint' ? restore(variable, value) : invert(variable),
    );
  return { answers, calls, variables, cleanup };
}
