// Prime tests and searches on the thread pool. A plain call to OpenSSL would hold one thread until it
// ends. So the addon stops OpenSSL between two exponentiations once a chunk's time is up, and this
// file runs such chunks on all usable threads until it has the answer.
import { addon } from '../core/addon';
import type { PrimeChunkResult, RawName } from '../core/addon-types';
import { toOpenSSLError } from '../core/errors';
import { bitLength } from '../core/magnitude';
import type { PrimeForm, Progression } from '../openssl/prime-form';
import {
  CHUNK_NANOSECONDS,
  ChunkQueue,
  estimateNanoseconds,
  LONG_CHUNK_NANOSECONDS,
  type StartChunk,
  usableThreads,
} from './scheduler';
import { type ProgressOptions, Task } from './task';

const CHUNK_MICROSECONDS = Math.round(CHUNK_NANOSECONDS / 1000);

// The outcomes of a chunk, as in native/primes/chunk_state.h.
const OUT_OF_TIME = -1;
const NO = 0;
const YES = 1;

const smallPrimeQueue = new ChunkQueue('short');
const largePrimeQueue = new ChunkQueue('long');

interface PrimeChunk {
  /** The OpenSSL function that the chunk calls, for the message if it fails. */
  readonly functionName: RawName;
  readonly start: StartChunk<PrimeChunkResult>;
}

function testChunk(candidate: bigint): PrimeChunk {
  const start = addon.primeTestChunk.bind(addon, CHUNK_MICROSECONDS, candidate);
  return { functionName: 'BN_check_prime', start };
}

function scanChunk({ first, step, end }: Progression): PrimeChunk {
  const start = addon.primeScanChunk.bind(addon, CHUNK_MICROSECONDS, first, step, end);
  return { functionName: 'BN_check_prime', start };
}

function searchChunk({ bits, safe, add, rem }: PrimeForm): PrimeChunk {
  const start = addon.primeSearchChunk.bind(
    addon,
    CHUNK_MICROSECONDS,
    bits,
    Number(safe),
    add,
    rem,
  );
  return { functionName: 'BN_generate_prime_ex', start };
}

/** How many Miller-Rabin rounds `BN_check_prime` runs. A test checks this against OpenSSL itself. */
export function millerRabinRounds(bits: number): number {
  return bits > 2048 ? 128 : 64;
}

/** The work of one async call on primes of about `bits` bits. */
export class PrimeWork {
  private candidatesTested = 0;
  private readonly queue: ChunkQueue;

  private constructor(
    private readonly task: Pick<Task<unknown>, 'isSettled' | 'reportProgress' | 'rejectIfAborted'>,
    private readonly bits: number,
  ) {
    const isLong = estimateNanoseconds(bits, bits, bits) >= LONG_CHUNK_NANOSECONDS;
    this.queue = isLong ? largePrimeQueue : smallPrimeQueue;
  }

  /** Runs `body` as one task, with the signal and `onProgress` of `options`. */
  static run<Result>(
    bits: number,
    options: ProgressOptions,
    body: (work: PrimeWork) => Promise<Result>,
  ): Promise<Result> {
    return Task.run(options, async (task) => {
      const work = new PrimeWork(task, bits);
      const result = await body(work);
      // The last report has `done / total` equal to 1, even if no candidate was counted.
      const total = Math.max(work.candidatesTested, 1);
      task.reportProgress(total, total);
      return result;
    });
  }

  /**
   * The answer that `BN_check_prime` would give. With `safe`, (p - 1) / 2 must be prime too. Each
   * Miller-Rabin round draws its own random base, so the rounds of separate chunks can be added up.
   */
  async isPrime(p: bigint, safe = false): Promise<boolean> {
    if (safe && !(await this.isPrime(p >> 1n))) return false;
    const chunk = testChunk(p);
    // Start on one thread only, because a composite nearly always fails its first round.
    const [firstOutcome, firstRounds] = await this.runChunk(chunk);
    if (firstOutcome !== OUT_OF_TIME) return firstOutcome === YES;

    let roundsLeft = millerRabinRounds(bitLength(p)) - firstRounds;
    const [lastOutcome] = await this.repeatInParallelUntil(chunk, ([outcome, roundsPassed]) => {
      roundsLeft -= roundsPassed;
      return outcome !== OUT_OF_TIME || roundsLeft <= 0;
    });
    return lastOutcome !== NO;
  }

  /** A random prime of this form. The caller must know that one exists, or the search never ends. */
  async search(form: PrimeForm): Promise<bigint> {
    const { bits, safe } = form;
    const chunk = searchChunk(form);
    for (;;) {
      const [, , candidate] = await this.repeatInParallelUntil(chunk, ([outcome, tested]) => {
        this.reportCandidates(tested, safe);
        return outcome === YES;
      });
      // The candidate has passed only its first round, and OpenSSL can draw one that is one bit too long.
      if (bitLength(candidate) === bits && (await this.isPrime(candidate, safe))) return candidate;
    }
  }

  /** The smallest prime in a progression, or undefined if there is none. */
  async scan({ first, step, end }: Progression, safe = false): Promise<bigint | undefined> {
    for (let from = first; ;) {
      const candidate = await this.firstToPassOneRound({ first: from, step, end }, safe);
      if (candidate === undefined || (await this.isPrime(candidate, safe))) return candidate;
      from = candidate + step;
    }
  }

  /** The smallest number in a progression that passes one Miller-Rabin round, if there is one. */
  private async firstToPassOneRound(
    { first, step, end }: Progression,
    safe: boolean,
  ): Promise<bigint | undefined> {
    // Of n parallel loops, each scans every nth number. n is a power of two, because otherwise one
    // loop would get only multiples of a small prime.
    const loops = 2 ** Math.ceil(Math.log2(usableThreads()));
    const loopStep = step * BigInt(loops);
    // When one loop finds a candidate, the others go on only as far as that candidate.
    let smallest = end;
    const loop = async (next: bigint): Promise<void> => {
      while (next < smallest) {
        const chunk = scanChunk({ first: next, step: loopStep, end: smallest });
        const [outcome, tested, candidate] = await this.runChunk(chunk);
        this.reportCandidates(tested, safe);
        next = candidate;
        if (outcome === YES && candidate < smallest) smallest = candidate;
      }
    };
    await Promise.all(Array.from({ length: loops }, (_, i) => loop(first + step * BigInt(i))));
    return smallest === end ? undefined : smallest;
  }

  /** Reports that `count` more candidates have been tested. */
  private reportCandidates(count: number, safe: boolean): void {
    // Of the candidates that pass OpenSSL's sieve, about one in bits / 18 is prime. Candidates are
    // independent, so the number still to be expected stays the same however many have failed.
    const stillExpected = Math.ceil((this.bits / 18) ** (safe ? 2 : 1));
    this.candidatesTested += count;
    this.task.reportProgress(this.candidatesTested, this.candidatesTested + stillExpected);
  }

  /**
   * Runs a chunk again and again, as many at once as its queue allows. Resolves with the first
   * result for which `isFinal` returns true, and ignores all later results.
   */
  private repeatInParallelUntil(
    chunk: PrimeChunk,
    isFinal: (result: PrimeChunkResult) => boolean,
  ): Promise<PrimeChunkResult> {
    let finalResult: PrimeChunkResult | undefined;
    const loop = async (): Promise<PrimeChunkResult> => {
      while (!finalResult) {
        const result = await this.runChunk(chunk, () => !finalResult);
        // Another loop may have set the final result while this one waited.
        finalResult ??= isFinal(result) ? result : undefined;
      }
      return finalResult;
    };
    return Promise.race(Array.from({ length: this.queue.concurrency }, loop));
  }

  private async runChunk(
    { functionName, start }: PrimeChunk,
    isNeeded = (): boolean => true,
  ): Promise<PrimeChunkResult> {
    this.task.rejectIfAborted();
    try {
      return await this.queue.run(start, () => !this.task.isSettled && isNeeded());
    } catch (error) {
      throw toOpenSSLError(functionName, error);
    }
  }
}
