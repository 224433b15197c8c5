// The one scheduler. Work runs on libuv's pool in slices, a few at a time and in turns, so that file
// and DNS work, an abort and an exit each wait for those few at most.
import { availableParallelism } from 'node:os';
import type { Done } from '../core/addon-types';
import { Queue } from '../core/queue';

/** What a slice should take. With every core busy, the event loop may wait this long for its turn. */
export const SLICE_NANOSECONDS = 2_000_000;
/** An exponentiation that takes this long is a slice by itself, and no short work waits behind it. */
export const LONG_NANOSECONDS = 4 * SLICE_NANOSECONDS;

export interface Work {
  readonly isLong: boolean;
  /** Whether its next slice would gain nothing by waiting for company. */
  isFull(): boolean;
  /** Starts a slice, if it has one, through `launch`. Tells whether it has more. */
  start(launch: Launch): boolean;
}

/** Runs a native slice on a lane. Just one of the two handlers is called, and must not throw. */
export type Launch = <Result>(
  slice: (done: Done<Result>) => void,
  onResult: (result: Result) => void,
  onError: (error: unknown) => void,
) => void;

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

let lanes: number | undefined;

/** One lane for each core that the pool can use. */
export function laneCount(): number {
  return (lanes ??= Math.min(availableParallelism(), poolSize(process.env.UV_THREADPOOL_SIZE)));
}

class Track {
  readonly waiting = new Queue<Work>();
  running = 0;

  /** `depth` is how many full slices may share a lane. */
  constructor(private readonly depth: number) {}

  fill(): void {
    for (let work; (work = this.waiting.first) && this.hasRoomFor(work);) {
      this.waiting.shift();
      if (work.start(this.launch)) this.waiting.push(work);
    }
  }

  private hasRoomFor(work: Work): boolean {
    return this.running < laneCount() || (this.running < this.depth * laneCount() && work.isFull());
  }

  private readonly launch: Launch = (slice, onResult, onError) => {
    try {
      slice((error, result) => {
        if (error) onError(error);
        else onResult(result);
        this.running--;
        this.fill();
      });
      this.running++;
    } catch (error) {
      onError(error);
    }
  };
}

// Short slices go two to a lane, or a core would idle while the event loop prepares the next.
const short = new Track(2);
const long = new Track(1);

export function hasFreeLane(): boolean {
  return short.running + long.running < laneCount();
}

/** Gives `work` its turns, the first at once if a lane is free. */
export function schedule(work: Work): void {
  (work.isLong ? long : short).waiting.push(work);
  reconsider(work);
}

/** For work that is waiting, and has grown. */
export function reconsider(work: Work): void {
  (work.isLong ? long : short).fill();
}
