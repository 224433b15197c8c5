// Decides whether a port's outcome is right. Most results must equal OpenSSL's. An operation that
// has several right results, such as a random one, has a validator instead.
import { bitLength } from '../../core/magnitude';
import type { TestCase } from '../cases/test-case';
import type { DifferenceKind } from '../vocabulary/difference';
import type { Outcome } from '../vocabulary/request';
import { isSameResult, type ResultType } from '../vocabulary/values';
import type { Row } from './subject';

/** How one outcome is wrong. */
export interface Mismatch {
  readonly kind: DifferenceKind;
  readonly note?: string | undefined;
}

// With this many random bits, a correct port repeats a number in less than one check in 2^50.
export const MIN_BITS_WITHOUT_REPEATS = 80;
const MAX_REMEMBERED_RESULTS = 16_384;

/** How many times the port must run this test case. */
export function callsNeeded({ validator }: Row, { expected }: TestCase): number {
  return 'result' in expected ? (validator?.calls ?? 1) : 1;
}

/** Finds a bit that should be random, but is the same in all `calls` results of one test case. */
function constantBitDetector(calls: number, randomBits: bigint): (r: bigint) => string | undefined {
  let [count, seenAsOne, seenAsZero] = [0, 0n, 0n];
  return (result) => {
    seenAsOne |= result;
    seenAsZero |= ~result;
    const constantBits = randomBits & ~(seenAsOne & seenAsZero);
    if (++count !== calls || constantBits === 0n) return undefined;
    const lowest = constantBits & -constantBits;
    return `bit ${bitLength(lowest) - 1} was ${seenAsOne & lowest ? 1 : 0} in all ${calls} draws`;
  };
}

/** Finds a random number that an operation returns twice, in the same test case or in another. */
export class RepeatDetector {
  private readonly seen = new Set<bigint>();

  /** Ignores a number that has so few random bits that it could repeat by chance. */
  check(result: bigint, randomBits: bigint): string | undefined {
    if (bitLength(randomBits) < MIN_BITS_WITHOUT_REPEATS) return undefined;
    if (this.seen.has(result)) return 'it has drawn this number before';
    if (this.seen.size === MAX_REMEMBERED_RESULTS) this.seen.clear();
    this.seen.add(result);
    return undefined;
  }
}

/** Compares the results of an operation that has one right result. */
export function isRightResult(type: ResultType, expected: unknown, actual: unknown): boolean {
  const isSign = type === 'sign' && Number.isInteger(actual);
  return isSameResult(expected, isSign ? Math.sign(actual as number) : actual);
}

/** Checks each outcome of one test case. A right one gives undefined. */
export type Comparator = (actual: Outcome) => Mismatch | undefined;

export function comparatorFor(
  { resultType, validator }: Row,
  { args, expected }: TestCase,
  repeats = new RepeatDetector(),
): Comparator {
  if ('error' in expected)
    return (actual) => ('result' in actual ? { kind: 'accepted' } : undefined);
  const randomBits = validator?.randomBits?.(args as never) ?? 0n;
  const constantBitIn = constantBitDetector(validator?.calls ?? 1, randomBits);
  return (actual) => {
    if ('error' in actual) return { kind: 'refused' };
    const { result } = actual;
    if (!validator)
      return isRightResult(resultType, expected.result, result) ? undefined : { kind: 'value' };
    let note = validator.problem(result, args as never);
    if (validator.randomBits)
      note ??= constantBitIn(result as bigint) ?? repeats.check(result as bigint, randomBits);
    return note === undefined ? undefined : { kind: 'value', note };
  };
}
