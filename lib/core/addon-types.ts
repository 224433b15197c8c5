// TypeScript types for the native addon's exports. lib/ checks all arguments before it calls them.

/** The name of an OpenSSL function that the addon exports unchanged. */
export type RawName = `BN_${string}` | `OpenSSL_${string}`;
/** Reads bytes as an unsigned number. */
type Reader = (bytes: Uint8Array) => bigint;
/**
 * Fills `bytes` with the magnitude, padded with zeros. Returns false, and writes nothing, if it
 * does not fit.
 */
type Writer = (value: bigint, bytes: Uint8Array) => boolean;

/** Called on the event loop when a chunk of work on the thread pool has ended. */
export type Callback<Result> = (error: Error | null, result: Result) => void;
/** native/primes/prime_calls.h says what the three values mean for each kind of chunk. */
export type PrimeChunkResult = [outcome: -1 | 0 | 1, count: number, candidate: bigint];

export interface Addon {
  readonly [rawFunction: RawName]: (...args: unknown[]) => unknown;

  // See native/glue/class_bytes.h.
  readonly readBE: Reader;
  readonly readLE: Reader;
  readonly writeBE: Writer;
  readonly writeLE: Writer;
  bitLength(value: bigint): number;

  // See native/mod_exp/calls.h.
  modExp(base: bigint, exponent: bigint, modulus: bigint): bigint;
  /** Only for an exponent that is not secret: the time taken depends on the exponent's value. */
  modExpPublic(base: bigint, exponent: bigint, modulus: bigint): bigint;
  /**
   * `operands` is `[base, exponent, modulus, base, exponent, ...]`. A failed job's result is its
   * error.
   */
  modExpChunk(operands: bigint[], callback: Callback<(bigint | Error)[]>): void;
  /** The same, only for exponents that are not secret. */
  modExpPublicChunk(operands: bigint[], callback: Callback<(bigint | Error)[]>): void;
  /** (factor * secret + addend) mod modulus, in constant time. multiply_add.h has its conditions. */
  multiplyAdd(factor: bigint, secret: bigint, addend: bigint, modulus: bigint): bigint;

  // See native/primes/prime_calls.h.
  primeTestChunk(microseconds: number, p: bigint, callback: Callback<PrimeChunkResult>): void;
  primeScanChunk(
    microseconds: number,
    first: bigint,
    step: bigint,
    end: bigint,
    callback: Callback<PrimeChunkResult>,
  ): void;
  primeSearchChunk(
    microseconds: number,
    bits: number,
    safe: number,
    add: bigint | undefined,
    rem: bigint | undefined,
    callback: Callback<PrimeChunkResult>,
  ): void;

  // Only the tests and the benchmark use these two. See native/mod_exp/paired_path.h.
  hasPairedPath(modulusBits: number): boolean;
  forcePairing(choice: -1 | 0 | 1): void;
}
