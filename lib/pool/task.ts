// One async call: its promise, its signal and its progress.
import { AsyncResource } from 'node:async_hooks';
import events from 'node:events';
import { typeError } from '../core/errors';

/** How far a call has come. `done / total` rises to 1. For a prime search, `total` is a guess that grows. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** Options for every async method. */
export interface AbortOptions {
  /** An abort rejects the call at once with the signal's reason, and stops its work. */
  readonly signal?: AbortSignal | undefined;
}

/** Options for a batch or a prime search. */
export interface ProgressOptions extends AbortOptions {
  /** Called as the work goes on. If it throws, the call rejects with that. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

function isSignal(value: unknown): value is AbortSignal {
  const signal = value as Partial<AbortSignal> | null | undefined;
  return (
    typeof signal?.aborted === 'boolean' &&
    typeof signal.addEventListener === 'function' &&
    typeof signal.removeEventListener === 'function'
  );
}

const NONE: AbortOptions = {};

export function readSignal(options: unknown, method: string): AbortOptions {
  // Not refused: `batches.map(BigNumber.modExpBatch)` passes an index here.
  if (typeof options !== 'object' || options === null) return NONE;
  if (isSignal(options)) throw typeError(`${method}: options`, '{ signal }', options);
  const { signal = null } = options as Record<string, unknown>;
  if (signal === null || isSignal(signal)) return { signal: signal ?? undefined };
  throw typeError(`${method}: options.signal`, 'an AbortSignal', signal);
}

export function readOptions(options: unknown, method: string): ProgressOptions {
  const abort = readSignal(options, method);
  const onProgress = (options as ProgressOptions | null | undefined)?.onProgress ?? undefined;
  if (onProgress === undefined) return abort;
  if (typeof onProgress !== 'function')
    throw typeError(`${method}: options.onProgress`, 'a function', onProgress);
  // Bound, or it would run in the async context of whoever started the slice.
  return { ...abort, onProgress: AsyncResource.bind(onProgress) };
}

/** A signal's one listener, however many calls share it: Node warns at the eleventh. */
class Watch {
  readonly tasks = new Set<Pick<Task<unknown>, 'heedSignal'>>();
  readonly listener = (): void => {
    for (const task of this.tasks) task.heedSignal();
  };

  constructor(signal: AbortSignal) {
    // New in Node 20.5. No earlier listener can keep the event from this kind.
    if (typeof events.addAbortListener === 'function')
      events.addAbortListener(signal, this.listener);
    else signal.addEventListener('abort', this.listener);
  }
}

const watches = new WeakMap<AbortSignal, Watch>();

/** No method throws: what the caller's signal or `onProgress` throws rejects this call alone. */
export class Task<Result> {
  readonly promise: Promise<Result>;
  /** Once this is true, nothing more is started for the task. */
  isOver = false;
  private fulfil!: (result: Result) => void;
  private fail!: (reason: unknown) => void;

  constructor(private readonly options: ProgressOptions) {
    this.promise = new Promise((fulfil, fail) => {
      this.fulfil = fulfil;
      this.fail = fail;
    });
    const { signal } = options;
    this.heedSignal();
    if (!signal || this.isOver) return;
    const watch = watches.get(signal) ?? new Watch(signal);
    watches.set(signal, watch);
    watch.tasks.add(this);
  }

  /** What `work` gives, unless the task is over first. */
  static run<Result>(
    options: ProgressOptions,
    work: (task: Task<Result>) => Promise<Result>,
  ): Promise<Result> {
    const task = new Task<Result>(options);
    work(task).then(task.resolve.bind(task), task.reject.bind(task));
    return task.promise;
  }

  resolve(result: Result): void {
    this.heedSignal();
    this.end();
    this.fulfil(result);
  }

  reject(reason: unknown): void {
    this.fail(reason);
    this.end();
  }

  progress(done: number, total: number): void {
    this.heedSignal();
    const { onProgress } = this.options;
    try {
      if (!this.isOver) onProgress?.({ done, total });
    } catch (error) {
      this.reject(error);
    }
  }

  /** Also called between slices, for a host where another listener can hide the event. */
  heedSignal(): void {
    const { signal } = this.options;
    try {
      if (signal?.aborted) this.reject(signal.reason);
    } catch (error) {
      this.reject(error);
    }
  }

  private end(): void {
    this.isOver = true;
    const { signal } = this.options;
    const watch = signal && watches.get(signal);
    if (!signal || !watch?.tasks.delete(this) || watch.tasks.size > 0) return;
    watches.delete(signal);
    try {
      signal.removeEventListener('abort', watch.listener);
    } catch (error) {
      this.fail(error);
    }
  }
}
