// The functions that have several right answers, and how to tell one.
import { bitLength } from '../../core/magnitude';
import { BN_check_prime, BN_RAND_TOP_ANY, BN_RAND_TOP_ONE } from '../../openssl';
import type { Operation } from '../values';

export interface Judge {
  /** How often a case is asked. With this many, a right port fails less than once in 2^40 runs. */
  readonly draws: number;
  /** What is wrong with one answer, if anything. */
  readonly fault: (answer: unknown, args: never) => string | undefined;
  /** The bits that must be seen both ways among a case's answers. */
  readonly freeBits?: (args: never) => bigint;
}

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

const rand: Judge = {
  draws: 64,
  fault: ofNumber((r, args: RandArgs) =>
    firstFault(
      [r >= 0n && r <= ones(args[0]), `it is not from 0 to 2^${args[0]} - 1`],
      [(r & fixedBits(args)) === fixedBits(args), 'a bit that top or bottom sets is 0'],
    ),
  ),
  freeBits: (args: RandArgs) => ones(args[0]) ^ fixedBits(args),
};

const randRange: Judge = {
  draws: 160,
  fault: ofNumber((r, [range]: [bigint]) =>
    firstFault([r >= 0n && r < range, 'it is not from 0 to range - 1']),
  ),
  // The lower bits are 1 a third of the time or more. The top one counts from a quarter.
  freeBits([range]: [bigint]) {
    const bits = bitLength(range - 1n);
    const isTopLikely = bits > 0 && 4n * (range - (1n << BigInt(bits - 1))) >= range;
    return ones(isTopLikely ? bits : Math.max(0, bits - 1));
  },
};

export const JUDGES: Partial<Record<Operation, Judge>> = {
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
