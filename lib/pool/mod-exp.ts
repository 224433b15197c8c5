// Modular exponentiations on the thread pool. One exponentiation is a job, and a single call is a
// batch of one job. Jobs of about the same size wait in one queue, and a chunk can hold jobs from
// several calls, so concurrent calls are batched automatically. Jobs with a public exponent have
// queues of their own, so a secret exponent can never get into a chunk for the faster routine.
import { addon } from '../core/addon';
import { toOpenSSLError } from '../core/errors';
import { bitLength, secretBitLength } from '../core/magnitude';
import {
  type Chunk,
  CHUNK_NANOSECONDS,
  estimateNanoseconds,
  LONG_CHUNK_NANOSECONDS,
  usableThreads,
  WorkQueue,
} from './scheduler';
import { type ProgressOptions, Task } from './task';

/**
 * Jobs whose operands have been checked, as `[base, exponent, modulus, base, exponent, ...]`. The
 * array is flat because, with an object for each job, the garbage collector stalls a long batch.
 */
export type Jobs = bigint[];
type Job = [base: bigint, exponent: bigint, modulus: bigint];

/** Whether the time of a job may depend on its exponent. */
export type Exponents = 'secret' | 'public';

function jobAt(jobs: Jobs, index: number): Job {
  return [jobs[3 * index] ?? 0n, jobs[3 * index + 1] ?? 0n, jobs[3 * index + 2] ?? 0n];
}

/** One call. It collects the results of its jobs, which can finish in any order. */
class Batch<Result = unknown> extends Task<Result> {
  private readonly results: bigint[];
  private finishedJobs = 0;

  constructor(
    readonly jobs: Jobs,
    options: ProgressOptions,
    private readonly convert: (results: bigint[]) => Result,
  ) {
    super(options);
    this.results = new Array<bigint>(jobs.length / 3);
  }

  finishJob(index: number, result: bigint | Error): void {
    if (typeof result === 'bigint') this.results[index] = result;
    else this.reject(toOpenSSLError('BN_mod_exp', result));
    this.finishedJobs++;
  }

  /** Reports progress, and resolves the call if all its jobs have finished. */
  afterChunk(): void {
    this.reportProgress(this.finishedJobs, this.results.length);
    if (!this.isSettled && this.finishedJobs === this.results.length)
      this.resolve(this.convert(this.results));
  }
}

/** Jobs that belong to the same batch and the same queue. */
interface JobGroup {
  // Without `resolve`, this type fits a batch with any type of result.
  readonly batch: Omit<Batch, 'resolve'>;
  readonly queue: ModExpQueue;
  /** The jobs' positions in the batch, last job first, so that the next jobs are cheap to remove. */
  readonly indices: number[];
}

function chunkOf(groups: JobGroup[], exponents: Exponents): Chunk<(bigint | Error)[]> {
  return {
    start(callback) {
      const operands: Jobs = [];
      for (const { batch, indices } of groups) {
        for (const index of indices) operands.push(...jobAt(batch.jobs, index));
      }
      if (exponents === 'public') addon.modExpPublicChunk(operands, callback);
      else addon.modExpChunk(operands, callback);
    },
    finish(results) {
      let next = 0;
      for (const { batch, indices } of groups) {
        for (const index of indices) batch.finishJob(index, results[next++] as bigint | Error);
        batch.afterChunk();
      }
    },
    fail(error) {
      for (const { batch } of groups) batch.reject(toOpenSSLError('BN_mod_exp', error));
    },
  };
}

/** The queue for the jobs whose estimated time is between `jobNanoseconds` and twice that. */
class ModExpQueue extends WorkQueue<JobGroup> {
  private waitingJobs = 0;

  constructor(
    private readonly jobNanoseconds: number,
    private readonly exponents: Exponents,
  ) {
    super(jobNanoseconds >= LONG_CHUNK_NANOSECONDS ? 'long' : 'short');
  }

  override add(group: JobGroup): void {
    this.waitingJobs += group.indices.length;
    super.add(group);
  }

  nextChunk(): Chunk | undefined {
    const groups: JobGroup[] = [];
    let jobsToTake = this.jobsPerChunk();
    while (jobsToTake > 0) {
      const group = this.takeJobs(jobsToTake);
      if (!group) break;
      groups.push(group);
      jobsToTake -= group.indices.length;
      this.waitingJobs -= group.indices.length;
    }
    return groups.length > 0 ? chunkOf(groups, this.exponents) : undefined;
  }

  private jobsPerChunk(): number {
    if (this.chunkLength === 'long') return 1;
    const fullChunk = CHUNK_NANOSECONDS / this.jobNanoseconds;
    // Chunks get smaller as the queue empties, so that all threads finish at about the same time.
    const equalShare = this.waitingJobs / usableThreads();
    // Rounded up to an even number, because some processors run two jobs at once.
    return 2 * Math.ceil(Math.min(fullChunk, equalShare) / 2);
  }

  /** Takes up to `count` jobs from the first group. The rest of that group goes to the back. */
  private takeJobs(count: number): JobGroup | undefined {
    const group = this.takeFirstNeeded();
    if (!group || group.indices.length <= count) return group;
    this.entries.push(group);
    return { ...group, indices: group.indices.splice(-count) };
  }

  protected isNeeded({ batch }: JobGroup): boolean {
    return !batch.isSettled;
  }

  protected drop({ indices }: JobGroup): void {
    this.waitingJobs -= indices.length;
  }
}

// The event loop converts each job's operands and result, which takes time even for a tiny job.
const MIN_JOB_NANOSECONDS = 2 ** 13;

/** In each list, the queue at index n is for the jobs that take about 2^n nanoseconds. */
const queues: Record<Exponents, ModExpQueue[]> = { secret: [], public: [] };

/**
 * A secret's length in bits, rounded up to whole 64-bit words. If the exact length chose the queue,
 * the time that a job waits would reveal the secret's top bits.
 */
const roundedBitLength = (secret: bigint): number => Math.ceil(secretBitLength(secret) / 64) * 64;

function queueFor([base, exponent, modulus]: Job, exponents: Exponents): ModExpQueue {
  const nanoseconds = estimateNanoseconds(
    roundedBitLength(base),
    roundedBitLength(exponent),
    bitLength(modulus),
  );
  const n = Math.floor(Math.log2(Math.max(nanoseconds, MIN_JOB_NANOSECONDS)));
  return (queues[exponents][n] ??= new ModExpQueue(2 ** n, exponents));
}

/**
 * Runs the jobs, and resolves with `convert(results)`. The results are in the order of the jobs.
 * `convert` must not throw.
 */
export function modExpOnPool<Result>(
  jobs: Jobs,
  options: ProgressOptions,
  convert: (results: bigint[]) => Result,
  exponents: Exponents = 'secret',
): Promise<Result> {
  const batch = new Batch(jobs, options, convert);
  const groups: JobGroup[] = [];
  for (let index = jobs.length / 3 - 1; index >= 0; index--) {
    const queue = queueFor(jobAt(jobs, index), exponents);
    const group = groups.find((each) => each.queue === queue);
    if (group) group.indices.push(index);
    else groups.push({ batch, queue, indices: [index] });
  }
  for (const group of groups) group.queue.add(group);
  if (groups.length === 0) batch.resolve(convert([]));
  return batch.promise;
}
