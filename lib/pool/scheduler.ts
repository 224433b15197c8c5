// The scheduler for all work that runs on libuv's thread pool.
//
// Work is cut into chunks of about 2 ms, and a chunk runs on one thread. Each kind of work waits in
// its own queue: password hashes, primes, and exponentiations of each size. While fewer chunks are
// running than the concurrency limit allows, the scheduler starts the next chunk from the queues,
// round-robin. Within a queue, a call with more work to do goes to the back, and an aborted call is
// dropped without delaying the others. The limit is two chunks for each usable thread, so a file
// read, an abort or another kind of work waits for only a few chunks. Some work cannot be cut that
// small, such as one 4096-bit exponentiation. These long chunks have their own round-robin and their
// own limit, which is one for each usable thread, and leaves one libuv thread free unless the pool
// has only one. A password hash cannot be cut either, but it counts as a short chunk.
import { availableParallelism } from 'node:os';
import type { Callback } from '../core/addon-types';
import { Queue } from '../core/queue';

/** How long a chunk should run. When every core is busy, the event loop may wait this long for one. */
export const CHUNK_NANOSECONDS = 2 ** 21;
/** An exponentiation that takes at least this long is a long chunk by itself. */
export const LONG_CHUNK_NANOSECONDS = 2 * CHUNK_NANOSECONDS;

/** A rough estimate of the time that one modular exponentiation takes. */
export function estimateNanoseconds(
  baseBits: number,
  exponentBits: number,
  modulusBits: number,
): number {
  const words = modulusBits / 64 + 4;
  return words * (baseBits + words * exponentBits);
}

/**
 * The number of threads in libuv's pool, for a value of `UV_THREADPOOL_SIZE`. As libuv does, this
 * parses the value like `atoi`, treats it as unsigned, and clamps it to the range 1 to 1024.
 */
export function poolSize(setting: string | undefined): number {
  if (setting === undefined) return 4;
  const size = parseInt(setting, 10) >>> 0;
  return Math.min(Math.max(size, 1), 1024);
}

let threads: number | undefined;
let cores: number | undefined;

/**
 * How many of the pool's threads can run at the same time, each on its own core, if `keptFree`
 * threads are left for other work. It is always at least 1.
 */
export function usableThreads(keptFree = 0): number {
  threads ??= poolSize(process.env.UV_THREADPOOL_SIZE);
  cores ??= availableParallelism();
  return Math.max(1, Math.min(cores, threads - keptFree));
}

/** Hands a chunk's work to the thread pool, and calls `callback` when that work has ended. */
export type StartChunk<Result> = (callback: Callback<Result>) => void;

/** A piece of work for one pool thread. `finish` and `fail` must not throw. */
export interface Chunk<Result = unknown> {
  start(callback: Callback<Result>): void;
  finish(result: Result): void;
  /** Gets the error if the work fails, or if `start` throws. */
  fail(error: unknown): void;
}

/** Starts chunks from a set of queues, one queue after the other, up to a concurrency limit. */
class RoundRobin {
  /** The queues that are not empty. The next chunk comes from the first. */
  readonly queues = new Queue<WorkQueue<object>>();
  private running = 0;

  constructor(readonly concurrency: () => number) {}

  startChunks(): void {
    while (this.running < this.concurrency()) {
      const queue = this.queues.shift();
      if (!queue) return;
      const chunk = queue.nextChunk();
      if (!queue.isEmpty) this.queues.push(queue);
      if (chunk) this.start(chunk);
    }
  }

  private start(chunk: Chunk): void {
    try {
      chunk.start((error, result) => {
        if (error) chunk.fail(error);
        else chunk.finish(result);
        this.running--;
        this.startChunks();
      });
      this.running++;
    } catch (error) {
      chunk.fail(error);
    }
  }
}

// With only one short chunk for each thread, a core would idle while the event loop prepares the next.
const shortChunks = new RoundRobin(() => 2 * usableThreads());
const longChunks = new RoundRobin(() => usableThreads(1));

/** The queue for one kind of work. A subclass says how its entries become chunks. */
export abstract class WorkQueue<Entry extends object> {
  protected readonly entries = new Queue<Entry>();
  private readonly roundRobin: RoundRobin;

  constructor(protected readonly chunkLength: 'short' | 'long') {
    this.roundRobin = chunkLength === 'long' ? longChunks : shortChunks;
  }

  get isEmpty(): boolean {
    return this.entries.first === undefined;
  }

  /** The most chunks of this queue that can run at the same time. */
  get concurrency(): number {
    return this.roundRobin.concurrency();
  }

  /** Adds an entry at the back. If the concurrency limit allows, its work starts at once. */
  add(entry: Entry): void {
    if (this.isEmpty) this.roundRobin.queues.push(this);
    this.entries.push(entry);
    this.roundRobin.startChunks();
  }

  /**
   * Makes a chunk from entries that it gets with `takeFirstNeeded`, and puts back any entry that has
   * more work to do. Returns undefined if no entry is still needed.
   */
  abstract nextChunk(): Chunk | undefined;

  /** False once nobody waits for the entry's result, such as after an abort. */
  protected abstract isNeeded(entry: Entry): boolean;

  /** Called for an entry that leaves the queue without being run. */
  protected abstract drop(entry: Entry): void;

  /** Removes and returns the first entry that is still needed, and drops all entries before it. */
  protected takeFirstNeeded(): Entry | undefined {
    for (let entry = this.entries.shift(); entry; entry = this.entries.shift()) {
      if (this.isNeeded(entry)) return entry;
      this.drop(entry);
    }
    return undefined;
  }
}

interface WaitingChunk extends Chunk {
  isNeeded(): boolean;
}

/** A queue whose entries are whole chunks already. Password hashes and primes use it. */
export class ChunkQueue extends WorkQueue<WaitingChunk> {
  /**
   * Queues a chunk, and resolves with its result. If `isNeeded` returns false when the chunk reaches
   * the front, the chunk does not run and the promise rejects.
   */
  run<Result>(start: StartChunk<Result>, isNeeded: () => boolean): Promise<Result> {
    return new Promise((finish, fail) => {
      this.add({ start, finish, fail, isNeeded });
    });
  }

  nextChunk(): Chunk | undefined {
    return this.takeFirstNeeded();
  }

  protected isNeeded(chunk: WaitingChunk): boolean {
    return chunk.isNeeded();
  }

  protected drop(chunk: WaitingChunk): void {
    chunk.fail(new Error('The chunk was dropped, because its result is no longer needed'));
  }
}
