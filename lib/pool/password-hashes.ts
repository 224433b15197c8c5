// Schedules password hashes. `node:crypto` runs them on the same thread pool as our own work, so
// without a queue, a flood of logins would delay everything else.
import { ChunkQueue, type StartChunk } from './scheduler';
import { type AbortOptions, Task } from './task';

const hashQueue = new ChunkQueue('short');

/**
 * Calls `hash` as one chunk, when the scheduler allows. If the signal aborts first, it is never
 * called.
 */
export function hashOnPool<Result>(
  hash: () => Promise<Result>,
  options: AbortOptions,
): Promise<Result> {
  const start: StartChunk<Result> = (callback) => {
    hash().then(
      (result) => {
        callback(null, result);
      },
      (error: unknown) => {
        callback(error as Error, undefined as Result);
      },
    );
  };
  return Task.run(options, (task) => hashQueue.run(start, () => !task.isSettled));
}
