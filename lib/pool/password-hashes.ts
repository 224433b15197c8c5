// Work of which each step is a slice by itself: password hashes here, and primes in primes.ts.
import type { Done } from '../core/addon-types';
import { Line, type Slice } from './scheduler';
import { type AbortOptions, Task } from './task';

export type Start<Result> = (done: Done<Result>) => void;

interface Step extends Slice {
  isWanted(): boolean;
}

export class StepLine extends Line<Step> {
  /** A step's result. If it is not wanted when its turn comes, it rejects and is not run. */
  run<Result>(start: Start<Result>, isWanted: () => boolean): Promise<Result> {
    return new Promise((finish, fail) => {
      this.add({ start, finish, fail, isWanted });
    });
  }

  nextSlice(): Slice | undefined {
    return this.takeWanted();
  }

  protected isWanted(step: Step): boolean {
    return step.isWanted();
  }

  protected drop(step: Step): void {
    step.fail(new Error('Nobody waits for this step'));
  }
}

const hashes = new StepLine(false);

/** Gives a password hash of `node:crypto`, which runs on the same pool, its turn. */
export function hashOnPool<Result>(
  hash: () => Promise<Result>,
  options: AbortOptions,
): Promise<Result> {
  const start: Start<Result> = (done) => {
    hash().then(
      (result) => {
        done(null, result);
      },
      (error: unknown) => {
        done(error as Error, undefined as Result);
      },
    );
  };
  return Task.run(options, (task) => hashes.run(start, () => !task.isOver));
}
