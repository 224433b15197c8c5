// The one scheduler, of all work on libuv's pool.
//
// What runs next: a call waits in the line for its kind of work, which is password hashes, primes, or
// exponentiations of about one size. Whenever there is room, the next line in turn starts one slice
// for the calls at its front, and a call with more to do goes to the back. There is room for two short
// slices on each lane, so a file, an abort or a call of another kind waits for a few at most. Lines
// of long slices take their turns apart, one slice to a lane, and leave a thread free if there are two.
// A call that is no longer wanted, such as an aborted one, is dropped and costs no turn.
import { availableParallelism } from 'node:os';
import type { Done } from '../core/addon-types';
import { Queue } from '../core/queue';

/** What a slice should take. With every core busy, the event loop may wait this long for its turn. */
export const SLICE_NANOSECONDS = 2 ** 21;
/** An exponentiation that takes this long is a long slice by itself. */
export const LONG_NANOSECONDS = 2 * SLICE_NANOSECONDS;

/** Roughly the nanoseconds of one exponentiation. */
export function costOf(baseBits: number, exponentBits: number, modulusBits: number): number {
  const words = modulusBits / 64 + 4;
  return words * (baseBits + words * exponentBits);
}

/** libuv reads the variable with atoi, into an unsigned number, and keeps that from 1 to 1024. */
export function poolSize(setting: string | undefined): number {
  if (setting === undefined) return 4;
  const size = parseInt(setting, 10) >>> 0;
  return Math.min(Math.max(size, 1), 1024);
}

let threads: number | undefined;
let cores: number | undefined;

/** One lane for each core that the pool can use, with `spare` threads left over if it has them. */
export function laneCount(spare = 0): number {
  threads ??= poolSize(process.env.UV_THREADPOOL_SIZE);
  cores ??= availableParallelism();
  return Math.max(1, Math.min(cores, threads - spare));
}

/** One trip to the pool. Whatever goes wrong with it, a throw too, goes to `fail`, which never throws. */
export interface Slice<Result = unknown> {
  start(done: Done<Result>): void;
  finish(result: Result): void;
  fail(error: unknown): void;
}

class Turns {
  readonly lines = new Queue<Line<object>>();
  private running = 0;

  constructor(readonly room: () => number) {}

  fill(): void {
    for (let line; this.running < this.room() && (line = this.lines.shift());) {
      const slice = line.nextSlice();
      if (line.calls.first) this.lines.push(line);
      if (slice) this.run(slice);
    }
  }

  private run(slice: Slice): void {
    try {
      slice.start((error, result) => {
        try {
          if (error) slice.fail(error);
          else slice.finish(result);
        } catch (thrown) {
          slice.fail(thrown);
        }
        this.running--;
        this.fill();
      });
      this.running++;
    } catch (thrown) {
      slice.fail(thrown);
    }
  }
}

// With one short slice to a lane, a core would idle while the event loop prepares the next.
const short = new Turns(() => 2 * laneCount());
const long = new Turns(() => laneCount(1));

export abstract class Line<Call extends object> {
  readonly calls = new Queue<Call>();
  readonly turns: Turns;

  constructor(protected readonly isLong: boolean) {
    this.turns = isLong ? long : short;
  }

  /** Takes calls with `takeWanted`, and puts back those with more to do. */
  abstract nextSlice(): Slice | undefined;

  protected abstract isWanted(call: Call): boolean;

  protected abstract drop(call: Call): void;

  /** Takes the first call that is still wanted, and drops all those before it. */
  protected takeWanted(): Call | undefined {
    for (let call; (call = this.calls.shift());) {
      if (this.isWanted(call)) return call;
      this.drop(call);
    }
    return undefined;
  }

  add(call: Call): void {
    if (!this.calls.first) this.turns.lines.push(this);
    this.calls.push(call);
    this.turns.fill();
  }
}
