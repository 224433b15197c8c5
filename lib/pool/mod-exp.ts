// Runs exponentiations on libuv's pool in short slices, a few at a time. File and DNS work queues
// behind those few at most, and batches take turns.
import { availableParallelism } from 'node:os';
import { addon } from '../core/addon';
import { bitLength } from '../core/magnitude';

/**
 * Checked exponentiations: the base, exponent and modulus of each in turn. One flat array, since
 * an object for each job makes the garbage collector stall a long batch.
 */
export type Jobs = bigint[];

interface Batch {
  readonly jobs: Jobs;
  readonly results: bigint[];
  readonly resolve: (results: bigint[]) => void;
  readonly reject: (error: unknown) => void;
  started: number;
  finished: number;
}

// Roughly nanoseconds. With every core busy, the event loop may wait a slice for its turn.
const SLICE_COST = 2_000_000;
// Moving a job's numbers is the event loop's work, so cheap jobs are capped by count.
const SLICE_JOBS = 256;
const DEFAULT_POOL_SIZE = 4;

const waiting: Batch[] = [];
let lanes: number | undefined;
let busyLanes = 0;

/** One lane for each core that the pool can use. */
function laneCount(): number {
  if (lanes === undefined) {
    const poolSize = Number(process.env.UV_THREADPOOL_SIZE) || DEFAULT_POOL_SIZE;
    lanes = Math.max(1, Math.min(availableParallelism(), poolSize));
  }
  return lanes;
}

/** How many of the batch's next jobs make a slice, and their cost. */
function nextSlice({ jobs, results, started }: Batch): { length: number; cost: number } {
  const left = results.length - started;
  // Slices shrink toward the end, so that the cores finish together.
  const share = Math.min(SLICE_JOBS, left / laneCount());
  const bitsAt = (index: number): number => bitLength(jobs[3 * started + index] ?? 0n);
  let cost = 0;
  for (let taken = 0; taken < left; taken++) {
    const modulusBits = bitsAt(3 * taken + 2);
    const isFull = taken >= share || cost >= SLICE_COST;
    // On the paired path, the second job of a pair is free.
    if (isFull && !(taken % 2 === 1 && addon.hasPairedPath(modulusBits)))
      return { length: taken, cost };
    const words = modulusBits / 64 + 4;
    cost += words * (bitsAt(3 * taken) + words * bitsAt(3 * taken + 1));
  }
  return { length: left, cost };
}

function startSlice(batch: Batch): void {
  const first = batch.started;
  const { length, cost } = nextSlice(batch);
  // Short slices go two to a lane, or a core would idle while the event loop prepares the next.
  // A long job gains nothing by that, and leaves the spare threads to others.
  const load = cost < 4 * SLICE_COST ? 0.5 : 1;
  batch.started += length;
  addon.modExpSlice(batch.jobs.slice(3 * first, 3 * batch.started), (error, results) => {
    busyLanes -= load;
    if (error) {
      batch.reject(error);
    } else {
      results.forEach((result, index) => (batch.results[first + index] = result));
      batch.finished += results.length;
      if (batch.finished === batch.results.length) batch.resolve(batch.results);
    }
    fillLanes();
  });
  busyLanes += load;
}

function fillLanes(): void {
  for (let batch; busyLanes < laneCount() && (batch = waiting.shift());) {
    try {
      startSlice(batch);
      if (batch.started < batch.results.length) waiting.push(batch);
    } catch (error) {
      batch.reject(error);
    }
  }
}

/** The results, in the order of the jobs. */
export function runOnPool(jobs: Jobs): Promise<bigint[]> {
  if (jobs.length === 0) return Promise.resolve([]);
  return new Promise((resolve, reject) => {
    const results = new Array<bigint>(jobs.length / 3);
    waiting.push({ jobs, results, resolve, reject, started: 0, finished: 0 });
    fillLanes();
  });
}
