// Checks a port in a process of its own. When that hangs or dies, finds the request, and goes on.
import { reportProgress } from '../checking/progress';
import { type PendingRequest, TestSuite } from '../checking/suite';
import { type ParityReport, reportOf } from '../reporting/report';
import { SequenceCheck } from '../sequences/check';
import { declare, read, restore } from '../sequences/steps';
import { CLASS_API, type Settings } from '../settings';
import { isDeepStrictEqual } from 'node:util';
import type { OperationName } from '../values';
import { RequestQueue, singleCalls } from './request-queue';
import { type Driver, driverError, type Listeners, type Run, runDriver } from './run';

// Into how many runs the suspects are split. A run that stops may cost a timeout, and any other a start.
const SPLIT = 16;
const SLOW = 'If it is only slow, raise --timeout.';
const NOT_ALONE = 'it answers this request alone, so one before it may be the cause';

const NO_SEQUENCES =
  'the driver does not answer "sequence" requests, so changed operands, shared state and stale caches were not checked; the shipped drivers do, and docs/drivers.md says how';

const isSilence = (cause: string): boolean => cause.includes('silent');

class Interview {
  constructor(
    private readonly driver: Driver,
    private readonly backlog: RequestQueue,
    private readonly listeners: Listeners,
    /** Whether the driver is known to answer at all. */
    private hasAnswered = false,
  ) {}

  async askAll(): Promise<void> {
    while (this.backlog.first) {
      const run = await this.ask(Infinity, this.listeners);
      if (run.unanswered.length > 0) await this.blame(run);
    }
  }

  /** For a run that repeats what the driver has said already. */
  private get quiet(): Listeners {
    return { ...this.listeners, onErrorText: () => undefined };
  }

  private async ask(limit: number, listeners: Listeners): Promise<Run> {
    const run = await runDriver(this.driver, this.backlog.take(limit), listeners);
    this.hasAnswered ||= run.answered > 0;
    this.backlog.putBack(run.unanswered);
    return run;
  }

  /**
   * A driver that does not flush has lost answers from before the request that stopped it. It does
   * flush when its input ends, so it gets the suspects in ever shorter runs, the first one alone.
   */
  private async blame({ unanswered, cause }: Run): Promise<void> {
    let suspects = unanswered.length;
    for (let limit = 1, isFirst = true; suspects > 0 && this.backlog.first; isFirst = false) {
      const run = await this.ask(limit, this.quiet);
      const [culprit, ...others] = run.unanswered;
      if (culprit && others.length === 0) {
        await this.checkAlive(culprit, run.cause);
        culprit.stop(run.cause, isSilence(run.cause) ? SLOW : undefined);
        return;
      }
      suspects = culprit ? run.unanswered.length : suspects - run.answered;
      if (culprit || isFirst) limit = Math.ceil(suspects / SPLIT);
    }
    unanswered[0]?.stop(
      cause,
      isSilence(cause) ? `${SLOW} If it does not flush, have it do so.` : NOT_ALONE,
    );
  }

  /** A driver that does not even say `unsupported` to a name that no port has cannot be checked. */
  private async checkAlive(question: PendingRequest, cause: string): Promise<void> {
    if (this.hasAnswered) return;
    const ping = {
      ...question,
      name: 'ping' as OperationName,
      args: [1n, 1n],
      answer: () => undefined,
    };
    const protocol = { ...this.driver.protocol, reply: () => 'unsupported' as const };
    const { answered } = await runDriver({ ...this.driver, protocol }, [ping], this.quiet);
    this.hasAnswered = answered > 0;
    if (!this.hasAnswered) throw driverError(cause, question, isSilence(cause) ? SLOW : undefined);
  }
}

/**
 * Tries one sequence in a run of its own. A driver that does not know the request may say so, but it
 * may also misread it, or die of it.
 */
async function answersSequences(driver: Driver): Promise<boolean> {
  const x = { variable: 'x' };
  const sample = [1n, 2n];
  let isRight = false;
  const probe: PendingRequest = {
    name: 'asDecStr',
    args: [1n],
    sequence: { steps: [declare(x, 1n), read(x), restore(x, 2n), read(x)], expected: sample },
    isWanted: () => true,
    answer: (reply) => (isRight = isDeepStrictEqual(reply, { result: sample })),
    stop: () => undefined,
  };
  const deaf = { onErrorText: () => undefined, onWaiting: () => undefined };
  await runDriver(driver, [probe], deaf).catch(() => undefined);
  return isRight;
}

/** Rejects, with the cause and the request, if the driver answers nothing, or prints what is no answer. */
export async function checkDriver(
  driver: Driver,
  settings: Settings,
  onErrorText: Listeners['onErrorText'],
): Promise<ParityReport<OperationName>> {
  const suites = settings.names.map((name) => new TestSuite(name, settings));
  const onWaiting = (question: PendingRequest): void => {
    const suite = suites.find(({ name }) => name === question.name);
    // Not during the first question of each.
    if (suite && suite.answered + suite.skipped > 0) reportProgress(settings, suites, question);
  };
  const listeners = { onErrorText, onWaiting };
  await new Interview(driver, new RequestQueue(singleCalls(suites)), listeners).askAll();
  if (settings.api !== CLASS_API || suites.every(({ answered }) => answered === 0))
    return reportOf(suites, settings, 'command');
  if (!(await answersSequences(driver)))
    return reportOf(suites, settings, 'command', [NO_SEQUENCES]);
  const sequences = new SequenceCheck(suites, settings);
  await new Interview(driver, new RequestQueue(sequences.next), listeners, true).askAll();
  return reportOf(suites, settings, 'command', sequences.warnings);
}
