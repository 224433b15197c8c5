// One run of a driver: from its start until it has responded to every request, hangs or dies.
import { Queue } from '../../core/queue';
import { excerpt, formatValue } from '../vocabulary/format';
import type { PendingRequest, Request } from '../vocabulary/request';
import { DriverProcess, type Launch } from './process';
import { inChunks, type Protocol } from './protocol';

export interface Driver extends Launch {
  readonly protocol: Protocol;
  /** How long the kit waits for the next response. */
  readonly timeoutSeconds: number;
}

export interface Listeners {
  /** Receives what the driver prints other than responses. */
  readonly onErrorText: (text: string) => void;
  /** Receives the request whose response is due next. */
  readonly onDue: (request: PendingRequest) => void;
}

export interface Run {
  readonly responseCount: number;
  /** The requests that were sent but got no response, in order. Empty unless the driver stopped. */
  readonly pending: PendingRequest[];
  /** How the run ended, such as "exited with code 1". */
  readonly cause: string;
}

// The time that a driver gets to exit, after its last response or after it has closed its output.
const EXIT_SECONDS = 2;
const TICKS_PER_SECOND = 10;

const TIMEOUT_CAUSE = 'was silent for';
export const isTimeout = (cause: string): boolean => cause.startsWith(TIMEOUT_CAUSE);

/**
 * A timeout that counts the ticks of a timer instead of reading the clock. The time during which
 * the kit is suspended, for example by Ctrl+Z, then counts as only one tick.
 */
class Watchdog {
  private ticksLeft = Infinity;
  private cause = '';
  private readonly timer: NodeJS.Timeout;

  constructor(onTimeout: (cause: string) => void) {
    this.timer = setInterval(() => {
      if (--this.ticksLeft < 0) onTimeout(this.cause);
    }, 1000 / TICKS_PER_SECOND);
  }

  /** Starts the countdown again. If it runs out, `onTimeout` receives `cause`. */
  restart(seconds: number, cause: string): void {
    this.ticksLeft = Math.ceil(seconds * TICKS_PER_SECOND);
    this.cause = cause;
  }

  cancel(): void {
    clearInterval(this.timer);
  }
}

export function driverError(cause: string, { steps, describe }: Request, advice?: string): Error {
  const calls = describe(formatValue).join(steps ? '; ' : '');
  const lines = [`the driver ${cause}`, `  request  ${calls}`];
  if (advice) lines.push(advice);
  return new Error(lines.join('\n'));
}

/** Rejects if the driver does not start, or prints a line that is not a response. */
export async function runDriver(
  driver: Driver,
  requests: Iterable<PendingRequest>,
  { onErrorText, onDue }: Listeners,
): Promise<Run> {
  const child = await DriverProcess.start(driver, onErrorText);
  const inFlight = new Queue<PendingRequest>();
  let requestCount = 0;
  let responseCount = 0;
  let isAllSent = false;
  let isOver = false;
  let finish!: (cause: string) => void;
  const finished = new Promise<string>((resolve) => (finish = resolve));
  const watchdog = new Watchdog(finish);

  function* requestLines(): Generator<string> {
    for (const request of requests) {
      inFlight.push(request);
      requestCount++;
      yield driver.protocol.formatRequest(request);
    }
    isAllSent = true;
  }

  async function sendRequests(): Promise<void> {
    for (const chunk of inChunks(requestLines())) {
      const isWritten = await child.write(chunk);
      if (!isWritten || isOver) return;
    }
    child.closeInput();
  }

  function handleLine(line: string): void {
    const request = inFlight.first;
    if (!request) {
      if (line.trim() === '') return;
      throw new Error(`the driver printed more lines than it had requests: "${excerpt(line)}"`);
    }
    const response = driver.protocol.parseResponse(request, line);
    if (typeof response === 'object' && 'expectedFormat' in response) {
      const advice = `A response is ${response.expectedFormat}. Print anything else to standard error.`;
      throw driverError(
        `printed "${excerpt(line)}", which is not a valid response`,
        request,
        advice,
      );
    }
    inFlight.shift();
    responseCount++;
    request.onResponse(response);
  }

  function restartWatchdog(): void {
    const seconds = isAllSent && !inFlight.first ? EXIT_SECONDS : driver.timeoutSeconds;
    watchdog.restart(seconds, `${TIMEOUT_CAUSE} ${seconds} s`);
  }

  async function receiveResponses(): Promise<void> {
    const unfinishedLine = await child.read((lines) => {
      if (isOver) return;
      lines.forEach(handleLine);
      restartWatchdog();
      if (inFlight.first) onDue(inFlight.first);
    });
    // Only the last response may lack its line break. An earlier one was cut off by a crash.
    const isLastResponse = isAllSent && requestCount - responseCount <= 1;
    if (unfinishedLine && isLastResponse && !isOver) handleLine(unfinishedLine);
    watchdog.restart(EXIT_SECONDS, 'closed its output');
    finish(await child.ended);
  }

  restartWatchdog();
  try {
    // An error while sending or receiving rejects at once. Otherwise `finish` ends the run.
    const transfer = Promise.all([receiveResponses(), sendRequests()]);
    const cause = await Promise.race([finished, transfer.then(() => finished)]);
    const pending: PendingRequest[] = [];
    for (let request = inFlight.shift(); request; request = inFlight.shift()) pending.push(request);
    return { responseCount, pending, cause };
  } finally {
    isOver = true;
    watchdog.cancel();
    await child.stop();
  }
}
