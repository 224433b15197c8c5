// Exponentiations on the pool. A single call is a batch of one, and the calls that wait in a line
// share its slices.
import { addon } from '../core/addon';
import { namedFailure } from '../core/errors';
import { bitLength } from '../core/magnitude';
import { costOf, laneCount, Line, LONG_NANOSECONDS, type Slice, SLICE_NANOSECONDS } from './scheduler';
import { type ProgressOptions, Task } from './task';

/**
 * Checked exponentiations: the base, exponent and modulus of each in turn. One flat array, since
 * an object for each job makes the garbage collector stall a long batch.
 */
export type Jobs = bigint[];

// Moving a job's numbers is the event loop's work, so no job counts for less than this.
const MIN_NANOSECONDS = 2 ** 13;

class Batch<Result = unknown> extends Task<Result> {
  private readonly results: bigint[];
  private finished = 0;

  constructor(
    readonly jobs: Jobs,
    options: ProgressOptions,
    private readonly wrap: (results: bigint[]) => Result,
  ) {
    super(options);
    this.results = new Array<bigint>(jobs.length / 3);
  }

  finish(index: number, result: bigint | Error): void {
    if (typeof result === 'bigint') this.results[index] = result;
    else this.reject(namedFailure('BN_mod_exp', result));
    this.finished++;
  }

  report(): void {
    this.progress(this.finished, this.results.length);
    if (!this.isOver && this.finished === this.results.length)
      this.resolve(this.wrap(this.results));
  }
}

/** Jobs of one batch and one line, by their indices. */
interface Part {
  readonly batch: Omit<Batch, 'resolve'>;
  readonly line: SizeLine;
  readonly indices: number[];
}

function sliceOf(parts: Part[]): Slice<(bigint | Error)[]> {
  return {
    start(done) {
      const operands: Jobs = [];
      for (const { batch, indices } of parts) {
        for (const index of indices) operands.push(...jobAt(batch.jobs, index));
      }
      addon.modExpChunk(operands, done);
    },
    finish(results) {
      let next = 0;
      for (const { batch, indices } of parts) {
        for (const index of indices) batch.finish(index, results[next++] as bigint | Error);
        batch.report();
      }
    },
    fail(error) {
      for (const { batch } of parts) batch.reject(namedFailure('BN_mod_exp', error));
    },
  };
}

function jobAt(jobs: Jobs, index: number): [base: bigint, exponent: bigint, modulus: bigint] {
  return [jobs[3 * index] ?? 0n, jobs[3 * index + 1] ?? 0n, jobs[3 * index + 2] ?? 0n];
}

/** The line of the jobs that take from `cost` to twice that. */
class SizeLine extends Line<Part> {
  private jobs = 0;

  constructor(private readonly cost: number) {
    super(cost >= LONG_NANOSECONDS);
  }

  override add(part: Part): void {
    this.jobs += part.indices.length;
    super.add(part);
  }

  nextSlice(): Slice | undefined {
    // Slices shrink toward the end, so that the lanes finish together. Their count of jobs is even,
    // since some processors run two at once.
    const wanted = Math.min(SLICE_NANOSECONDS / this.cost, this.jobs / laneCount());
    let room = this.isLong ? 1 : 2 * Math.ceil(wanted / 2);
    const parts: Part[] = [];
    for (let part; room > 0 && (part = this.takeWanted());) {
      const taken =
        part.indices.length > room ? { ...part, indices: part.indices.splice(-room) } : part;
      if (taken !== part) this.calls.push(part);
      this.jobs -= taken.indices.length;
      room -= taken.indices.length;
      parts.push(taken);
    }
    return parts.length > 0 ? sliceOf(parts) : undefined;
  }

  protected isWanted({ batch }: Part): boolean {
    return !batch.isOver;
  }

  protected drop({ indices }: Part): void {
    this.jobs -= indices.length;
  }
}

const lines: SizeLine[] = [];

/** The size rounded up to whole words. With the exact size, a job's wait would show a secret's top bits. */
const publicBits = (secret: bigint): number => Math.ceil(bitLength(secret) / 64) * 64;

function lineFor([base, exponent, modulus]: ReturnType<typeof jobAt>): SizeLine {
  const cost = costOf(publicBits(base), publicBits(exponent), bitLength(modulus));
  const size = Math.floor(Math.log2(Math.max(cost, MIN_NANOSECONDS)));
  return (lines[size] ??= new SizeLine(2 ** size));
}

/** What `wrap` makes of the results, which are in the order of the jobs. */
export function runOnPool<Result>(
  jobs: Jobs,
  options: ProgressOptions,
  wrap: (results: bigint[]) => Result,
): Promise<Result> {
  const batch = new Batch(jobs, options, wrap);
  const parts: Part[] = [];
  // Last first, since slices take from the end.
  for (let index = jobs.length / 3 - 1; index >= 0; index--) {
    const line = lineFor(jobAt(jobs, index));
    const part = parts.find((each) => each.line === line);
    if (part) part.indices.push(index);
    else parts.push({ batch, line, indices: [index] });
  }
  for (const part of parts) part.line.add(part);
  if (parts.length === 0) batch.resolve(wrap([]));
  return batch.promise;
}
