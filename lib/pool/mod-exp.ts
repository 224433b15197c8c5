// Exponentiations on the pool. A single call is a batch of one. While the lanes are busy, batches of
// like jobs wait in one line and share slices, so that they share trips and fill both halves of a pair.
import { addon } from '../core/addon';
import { bitLength } from '../core/magnitude';
import { Queue } from '../core/queue';
import {
  costOf,
  hasFreeLane,
  laneCount,
  type Launch,
  LONG_NANOSECONDS,
  reconsider,
  schedule,
  SLICE_NANOSECONDS,
  type Work,
} from './lanes';
import { type ProgressOptions, Task } from './task';

/**
 * Checked exponentiations: the base, exponent and modulus of each in turn. One flat array, since
 * an object for each job makes the garbage collector stall a long batch.
 */
export type Jobs = bigint[];

// Moving a job's numbers is the event loop's work, so cheap jobs are capped by count.
const SLICE_JOBS = 256;
// A trip to the pool costs about a tenth of this, so less is not worth sharing out.
const MIN_SLICE_NANOSECONDS = 250_000;
// How much less a job takes as half of a pair.
const PAIRED_GAIN = 3;
// The kind of every long job.
const LONG = -1;

class Batch<Result = unknown> extends Task<Result> {
  readonly results: bigint[];
  started = 0;
  finished = 0;
  /** Of the next job to start. */
  cost = 0;
  canPair = false;
  /** Batches whose next jobs are of one kind share a line. */
  kind = 0;

  constructor(
    readonly jobs: Jobs,
    options: ProgressOptions,
    private readonly wrap: (results: bigint[]) => Result,
  ) {
    super(options);
    this.results = new Array<bigint>(jobs.length / 3);
    this.lookAhead();
  }

  get left(): number {
    return this.results.length - this.started;
  }

  /** Moves the next job's operands to a slice. */
  take(operands: Jobs): void {
    const at = 3 * this.started++;
    for (let i = at; i < at + 3; i++) operands.push(this.jobs[i] ?? 0n);
    if (this.left > 0) this.lookAhead();
  }

  finish(index: number, result: bigint | Error): void {
    if (typeof result !== 'bigint') {
      this.reject(result);
    } else {
      this.results[index] = result;
      this.finished++;
    }
  }

  report(): void {
    this.progress(this.finished, this.results.length);
    if (this.finished === this.results.length) this.resolve(this.wrap(this.results));
  }

  private lookAhead(): void {
    const at = 3 * this.started;
    const base = bitLength(this.jobs[at] ?? 0n);
    const exponent = bitLength(this.jobs[at + 1] ?? 0n);
    const modulus = bitLength(this.jobs[at + 2] ?? 0n);
    this.canPair = exponent <= modulus && exponent > modulus - 64 && addon.hasPairedPath(modulus);
    this.cost = costOf(base, exponent, modulus) / (this.canPair ? PAIRED_GAIN : 1);
    // A generator mostly has a table, and would leave the other half of a pair empty.
    if (this.cost >= LONG_NANOSECONDS) this.kind = LONG;
    else this.kind = this.canPair && base > 8 ? modulus : Math.clz32(this.cost) >>> 1;
  }
}

type AnyBatch = Omit<Batch, 'resolve'>;

/** A run of one batch's jobs in a slice. */
interface Part {
  readonly batch: AnyBatch;
  readonly first: number;
  readonly end: number;
}

const lines = new Map<number, Line>();

class Line implements Work {
  readonly isLong: boolean;
  private readonly batches = new Queue<AnyBatch>();
  private jobs = 0;

  constructor(private readonly kind: number) {
    this.isLong = kind === LONG;
  }

  add(batch: AnyBatch): void {
    this.batches.push(batch);
    this.jobs += batch.left;
  }

  isFull(): boolean {
    const cost = this.batches.first?.cost ?? 0;
    return this.jobs >= SLICE_JOBS || (this.jobs > 1 && this.jobs * cost >= SLICE_NANOSECONDS);
  }

  start(launch: Launch): boolean {
    const operands: Jobs = [];
    const parts = this.takeSlice(operands);
    if (parts.length > 0) run(operands, parts, launch);
    // A batch with more to do goes to the back, of this line or another.
    const moving = parts.map(({ batch }) => batch).filter(({ left }) => left > 0);
    for (const batch of moving) {
      if (batch.kind === this.kind) this.add(batch);
      else
        queueMicrotask(() => {
          enqueue(batch);
        });
    }
    if (this.jobs === 0) lines.delete(this.kind);
    return this.jobs > 0;
  }

  private takeSlice(operands: Jobs): Part[] {
    const parts: Part[] = [];
    // Slices shrink toward the end, so that the cores finish together.
    const share = this.jobs / laneCount();
    let [count, cost, isHalfPair] = [0, 0, false];
    const takes = (batch: AnyBatch): boolean => {
      if (count === 0 || (isHalfPair && batch.canPair)) return true;
      const isEnough =
        cost >= SLICE_NANOSECONDS ||
        count >= SLICE_JOBS ||
        (count >= share && cost >= MIN_SLICE_NANOSECONDS);
      return !isEnough && batch.kind !== LONG;
    };
    for (let batch; (batch = this.batches.first) && takes(batch);) {
      this.batches.shift();
      this.jobs -= batch.left;
      if (batch.isOver) continue;
      const first = batch.started;
      do {
        count++;
        cost += batch.cost;
        isHalfPair = isHalfPair !== batch.canPair;
        batch.take(operands);
      } while (batch.left > 0 && takes(batch));
      parts.push({ batch, first, end: batch.started });
    }
    return parts;
  }
}

function run(operands: Jobs, parts: Part[], launch: Launch): void {
  launch<(bigint | Error)[]>(
    (done) => {
      addon.modExpSlice(operands, done);
    },
    (results) => {
      let next = 0;
      for (const { batch, first, end } of parts) {
        for (let index = first; index < end; index++)
          batch.finish(index, results[next++] as bigint | Error);
        batch.report();
      }
    },
    (error) => {
      for (const { batch } of parts) batch.reject(error);
    },
  );
}

function enqueue(batch: AnyBatch): void {
  const waiting = lines.get(batch.kind);
  const line = waiting ?? new Line(batch.kind);
  line.add(batch);
  if (waiting) {
    reconsider(line);
  } else {
    lines.set(batch.kind, line);
    schedule(line);
  }
}

/** Whether a second job of this size would cost nothing now: a lone one leaves half a pair empty. */
export function hasSpareHalf(modulusBits: number): boolean {
  return addon.hasPairedPath(modulusBits) && hasFreeLane();
}

/** What `wrap` makes of the results, which are in the order of the jobs. */
export function runOnPool<Result>(
  jobs: Jobs,
  options: ProgressOptions,
  wrap: (results: bigint[]) => Result,
): Promise<Result> {
  const batch = new Batch(jobs, options, wrap);
  if (batch.left === 0) batch.resolve(wrap([]));
  else if (!batch.isOver) enqueue(batch);
  return batch.promise;
}
