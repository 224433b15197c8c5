// Reaches a port through a driver, which is a separate process. If the driver hangs or dies, this
// finds the request that caused it, and continues with a new process.
import { isDeepStrictEqual } from 'node:util';
import type { PendingRequest, Request, Response } from '../vocabulary/request';
import type { Connection, RequestSource } from './connection';
import { RequestQueue } from './request-queue';
import { type Driver, driverError, isTimeout, type Listeners, type Run, runDriver } from './run';

// Each round of the search for the request that stops a driver splits the suspects into this many
// batches. Many batches mean few rounds: a round may cost a timeout, but a batch costs only a
// start.
const BATCHES_PER_ROUND = 16;

const SLOW_ADVICE = 'If it is only slow, raise --timeout.';
const NOT_REPRODUCED =
  'the driver responds when it gets only this request, so an earlier request may be the cause';

const ignore = (): void => undefined;
const adviceFor = (cause: string): string | undefined =>
  isTimeout(cause) ? SLOW_ADVICE : undefined;

const QUIET: Listeners = { onErrorText: ignore, onDue: ignore };

export class DriverConnection implements Connection {
  /** Whether the driver has ever responded to a request. */
  private hasResponded = false;

  constructor(
    private readonly driver: Driver,
    private readonly onErrorText: Listeners['onErrorText'],
  ) {}

  readonly mayOffer = (): boolean => true;

  /** Runs the driver for this request alone, because it may misread the request or crash on it. */
  async understands(request: Request, result: unknown): Promise<boolean> {
    let response: Response | undefined;
    const onResponse = (given: Response): void => void (response = given);
    const probe = { ...request, isNeeded: () => true, onResponse, onStop: ignore };
    await runDriver(this.driver, [probe], QUIET).catch(ignore);
    return isDeepStrictEqual(response, { result });
  }

  /** Rejects if the driver does not start, never responds, or prints a line that is no response. */
  async send(sources: readonly RequestSource[], onDue: Listeners['onDue']): Promise<void> {
    const queue = new RequestQueue(sources);
    const listeners: Listeners = {
      onErrorText: this.onErrorText,
      onDue(request) {
        // The first requests are sent early, and would make the progress jump ahead.
        if (!queue.firstRequests.includes(request)) onDue(request);
      },
    };
    while (!queue.isEmpty()) {
      const run = await this.runBatch(queue, Infinity, listeners);
      if (run.pending.length > 0) await this.findCauseOfStop(queue, run);
    }
  }

  private async runBatch(queue: RequestQueue, size: number, listeners = QUIET): Promise<Run> {
    const run = await runDriver(this.driver, queue.take(size), listeners);
    this.hasResponded ||= run.responseCount > 0;
    queue.requeue(run.pending);
    return run;
  }

  /**
   * Finds the request that stopped the driver, and records the stop. If the driver flushes every
   * response, that is the first pending request, so this tries it alone first. Otherwise earlier
   * responses were lost in the driver's buffer, and any pending request is a suspect. Every driver
   * flushes when its input ends, so the suspects are sent again in smaller and smaller batches.
   */
  private async findCauseOfStop(queue: RequestQueue, stopped: Run): Promise<void> {
    let suspectCount = stopped.pending.length;
    let batchSize = 1;
    for (let isFirst = true; suspectCount > 0 && !queue.isEmpty(); isFirst = false) {
      const { pending, responseCount, cause } = await this.runBatch(queue, batchSize);
      const [suspect] = pending;
      if (suspect && pending.length === 1) {
        await this.checkDriverWorks(suspect, cause);
        suspect.onStop(cause, adviceFor(cause));
        return;
      }
      const hasStoppedAgain = pending.length > 0;
      suspectCount = hasStoppedAgain ? pending.length : suspectCount - responseCount;
      if (hasStoppedAgain || isFirst) batchSize = Math.ceil(suspectCount / BATCHES_PER_ROUND);
    }
    // The stop did not happen again, so it is recorded for the first suspect.
    const note = isTimeout(stopped.cause)
      ? `${SLOW_ADVICE} Check that it flushes after each response.`
      : NOT_REPRODUCED;
    stopped.pending[0]?.onStop(stopped.cause, note);
  }

  /**
   * If the driver has never responded, it may be broken and not the port. This sends it a name that
   * no port has, and throws if it does not respond even to that.
   */
  private async checkDriverWorks(request: PendingRequest, cause: string): Promise<void> {
    if (this.hasResponded) return;
    const ping = { ...request, name: 'ping', args: [1n, 1n], onResponse: ignore };
    // Any line counts as a response here.
    const protocol = { ...this.driver.protocol, parseResponse: () => 'unsupported' as const };
    const run = await runDriver({ ...this.driver, protocol }, [ping], QUIET);
    this.hasResponded = run.responseCount > 0;
    if (!this.hasResponded) throw driverError(cause, request, adviceFor(cause));
  }
}
