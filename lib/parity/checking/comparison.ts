// Whether an answer is right: OpenSSL's own, or where there are several, any of them.
import { bitLength } from '../../core/magnitude';
import {
  BN_check_prime,
  BN_RAND_BOTTOM_ODD,
  BN_RAND_TOP_ANY,
  BN_RAND_TOP_ONE,
} from '../../openssl';
import type { TestCase } from '../cases';
import { returns } from '../cases/methods';
import { isSameResult, type OperationName, type Outcome } from '../values';
import type { DifferenceKind } from './difference';

export interface Verdict {
  readonly kind: DifferenceKind;
  readonly note?: string | undefined;
}

interface Judge {
  /** How often a case is asked. With this many, a right port fails less than once in 2^40 runs. */
  readonly draws: number;
  /** What is wrong with one answer, if anything. */
  readonly fault: (answer: unknown, args: never) => string | undefined;
  /** The bits that must be seen both ways among a case's answers. */
  readonly freeBits?: (args: never) => bigint;
}

// A right port repeats a number less than once in 2^50 runs.
const UNREPEATABLE_FREE_BITS = 80;
const REMEMBERED_DRAWS = 16_384;

type RandArgs = [bits: number, top: number, bottom: number];

const ones = (count: number): bigint => (1n << BigInt(count)) - 1n;

/** The cause beside the first claim that does not hold. */
function firstFault(...claims: [holds: boolean, cause: string][]): string | undefined {
  return claims.find(([holds]) => !holds)?.[1];
}

function ofNumber<Args>(
  fault: (answer: bigint, args: Args) => string | undefined,
): (answer: unknown, args: Args) => string | undefined {
  return (answer, args) => (typeof answer === 'bigint' ? fault(answer, args) : 'it is no bigint');
}

function fixedBits([bits, top, bottom]: RandArgs): bigint {
  const topBits = top === BN_RAND_TOP_ANY ? 0 : top === BN_RAND_TOP_ONE ? 1 : 2;
  return (ones(bits) ^ ones(bits - topBits)) | BigInt(bottom);
}

/** The judge of a call that comes to `BN_rand` with the arguments that `asRand` gives. */
function randJudge(asRand: (args: never) => RandArgs, unsetBit: string): Judge {
  return {
    draws: 64,
    fault: ofNumber((r, args: never) => {
      const [[bits], fixed] = [asRand(args), fixedBits(asRand(args))];
      return firstFault(
        [r >= 0n && r <= ones(bits), `it is not from 0 to 2^${bits} - 1`],
        [(r & fixed) === fixed, unsetBit],
      );
    }),
    freeBits: (args) => ones(asRand(args)[0]) ^ fixedBits(asRand(args)),
  };
}

const rand = randJudge((args: RandArgs) => args, 'a bit that top or bottom sets is 0');

const randRange: Judge = {
  draws: 160,
  fault: ofNumber((r, [range]: [bigint]) =>
    firstFault([r >= 0n && r < range, 'it is not from 0 to range - 1']),
  ),
  // The lower bits are 1 a third of the time or more. The top one counts from a quarter.
  freeBits([range]: [bigint]) {
    const bits = bitLength(range - 1n);
    const lower = ones(bits) >> 1n;
    return 4n * (range - lower - 1n) >= range ? ones(bits) : lower;
  },
};

const JUDGES: Partial<Record<OperationName, Judge>> = {
  setRand: randJudge(
    ([, bits]: [bigint, number]) => [bits, BN_RAND_TOP_ONE, BN_RAND_BOTTOM_ODD],
    'its top bit and its lowest must be 1',
  ),
  BN_rand: rand,
  BN_priv_rand: rand,
  BN_rand_range: randRange,
  BN_priv_rand_range: randRange,
  BN_mod_sqrt: {
    draws: 1,
    fault: ofNumber((r, [a, p]: [bigint, bigint]) =>
      firstFault([r >= 0n && r < p && (r * r - a) % p === 0n, 'it is neither root in [0, p)']),
    ),
  },
  BN_generate_prime_ex: {
    draws: 1,
    fault: ofNumber(
      (p, [bits, safe, add, rem = safe ? 3n : 1n]: [number, boolean, bigint?, bigint?]) =>
        p >> BigInt(bits - 1) !== 1n
          ? `it does not have ${bits} bits`
          : firstFault(
              [BN_check_prime(p), 'it is not prime'],
              [!safe || BN_check_prime(p >> 1n), '(p - 1) / 2 is not prime'],
              [add === undefined || p % add === rem, 'it is not rem modulo add'],
            ),
    ),
  },
  // A port has a version of its own.
  OpenSSL_version: {
    draws: 1,
    fault: (text) => firstFault([typeof text === 'string', 'it is no text']),
  },
};

export const hasOneRightResult = (name: OperationName): boolean => !JUDGES[name];

export function callsNeeded(name: OperationName, { expected }: TestCase): number {
  return 'result' in expected ? (JUDGES[name]?.draws ?? 1) : 1;
}

/** Watches a case's answers, and after the last names a free bit that never changed. */
function stuckBitWatch(draws: number, freeBits: bigint): (answer: bigint) => string | undefined {
  let [seen, everOne, everZero] = [0, 0n, 0n];
  return (answer) => {
    everOne |= answer;
    everZero |= ~answer;
    const stuck = ++seen === draws ? freeBits & ~(everOne & everZero) : 0n;
    if (stuck === 0n) return undefined;
    const lowest = stuck & -stuck;
    return `bit ${bitLength(lowest) - 1} was ${everOne & lowest ? 1 : 0} in all ${draws} draws`;
  };
}

/** Remembers a function's latest random numbers, over all its cases. */
export class RepeatDetector {
  private readonly seen = new Set<bigint>();

  /** Says so if the number came before, and has so many free bits that this is no chance. */
  check(answer: bigint, freeBits: bigint): string | undefined {
    if (bitLength(freeBits) < UNREPEATABLE_FREE_BITS) return undefined;
    if (this.seen.has(answer)) return 'it has drawn this number before';
    if (this.seen.size === REMEMBERED_DRAWS) this.seen.clear();
    this.seen.add(answer);
    return undefined;
  }
}

/** Whether the port's result of a function or method that has one right answer is OpenSSL's. */
export function isRightResult(name: string, expected: unknown, actual: unknown): boolean {
  const isSign = returns(name, 'sign') && Number.isInteger(actual);
  return isSameResult(expected, isSign ? Math.sign(actual as number) : actual);
}

/** Judges each answer to one case in turn, and gives nothing for a right one. */
export function comparatorFor(
  name: OperationName,
  { args, expected }: TestCase,
  repeats = new RepeatDetector(),
): (actual: Outcome) => Verdict | undefined {
  if ('error' in expected)
    return (actual) => ('result' in actual ? { kind: 'accepted' } : undefined);
  const judge = JUDGES[name];
  const freeBits = judge?.freeBits?.(args as never) ?? 0n;
  const stuckBit = stuckBitWatch(judge?.draws ?? 1, freeBits);
  return (actual) => {
    if ('error' in actual) return { kind: 'refused' };
    const { result } = actual;
    if (!judge) return isRightResult(name, expected.result, result) ? undefined : { kind: 'value' };
    let note = judge.fault(result, args as never);
    if (judge.freeBits)
      note ??= stuckBit(result as bigint) ?? repeats.check(result as bigint, freeBits);
    return note === undefined ? note : { kind: 'value', note };
  };
}
