// Checks a port through a driver, which is a separate process. If the driver hangs or dies, this
// finds the request that caused it, and continues with a new process.
import { isDeepStrictEqual } from 'node:util';
import { CLASS_API } from '../subjects';
import { reportProgress } from '../checking/check';
import { type PendingRequest, TestSuite } from '../checking/suite';
import { type ParityReport, reportOf } from '../report/report';
import { SequenceCheck } from '../class/sequences/check';
import { declare, read, restore } from '../vocabulary/steps';
import type { Settings } from '../options';
import type { OperationName } from '../vocabulary/values';
import { RequestQueue, singleCalls } from './request-queue';
import { type Driver, driverError, isTimeout, type Listeners, type Run, runDriver } from './run';

// Each round of the search for the request that stops a driver splits the suspects into this many
// batches. Many batches mean few rounds: a round may cost a timeout, but a batch costs only a
// start.
const BATCHES_PER_ROUND = 16;

const SLOW_ADVICE = 'If it is only slow, raise --timeout.';
const NOT_REPRODUCED =
  'the driver responds when it gets only this request, so an earlier request may be the cause';
const NO_SEQUENCES =
  'the driver does not answer "sequence" requests, so changed operands, shared state and stale caches were not checked; the shipped drivers do, and docs/drivers.md says how';

const ignore = (): void => undefined;
const adviceFor = (cause: string): string | undefined =>
  isTimeout(cause) ? SLOW_ADVICE : undefined;

/** Sends a queue of requests to a driver, and restarts the driver whenever it stops. */
class Supervisor {
  constructor(
    private readonly driver: Driver,
    private readonly queue: RequestQueue,
    private readonly listeners: Listeners,
    /** Whether the driver has ever responded to a request. */
    private hasResponded = false,
  ) {}

  async runAll(): Promise<void> {
    while (!this.queue.isEmpty()) {
      const run = await this.runBatch(Infinity, this.listeners);
      if (run.pending.length > 0) await this.findCauseOfStop(run);
    }
  }

  /** For a run that repeats requests, so that the user does not see the same error text twice. */
  private get quietListeners(): Listeners {
    return { ...this.listeners, onErrorText: ignore };
  }

  private async runBatch(size: number, listeners: Listeners): Promise<Run> {
    const run = await runDriver(this.driver, this.queue.take(size), listeners);
    this.hasResponded ||= run.responseCount > 0;
    this.queue.requeue(run.pending);
    return run;
  }

  /**
   * Finds the request that stopped the driver, and records the stop. If the driver flushes every
   * response, that is the first pending request, so this tries it alone first. Otherwise earlier
   * responses were lost in the driver's buffer, and any pending request is a suspect. Every driver
   * flushes when its input ends, so the suspects are sent again in smaller and smaller batches.
   */
  private async findCauseOfStop(stopped: Run): Promise<void> {
    let suspectCount = stopped.pending.length;
    let batchSize = 1;
    for (let isFirst = true; suspectCount > 0 && !this.queue.isEmpty(); isFirst = false) {
      const { pending, responseCount, cause } = await this.runBatch(batchSize, this.quietListeners);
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
    const ping = { ...request, name: 'ping' as OperationName, args: [1n, 1n], onResponse: ignore };
    // Any line counts as a response here.
    const protocol = { ...this.driver.protocol, parseResponse: () => 'unsupported' as const };
    const run = await runDriver({ ...this.driver, protocol }, [ping], this.quietListeners);
    this.hasResponded = run.responseCount > 0;
    if (!this.hasResponded) throw driverError(cause, request, adviceFor(cause));
  }
}

/**
 * Tries one sequence in a separate run. A driver that does not know sequences should respond with
 * `unsupported`, but it may also misread the request or crash.
 */
async function supportsSequences(driver: Driver): Promise<boolean> {
  const x = { variable: 'x' };
  const expected = [1n, 2n];
  let isRight = false;
  const probe: PendingRequest = {
    name: 'asDecStr',
    args: [1n],
    sequence: { steps: [declare(x, 1n), read(x), restore(x, 2n), read(x)], expected },
    isNeeded: () => true,
    onResponse(response) {
      isRight = isDeepStrictEqual(response, { result: expected });
    },
    onStop: ignore,
  };
  await runDriver(driver, [probe], { onErrorText: ignore, onWaiting: ignore }).catch(ignore);
  return isRight;
}

/**
 * Rejects if the driver does not start, never responds, or prints a line that is not a response.
 */
export async function checkDriver(
  driver: Driver,
  settings: Settings,
  onErrorText: Listeners['onErrorText'],
): Promise<ParityReport<OperationName>> {
  const suites = settings.names.map((name) => new TestSuite(name, settings));
  const onWaiting = (request: PendingRequest): void => {
    const suite = suites.find(({ name }) => name === request.name);
    // The first request of each suite is sent early, and would make the progress jump ahead.
    if (suite && suite.ran + suite.skipped > 0) reportProgress(settings, suites, request);
  };
  const listeners = { onErrorText, onWaiting };
  await new Supervisor(driver, new RequestQueue(singleCalls(suites)), listeners).runAll();
  if (settings.api !== CLASS_API || suites.every(({ ran }) => ran === 0))
    return reportOf(suites, settings, 'command');
  if (!(await supportsSequences(driver)))
    return reportOf(suites, settings, 'command', [NO_SEQUENCES]);
  const sequences = new SequenceCheck(suites, settings);
  await new Supervisor(driver, new RequestQueue(sequences.nextRequest), listeners, true).runAll();
  return reportOf(suites, settings, 'command', sequences.warnings);
}
