// Decides whether a port's outcome is right. Most results must equal OpenSSL's. An operation that
// has several right results, such as a random one, has a validator instead.
import { bitLength } from '../../core/magnitude';
import {
  BN_check_prime,
  BN_RAND_BOTTOM_ODD,
  BN_RAND_TOP_ANY,
  BN_RAND_TOP_ONE,
} from '../../openssl';
import type { TestCase } from '../cases';
import { returns } from '../class/rows';
import { isSameResult, type OperationName, type Outcome } from '../vocabulary/values';
import type { DifferenceKind } from '../vocabulary/difference';

/** How one outcome is wrong. */
export interface Mismatch {
  readonly kind: DifferenceKind;
  readonly note?: string | undefined;
}

/** Says what is wrong with a result, or returns undefined if it is right. */
type FindProblem<Result, Args> = (result: Result, args: Args) => string | undefined;

interface Validator {
  /**
   * How many times each test case is run. With this many calls, a correct port shows a constant bit
   * by chance in less than one check in 2^40.
   */
  readonly calls: number;
  readonly problem: FindProblem<unknown, never>;
  /** A mask of the bits that must be 0 in some result of a test case, and 1 in another. */
  readonly randomBits?: (args: never) => bigint;
}

// With this many random bits, a correct port repeats a number in less than one check in 2^50.
const MIN_BITS_WITHOUT_REPEATS = 80;
const MAX_REMEMBERED_RESULTS = 16_384;

type RandArgs = [bits: number, top: number, bottom: number];
type PrimeArgs = [bits: number, safe: boolean, add?: bigint, rem?: bigint];

const ones = (count: number): bigint => (1n << BigInt(count)) - 1n;

function forBigint<Args>(problem: FindProblem<bigint, Args>): FindProblem<unknown, Args> {
  return (result, args) =>
    typeof result === 'bigint' ? problem(result, args) : 'it is not a bigint';
}

/** A mask of the bits that `BN_rand` always sets. */
function fixedBits([bits, top, bottom]: RandArgs): bigint {
  const topBits = top === BN_RAND_TOP_ANY ? 0 : top === BN_RAND_TOP_ONE ? 1 : 2;
  return (ones(bits) ^ ones(bits - topBits)) | BigInt(bottom);
}

/** For an operation that is defined by `BN_rand`. `toRandArgs` converts its arguments. */
function randValidator(toRandArgs: (args: never) => RandArgs, fixedBitNote: string): Validator {
  return {
    calls: 64,
    problem: forBigint((r, args: never) => {
      const randArgs = toRandArgs(args);
      const [bits] = randArgs;
      const fixed = fixedBits(randArgs);
      if (r < 0n || r > ones(bits)) return `it is not from 0 to 2^${bits} - 1`;
      return (r & fixed) === fixed ? undefined : fixedBitNote;
    }),
    randomBits(args) {
      const randArgs = toRandArgs(args);
      const [bits] = randArgs;
      return ones(bits) ^ fixedBits(randArgs);
    },
  };
}

const rand = randValidator((args: RandArgs) => args, 'a bit that top or bottom sets is 0');

const randRange: Validator = {
  calls: 160,
  problem: forBigint((r, [range]: [bigint]) =>
    r >= 0n && r < range ? undefined : 'it is not from 0 to range - 1',
  ),
  // Each lower bit is 1 in at least a third of the range. The top bit can be much rarer, so it must
  // vary only if it is 1 in at least a quarter of the range.
  randomBits([range]: [bigint]) {
    const allBits = ones(bitLength(range - 1n));
    const lowerBits = allBits >> 1n;
    const countWithTopBit = range - lowerBits - 1n;
    return 4n * countWithTopBit >= range ? allBits : lowerBits;
  },
};

function rootProblem(r: bigint, [a, p]: [bigint, bigint]): string | undefined {
  const isRoot = r >= 0n && r < p && (r * r - a) % p === 0n;
  return isRoot ? undefined : 'it is not a square root of a, from 0 to p - 1';
}

function primeProblem(
  p: bigint,
  [bits, safe, add, rem = safe ? 3n : 1n]: PrimeArgs,
): string | undefined {
  if (p >> BigInt(bits - 1) !== 1n) return `it does not have ${bits} bits`;
  if (!BN_check_prime(p)) return 'it is not prime';
  if (safe && !BN_check_prime(p >> 1n)) return '(p - 1) / 2 is not prime';
  if (add !== undefined && p % add !== rem) return 'its remainder modulo add is not rem';
  return undefined;
}

const VALIDATORS: Partial<Record<OperationName, Validator>> = {
  setRand: randValidator(
    ([, bits]: [bigint, number]) => [bits, BN_RAND_TOP_ONE, BN_RAND_BOTTOM_ODD],
    'its top bit and its lowest must be 1',
  ),
  BN_rand: rand,
  BN_priv_rand: rand,
  BN_rand_range: randRange,
  BN_priv_rand_range: randRange,
  BN_mod_sqrt: { calls: 1, problem: forBigint(rootProblem) },
  BN_generate_prime_ex: { calls: 1, problem: forBigint(primeProblem) },
  // Any text is right, because a port has its own version.
  OpenSSL_version: {
    calls: 1,
    problem: (text) => (typeof text === 'string' ? undefined : 'it is not a string'),
  },
};

export const hasOneRightResult = (name: OperationName): boolean => !VALIDATORS[name];

/** How many times the port must run this test case. */
export function callsNeeded(name: OperationName, { expected }: TestCase): number {
  return 'result' in expected ? (VALIDATORS[name]?.calls ?? 1) : 1;
}

/** Finds a bit that should be random, but is the same in all the results of one test case. */
class ConstantBitDetector {
  private count = 0;
  private seenAsOne = 0n;
  private seenAsZero = 0n;

  constructor(
    private readonly calls: number,
    private readonly randomBits: bigint,
  ) {}

  /** Only the call with the last result can return a note. */
  check(result: bigint): string | undefined {
    this.seenAsOne |= result;
    this.seenAsZero |= ~result;
    if (++this.count !== this.calls) return undefined;
    const constantBits = this.randomBits & ~(this.seenAsOne & this.seenAsZero);
    if (constantBits === 0n) return undefined;
    const lowest = constantBits & -constantBits;
    const value = this.seenAsOne & lowest ? 1 : 0;
    return `bit ${bitLength(lowest) - 1} was ${value} in all ${this.calls} draws`;
  }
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
export function isRightResult(name: string, expected: unknown, actual: unknown): boolean {
  const isSign = returns(name, 'sign') && Number.isInteger(actual);
  return isSameResult(expected, isSign ? Math.sign(actual as number) : actual);
}

/**
 * Makes the function that checks each outcome of one test case. It returns undefined for a right
 * one.
 */
export function comparatorFor(
  name: OperationName,
  { args, expected }: TestCase,
  repeats = new RepeatDetector(),
): (actual: Outcome) => Mismatch | undefined {
  if ('error' in expected)
    return (actual) => ('result' in actual ? { kind: 'accepted' } : undefined);
  const validator = VALIDATORS[name];
  const randomBits = validator?.randomBits?.(args as never) ?? 0n;
  const constantBits = new ConstantBitDetector(validator?.calls ?? 1, randomBits);
  return (actual) => {
    if ('error' in actual) return { kind: 'refused' };
    const { result } = actual;
    if (!validator)
      return isRightResult(name, expected.result, result) ? undefined : { kind: 'value' };
    let note = validator.problem(result, args as never);
    if (validator.randomBits)
      note ??= constantBits.check(result as bigint) ?? repeats.check(result as bigint, randomBits);
    return note === undefined ? undefined : { kind: 'value', note };
  };
}
