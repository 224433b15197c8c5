// Runs exponentiations on libuv's pool in short slices, with one slice in flight for each core.
// File and DNS work queues behind those slices at most, and batches take turns.
import { availableParallelism } from 'node:os';
import { addon } from './addon';
import { exponentOf, fieldsOf, modulusOf, operand } from './arguments';
import { bitLength } from './bits';
import { typeError } from './errors';

export type Job = readonly [base: bigint, exponent: bigint, modulus: bigint];

interface Batch {
  readonly jobs: readonly Job[];
  readonly results: bigint[];
  readonly resolve: (results: bigint[]) => void;
  readonly reject: (error: unknown) => void;
  started: number;
  finished: number;
}

// In the units of costOf, which are about a nanosecond each.
const SLICE_COST = 4_000_000;
// Moving a job's numbers is the event loop's work, so cheap jobs are capped by count.
const SLICE_JOBS = 256;
const DEFAULT_POOL_SIZE = 4;

const waiting: Batch[] = [];
let lanes: number | undefined;
let running = 0;

function laneCount(): number {
  const poolSize = Number(process.env.UV_THREADPOOL_SIZE) || DEFAULT_POOL_SIZE;
  return (lanes ??= Math.max(1, Math.min(availableParallelism(), poolSize)));
}

function costOf([base, exponent, modulus]: Job): number {
  const words = bitLength(modulus) / 64 + 4;
  return words * words * bitLength(exponent) + words * bitLength(base);
}

function takeSlice(batch: Batch): bigint[] {
  const share = Math.min(SLICE_JOBS, batch.jobs.length / laneCount());
  const operands: bigint[] = [];
  let cost = 0;
  for (let taken = 0, job; (job = batch.jobs[batch.started]); taken++, batch.started++) {
    const isFull = taken >= share || cost >= SLICE_COST;
    // On the paired path, the second job of a pair is free.
    if (isFull && !(taken % 2 === 1 && addon.hasPairedPath(bitLength(job[2])))) break;
    operands.push(...job);
    cost += costOf(job);
  }
  return operands;
}

function startSlice(batch: Batch): void {
  const offset = batch.started;
  addon.modExpSlice(takeSlice(batch), (error, results) => {
    running--;
    if (error) {
      batch.reject(error);
    } else {
      results.forEach((result, index) => (batch.results[offset + index] = result));
      batch.finished += results.length;
      if (batch.finished === batch.jobs.length) batch.resolve(batch.results);
    }
    fillLanes();
  });
  running++;
}

function fillLanes(): void {
  for (let batch; running < laneCount() && (batch = waiting.shift());) {
    try {
      startSlice(batch);
      if (batch.started < batch.jobs.length) waiting.push(batch);
    } catch (error) {
      batch.reject(error);
    }
  }
}

/** The results, in the order of the jobs. */
export function runOnPool(jobs: readonly Job[]): Promise<bigint[]> {
  if (jobs.length === 0) return Promise.resolve([]);
  return new Promise((resolve, reject) => {
    const results = new Array<bigint>(jobs.length);
    waiting.push({ jobs, results, resolve, reject, started: 0, finished: 0 });
    fillLanes();
  });
}

export function readJobs(jobs: unknown, label: string): Job[] {
  if (!Array.isArray(jobs)) throw typeError(label, 'an array', jobs);
  return Array.from(jobs, (job, index) => {
    const at = `${label}[${index}]`;
    const { base, exponent, modulus } = fieldsOf(job, at);
    return [
      operand(base, `${at}.base`),
      exponentOf(exponent, `${at}.exponent`),
      modulusOf(modulus, `${at}.modulus`),
    ];
  });
}
