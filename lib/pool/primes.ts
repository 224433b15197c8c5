// Prime tests and searches on the pool. OpenSSL's own run to the end once started, so they are cut
// into slices between exponentiations, and the slices are spread over the lanes.
import { addon } from '../core/addon';
import type { Done, PrimeSlice } from '../core/addon-types';
import { bitLength } from '../core/magnitude';
import type { PrimeForm, Progression } from '../openssl/prime-form';
import { costOf, laneCount, LONG_NANOSECONDS, schedule, SLICE_NANOSECONDS } from './lanes';
import { type ProgressOptions, Task } from './task';

const MICROSECONDS = SLICE_NANOSECONDS / 1000;
const [OUT_OF_TIME, NO, YES] = [-1, 0, 1];

/** Starts a native slice. */
type Start = (done: Done<PrimeSlice>) => void;

/** The Miller-Rabin rounds of `BN_check_prime`. A test holds this to what OpenSSL really runs. */
export function roundsFor(bits: number): number {
  return bits > 2048 ? 128 : 64;
}

/** The steps of one call about primes of `bits` bits. */
export class PrimeWork {
  private tested = 0;
  private readonly isLong: boolean;

  private constructor(
    private readonly task: Pick<Task<unknown>, 'isOver' | 'progress'>,
    private readonly bits: number,
  ) {
    this.isLong = costOf(bits, bits, bits) >= LONG_NANOSECONDS;
  }

  /** Runs `steps`. After an abort, the step that they wait for never ends, and so they stop. */
  static run<Result>(
    bits: number,
    options: ProgressOptions,
    steps: (work: PrimeWork) => Promise<Result>,
  ): Promise<Result> {
    const task = new Task<Result>(options);
    const work = new PrimeWork(task, bits);
    steps(work).then(
      (result) => {
        task.progress(work.tested || 1, work.tested || 1);
        task.resolve(result);
      },
      (error: unknown) => {
        task.reject(error);
      },
    );
    return task.promise;
  }

  /** `BN_check_prime`'s verdict. Each round draws its own base, so those of all slices add up. */
  async isPrime(p: bigint, safe = false): Promise<boolean> {
    if (safe && !(await this.isPrime(p >> 1n))) return false;
    const test: Start = (done) => {
      addon.testSlice(MICROSECONDS, p, done);
    };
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
    const search: Start = (done) => {
      addon.searchSlice(MICROSECONDS, bits, Number(safe), add, rem, done);
    };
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
    for (let from = first; ;) {
      let lowest = end;
      const strand = async (next: bigint): Promise<void> => {
        while (next < lowest) {
          const [outcome, count, candidate] = await this.slice((done) => {
            addon.scanSlice(MICROSECONDS, next, step * BigInt(strands), lowest, done);
          });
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

  /** Repeats a slice on every lane, and gives the first result that `isLast` takes. */
  private onEveryLane(start: Start, isLast: (slice: PrimeSlice) => boolean): Promise<PrimeSlice> {
    let isWanted = true;
    const strand = async (): Promise<PrimeSlice> => {
      for (;;) {
        const slice = await this.slice(start, () => isWanted);
        if (isWanted && isLast(slice)) {
          isWanted = false;
          return slice;
        }
      }
    };
    // Two to a lane if slices are short, so that none idles between them.
    return Promise.race(Array.from({ length: laneCount() * (this.isLong ? 1 : 2) }, strand));
  }

  /** One slice's result. If it is not wanted when its turn comes, the promise stays pending. */
  private slice(start: Start, isWanted = (): boolean => true): Promise<PrimeSlice> {
    return new Promise((resolve, reject) => {
      schedule({
        isLong: this.isLong,
        isFull: () => true,
        start: (launch) => {
          if (!this.task.isOver && isWanted()) launch(start, resolve, reject);
          return false;
        },
      });
    });
  }
}
