// Loads the contenders that scripts/bench.mjs builds, and has a modExp in plain bigint.
import { createRequire } from 'node:module';
import { isMainThread } from 'node:worker_threads';

export type Loop = (count: number, input: Record<string, Buffer>, threads: number) => Buffer;
type Baseline = Record<
  'modExp' | 'ladder' | 'paired' | 'pairedBatch' | 'classicLogin' | 'battleNetLogin',
  Loop
>;

type Unary = 'neg' | 'abs' | 'rand' | 'nextPrime';
type Binary = 'add' | 'sub' | 'mul' | 'div' | 'mod' | 'gcd' | 'invertm' | 'and' | 'or' | 'xor';

export interface Bignum
  extends Record<Unary, () => Bignum>, Record<Binary, (other: Bignum) => Bignum> {
  pow(exponent: number): Bignum;
  powm(exponent: Bignum, modulus: Bignum): Bignum;
  shiftLeft(bits: number): Bignum;
  shiftRight(bits: number): Bignum;
  cmp(other: Bignum): number;
  jacobi(other: Bignum): number;
  bitLength(): number;
  isBitSet(index: number): boolean;
  probPrime(): boolean;
  toNumber(): number;
  toString(radix?: number): string;
  toBuffer(options: object): Buffer;
}

interface BignumClass {
  new (text: string, radix?: number): Bignum;
  fromBuffer(bytes: Buffer, options: object): Bignum;
  prime(bits: number, safe: boolean): Bignum;
}

export const load = createRequire(__filename);
export const { BENCH_BASELINE = '', BENCH_BIGNUM = '', BENCH_GMP = '' } = process.env;

/** The number of threads that our async calls use, and that C gets against them. */
export const { usableThreads } = load('../../dist/pool/scheduler') as {
  usableThreads: (keptFree?: number) => number;
};

export const baseline = load(BENCH_BASELINE) as Baseline;
/** Undefined where GMP is not installed. */
export const gmp = BENCH_GMP ? (load(BENCH_GMP) as Record<'powm' | 'powmSec', Loop>) : undefined;
/** Undefined in a worker, where it does not load, and on a Node for which it does not compile. */
export const Bignum =
  BENCH_BIGNUM && isMainThread ? (load(BENCH_BIGNUM) as BignumClass) : undefined;

export function bigintModExp(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus;
    if (bit === '1') result = (result * base) % modulus;
  }
  return result;
}
