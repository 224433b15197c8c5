// The native half, as TypeScript sees it. Its functions take arguments that have been checked already.

export type RawName = `BN_${string}` | `OpenSSL_${string}`;
type Reader = (bytes: Uint8Array) => bigint;
/** Gives false, and writes nothing, if the magnitude does not fit. */
type Writer = (value: bigint, bytes: Uint8Array) => boolean;

export type Done<Result> = (error: Error | null, result: Result) => void;
/** See native/primes/prime_calls.h. */
export type PrimeSlice = [outcome: -1 | 0 | 1, count: number, candidate: bigint];

export interface Addon {
  readonly [rawFunction: RawName]: (...args: unknown[]) => unknown;
  readonly readBE: Reader;
  readonly readLE: Reader;
  readonly writeBE: Writer;
  readonly writeLE: Writer;
  bitLength(value: bigint): number;
  modExp(base: bigint, exponent: bigint, modulus: bigint): bigint;
  modExpPublic(base: bigint, exponent: bigint, modulus: bigint): bigint;
  /** `operands` holds the base, exponent and modulus of each job in turn. */
  modExpChunk(operands: bigint[], done: Done<(bigint | Error)[]>): void;
  primeTestChunk(microseconds: number, p: bigint, done: Done<PrimeSlice>): void;
  primeScanChunk(
    microseconds: number,
    first: bigint,
    step: bigint,
    end: bigint,
    done: Done<PrimeSlice>,
  ): void;
  primeSearchChunk(
    microseconds: number,
    bits: number,
    safe: number,
    add: bigint | undefined,
    rem: bigint | undefined,
    done: Done<PrimeSlice>,
  ): void;
  /** These two are for the tests and the benchmark. See native/mod_exp/paired_path.h. */
  hasPairedPath(modulusBits: number): boolean;
  forcePairing(choice: -1 | 0 | 1): void;
}
