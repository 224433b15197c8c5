// One async call: its promise, its signal and its progress.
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
  return typeof signal?.aborted === 'boolean' && typeof signal.addEventListener === 'function';
}

const NONE: ProgressOptions = {};

export function readOptions(options: unknown, method: string): ProgressOptions {
  // Not refused: `batches.map(BigNumber.modExpBatch)` passes an index here.
  if (typeof options !== 'object' || options === null) return NONE;
  if (isSignal(options)) throw typeError(`${method}: options`, '{ signal }', options);
  const { signal = null, onProgress = null } = options as Record<string, unknown>;
  if (signal !== null && !isSignal(signal))
    throw typeError(`${method}: options.signal`, 'an AbortSignal', signal);
  if (onProgress !== null && typeof onProgress !== 'function')
    throw typeError(`${method}: options.onProgress`, 'a function', onProgress);
  return {
    signal: signal ?? undefined,
    onProgress: (onProgress ?? undefined) as ProgressOptions['onProgress'],
  };
}

/** A signal's one listener, however many calls share it: Node warns at the eleventh. */
interface Watch {
  readonly tasks: Set<{ reject(reason: unknown): void }>;
  readonly listener: () => void;
}

const watches = new WeakMap<AbortSignal, Watch>();

function watchOf(signal: AbortSignal): Watch {
  let watch = watches.get(signal);
  if (!watch) {
    const tasks: Watch['tasks'] = new Set();
    const listener = (): void => {
      for (const task of tasks) task.reject(signal.reason);
    };
    watches.set(signal, (watch = { tasks, listener }));
    signal.addEventListener('abort', listener);
  }
  return watch;
}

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
    if (signal?.aborted) this.reject(signal.reason);
    else if (signal) watchOf(signal).tasks.add(this);
  }

  resolve(result: Result): void {
    this.end();
    this.fulfil(result);
  }

  reject(reason: unknown): void {
    this.end();
    this.fail(reason);
  }

  progress(done: number, total: number): void {
    const { onProgress } = this.options;
    try {
      if (!this.isOver) onProgress?.({ done, total });
    } catch (error) {
      this.reject(error);
    }
  }

  private end(): void {
    this.isOver = true;
    const { signal } = this.options;
    const watch = signal && watches.get(signal);
    if (!watch?.tasks.delete(this) || watch.tasks.size > 0) return;
    watches.delete(signal as AbortSignal);
    signal?.removeEventListener('abort', watch.listener);
  }
}
