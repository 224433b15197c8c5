// Prime tests and searches on the pool. OpenSSL's own run to the end once started, so they are cut
// into slices between exponentiations, and the slices are spread over the lanes.
import { addon } from '../core/addon';
import type { PrimeSlice, RawName } from '../core/addon-types';
import { namedFailure } from '../core/errors';
import { bitLength } from '../core/magnitude';
import type { PrimeForm, Progression } from '../openssl/prime-form';
import { costOf, laneCount, LONG_NANOSECONDS, SLICE_NANOSECONDS } from './scheduler';
import { type Start, StepLine } from './password-hashes';
import { type ProgressOptions, Task } from './task';

const MICROSECONDS = Math.round(SLICE_NANOSECONDS / 1000);
const [OUT_OF_TIME, NO, YES] = [-1, 0, 1];
const [short, long] = [new StepLine(false), new StepLine(true)];

/** The OpenSSL function that a native slice calls, and how to start one. */
type Step = readonly [name: RawName, start: Start<PrimeSlice>];

/** The Miller-Rabin rounds of `BN_check_prime`. A test holds this to what OpenSSL really runs. */
export function roundsFor(bits: number): number {
  return bits > 2048 ? 128 : 64;
}

/** The steps of one call about primes of `bits` bits. */
export class PrimeWork {
  private tested = 0;
  private readonly line: StepLine;

  private constructor(
    private readonly task: Pick<Task<unknown>, 'isOver' | 'progress' | 'heedSignal'>,
    private readonly bits: number,
  ) {
    this.line = costOf(bits, bits, bits) < LONG_NANOSECONDS ? short : long;
  }

  static run<Result>(
    bits: number,
    options: ProgressOptions,
    steps: (work: PrimeWork) => Promise<Result>,
  ): Promise<Result> {
    return Task.run(options, async (task) => {
      const work = new PrimeWork(task, bits);
      const result = await steps(work);
      task.progress(work.tested || 1, work.tested || 1);
      return result;
    });
  }

  /** `BN_check_prime`'s verdict. Each round draws its own base, so those of all slices add up. */
  async isPrime(p: bigint, safe = false): Promise<boolean> {
    if (safe && !(await this.isPrime(p >> 1n))) return false;
    const test: Step = ['BN_check_prime', addon.primeTestChunk.bind(addon, MICROSECONDS, p)];
    // One lane will do for a composite, which nearly always fails its first round.
    let [outcome, rounds] = await this.slice(test);
    if (outcome === OUT_OF_TIME) {
      await this.onEveryLane(test, (slice) => {
        outcome = slice[0];
        rounds += slice[1];
        return outcome !== OUT_OF_TIME || rounds >= roundsFor(bitLength(p));
      });
    }
    return outcome !== NO;
  }

  /** A random prime of a form that is known to hold one. */
  async search({ bits, safe, add, rem }: PrimeForm): Promise<bigint> {
    const start = addon.primeSearchChunk.bind(addon, MICROSECONDS, bits, Number(safe), add, rem);
    const search: Step = ['BN_generate_prime_ex', start];
    for (;;) {
      const [, , candidate] = await this.onEveryLane(search, ([outcome, count]) => {
        this.count(count, safe);
        return outcome === YES;
      });
      if (bitLength(candidate) === bits && (await this.isPrime(candidate, safe))) return candidate;
    }
  }

  /** The first prime of a progression, if it has one. */
  async scan({ first, step, end }: Progression, safe = false): Promise<bigint | undefined> {
    // A power of two, or some strand would hold only multiples of a small prime.
    const strands = 2 ** Math.ceil(Math.log2(laneCount()));
    const stride = step * BigInt(strands);
    for (let from = first; ;) {
      let lowest = end;
      const strand = async (next: bigint): Promise<void> => {
        while (next < lowest) {
          const start = addon.primeScanChunk.bind(addon, MICROSECONDS, next, stride, lowest);
          const [outcome, count, candidate] = await this.slice(['BN_check_prime', start]);
          this.count(count, safe);
          next = candidate;
          if (outcome === YES && candidate < lowest) lowest = candidate;
        }
      };
      await Promise.all(Array.from({ length: strands }, (_, i) => strand(from + step * BigInt(i))));
      if (lowest === end) return undefined;
      if (await this.isPrime(lowest, safe)) return lowest;
      from = lowest + step;
    }
  }

  /** A search has no memory: however many candidates have failed, as many more are to be expected. */
  private count(candidates: number, safe: boolean): void {
    // After OpenSSL's sieve, about one in bits / 18 is prime.
    const expected = Math.ceil((this.bits / 18) ** (safe ? 2 : 1));
    this.tested += candidates;
    this.task.progress(this.tested, this.tested + expected);
  }

  /** Repeats a step on every lane, and gives the first result that `isLast` takes. */
  private onEveryLane(step: Step, isLast: (slice: PrimeSlice) => boolean): Promise<PrimeSlice> {
    let last: PrimeSlice | undefined;
    const strand = async (): Promise<PrimeSlice> => {
      while (!last) {
        const slice = await this.slice(step, () => !last);
        last ??= isLast(slice) ? slice : undefined;
      }
      return last;
    };
    return Promise.race(Array.from({ length: this.line.turns.room() }, strand));
  }

  private async slice([name, start]: Step, isWanted = (): boolean => true): Promise<PrimeSlice> {
    this.task.heedSignal();
    try {
      return await this.line.run(start, () => !this.task.isOver && isWanted());
    } catch (error) {
      throw namedFailure(name, error);
    }
  }
}
