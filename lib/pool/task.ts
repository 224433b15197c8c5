// A task is one async call: its promise, its abort signal and its progress reports.
import { AsyncResource } from 'node:async_hooks';
import events from 'node:events';
import { typeError } from '../core/errors';

/**
 * What `onProgress` receives. `done / total` never falls, and it is 1 in the last report of a call
 * that succeeds.
 */
export interface Progress {
  /** For a batch, the number of jobs finished. For a prime search, the number of candidates tested. */
  readonly done: number;
  /**
   * For a batch, the number of jobs. For a prime search, an estimate that grows with `done`, because
   * nobody can know which candidate will be prime.
   */
  readonly total: number;
}

/** Options for an async method that can be aborted. */
export interface AbortOptions {
  /**
   * Cancels the call. When the signal aborts, the promise rejects at once with `signal.reason`, and
   * no more work starts for the call. Work that is already on the thread pool runs to its end, which
   * usually takes a few milliseconds. If the signal has aborted before the call, nothing starts.
   * Any number of calls can share one signal.
   * @example
   * const search = BigNumber.generatePrimeAsync(8192, { safe: true, signal: AbortSignal.timeout(10) });
   * await search.catch((error) => error.name); // 'TimeoutError'
   */
  readonly signal?: AbortSignal | undefined;
}

/** The options of `modExpBatch`, `nextPrimeAsync` and `generatePrimeAsync`. */
export interface ProgressOptions extends AbortOptions {
  /**
   * Called on the event loop each time a piece of the work ends, usually every few milliseconds, and
   * never after the promise has settled. It runs in the caller's async context, so `AsyncLocalStorage`
   * works inside it. If it throws, the work stops and the promise rejects with that error.
   * @example
   * let percent = 0;
   * const onProgress = ({ done, total }) => (percent = (100 * done) / total);
   * await BigNumber.generatePrimeAsync(256, { onProgress });
   * percent; // 100
   */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Checks the shape and not the class, so that a signal from a polyfill or from jsdom works too. */
function isSignal(value: unknown): value is AbortSignal {
  const signal = value as Partial<AbortSignal> | null | undefined;
  return (
    typeof signal?.aborted === 'boolean' &&
    typeof signal.addEventListener === 'function' &&
    typeof signal.removeEventListener === 'function'
  );
}

const NO_OPTIONS: AbortOptions = {};

/** Checks `options.signal`, and returns it in a new object, which the caller cannot change later. */
export function readSignal(options: unknown, method: string): AbortOptions {
  // A value that is not an object is ignored, because `batches.map(BigNumber.modExpBatch)` passes an
  // index here.
  if (typeof options !== 'object' || options === null) return NO_OPTIONS;
  if (isSignal(options)) throw typeError(`${method}: options`, '{ signal }', options);
  const { signal = null } = options as Record<string, unknown>;
  if (signal === null || isSignal(signal)) return { signal: signal ?? undefined };
  throw typeError(`${method}: options.signal`, 'an AbortSignal', signal);
}

/** Like {@link readSignal}, and also checks `options.onProgress`. */
export function readOptions(options: unknown, method: string): ProgressOptions {
  const abortOptions = readSignal(options, method);
  const onProgress = (options as ProgressOptions | null | undefined)?.onProgress ?? undefined;
  if (onProgress === undefined) return abortOptions;
  if (typeof onProgress !== 'function')
    throw typeError(`${method}: options.onProgress`, 'a function', onProgress);
  // Without `bind`, it would run in the async context of whichever call started the chunk.
  return { ...abortOptions, onProgress: AsyncResource.bind(onProgress) };
}

/** One listener for all tasks that share a signal, because Node warns about more than ten listeners. */
class SharedAbortListener {
  readonly tasks = new Set<Pick<Task<unknown>, 'rejectIfAborted'>>();
  readonly onAbort = (): void => {
    for (const task of this.tasks) task.rejectIfAborted();
  };

  constructor(signal: AbortSignal) {
    // A listener added by `addAbortListener` runs even if an earlier listener calls
    // `stopImmediatePropagation`. Node has that function only from version 20.5.
    if (typeof events.addAbortListener === 'function')
      events.addAbortListener(signal, this.onAbort);
    else signal.addEventListener('abort', this.onAbort);
  }
}

const listeners = new WeakMap<AbortSignal, SharedAbortListener>();

/**
 * The state of one async call. The scheduler calls these methods from the thread pool's callbacks,
 * where an exception would end the process. So none of them throws: an exception from the caller's
 * signal or `onProgress` rejects this call, and no other.
 */
export class Task<Result> {
  readonly promise: Promise<Result>;
  /** True once the call has resolved or rejected. No more work starts for it after that. */
  isSettled = false;
  private resolvePromise!: (result: Result) => void;
  private rejectPromise!: (reason: unknown) => void;

  constructor(private readonly options: ProgressOptions) {
    this.promise = new Promise((resolve, reject) => {
      this.resolvePromise = resolve;
      this.rejectPromise = reject;
    });
    const { signal } = options;
    this.rejectIfAborted();
    if (!signal || this.isSettled) return;
    const listener = listeners.get(signal) ?? new SharedAbortListener(signal);
    listeners.set(signal, listener);
    listener.tasks.add(this);
  }

  /** Settles as `work` does, unless the task is rejected first, such as by an abort. */
  static run<Result>(
    options: ProgressOptions,
    work: (task: Task<Result>) => Promise<Result>,
  ): Promise<Result> {
    const task = new Task<Result>(options);
    work(task).then(task.resolve.bind(task), task.reject.bind(task));
    return task.promise;
  }

  resolve(result: Result): void {
    this.rejectIfAborted();
    this.isSettled = true;
    this.stopListening();
    this.resolvePromise(result);
  }

  reject(reason: unknown): void {
    this.rejectPromise(reason);
    this.isSettled = true;
    this.stopListening();
  }

  reportProgress(done: number, total: number): void {
    this.rejectIfAborted();
    const { onProgress } = this.options;
    try {
      if (!this.isSettled) onProgress?.({ done, total });
    } catch (error) {
      this.reject(error);
    }
  }

  /**
   * The abort event calls this. It is also called between chunks, because on a runtime without
   * `addAbortListener`, another listener can keep the event from reaching ours.
   */
  rejectIfAborted(): void {
    const { signal } = this.options;
    try {
      if (signal?.aborted) this.reject(signal.reason);
    } catch (error) {
      this.reject(error);
    }
  }

  /** Leaves the signal's shared listener, and removes that listener if no other task uses it. */
  private stopListening(): void {
    const { signal } = this.options;
    const listener = signal && listeners.get(signal);
    if (!signal || !listener) return;
    listener.tasks.delete(this);
    if (listener.tasks.size > 0) return;
    listeners.delete(signal);
    try {
      signal.removeEventListener('abort', listener.onAbort);
    } catch (error) {
      this.rejectPromise(error);
    }
  }
}
