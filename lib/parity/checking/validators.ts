// The rules for the operations that have several right results, such as the random ones.
import { bitLength } from '../../core/magnitude';
import { BN_check_prime, BN_RAND_TOP_ANY, BN_RAND_TOP_ONE } from '../../openssl';

/** Says what is wrong with a result, or returns undefined if it is right. */
type FindProblem<Result, Args> = (result: Result, args: Args) => string | undefined;

export interface Validator {
  /**
   * How many times each test case is run. With this many calls, a correct port shows a constant bit
   * by chance in less than one check in 2^40.
   */
  readonly calls: number;
  readonly problem: FindProblem<unknown, never>;
  /** A mask of the bits that must be 0 in some result of a test case, and 1 in another. */
  readonly randomBits?: (args: never) => bigint;
}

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
export function randValidator(
  toRandArgs: (args: never) => RandArgs,
  fixedBitNote: string,
): Validator {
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

export const rand = randValidator((args: RandArgs) => args, 'a bit that top or bottom sets is 0');

export const randRange: Validator = {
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

export const squareRoot: Validator = {
  calls: 1,
  problem: forBigint((r, [a, p]: [bigint, bigint]) =>
    r >= 0n && r < p && (r * r - a) % p === 0n
      ? undefined
      : 'it is not a square root of a, from 0 to p - 1',
  ),
};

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

export const prime: Validator = { calls: 1, problem: forBigint(primeProblem) };

/** For a version, of which a port has its own. */
export const anyText: Validator = {
  calls: 1,
  problem: (text) => (typeof text === 'string' ? undefined : 'it is not a string'),
};
