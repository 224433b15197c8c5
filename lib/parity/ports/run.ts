// One run of a driver: from its start until it has responded to every request, hangs or dies.
import { Queue } from '../../core/queue';
import { excerpt, formatValue } from '../vocabulary/format';
import {
  EarlyEnd,
  type PendingRequest,
  type Request,
  type Response,
  type Stop,
} from '../vocabulary/request';
import { DriverProcess, type Launch } from './process';
import { inChunks, type Protocol } from './protocol';
import { Watchdog } from './watchdog';

export interface Driver extends Launch {
  readonly protocol: Protocol;
  /** How long the kit waits for the next response. */
  readonly timeoutSeconds: number;
  /** Present if the driver is the kit's own, and runs the JavaScript module at this path. */
  readonly module?: string;
}

export interface Listeners {
  /** Receives what the driver prints other than responses. */
  readonly onErrorText: (text: string) => void;
  /** Receives the request whose response is due next. */
  readonly onDue: (request: PendingRequest) => void;
}

/** How many seconds to wait for the response to a request, or for the driver to start. */
export type Timeout = (request: Request | undefined) => number;

export interface Run {
  readonly responseCount: number;
  /** The requests that were sent but got no response, in order. */
  readonly pending: PendingRequest[];
  /** How the run ended. Undefined if the kit ended it, because it no longer needed the responses. */
  readonly stop: Stop | undefined;
  /** The longest time that the driver took to start, or to print its next response. */
  readonly longestWaitSeconds: number;
}

// The time that a driver gets to exit, after its last response or after it has closed its output.
const EXIT_SECONDS = 2;
// About five times the longest right response, with the default `maxBits`.
const LONG_LINE_LENGTH = 65_536;

export const silence = ({ timeoutSeconds }: Driver, seconds: number): Stop => ({
  cause: `was silent for ${seconds} s`,
  isHang: true,
  isUncertain: seconds < timeoutSeconds,
});

export function driverError(cause: string, { steps, describe }: Request, advice?: string): Error {
  const calls = describe(formatValue).join(steps ? '; ' : '');
  const lines = [`the driver ${cause}`, `  request  ${calls}`];
  if (advice) lines.push(advice);
  return new EarlyEnd(lines.join('\n'));
}

export const extraLineError = (line: string): Error =>
  new EarlyEnd(`the driver printed more lines than it had requests: "${excerpt(line)}"`);

/** Throws if the line is not a response. */
export function responseIn(line: string, driver: Driver, request: Request): Response {
  const response = driver.protocol.parseResponse(request, line);
  if (typeof response === 'object' && 'expectedFormat' in response) {
    const advice = `A response is ${response.expectedFormat}. Print anything else to standard error.`;
    throw driverError(`printed "${excerpt(line)}", which is not a valid response`, request, advice);
  }
  return response;
}

/** Rejects if the driver does not start, or prints a line that is not a response. */
export async function runDriver(
  driver: Driver,
  requests: Iterable<PendingRequest>,
  { onErrorText, onDue }: Listeners,
  timeoutFor: Timeout,
): Promise<Run> {
  const child = await DriverProcess.start(driver, onErrorText);
  const inFlight = new Queue<PendingRequest>();
  let requestCount = 0;
  let responseCount = 0;
  let isAllSent = false;
  let isOver = false;
  let finish!: (stop: Stop | undefined) => void;
  const finished = new Promise<Stop | undefined>((resolve) => (finish = resolve));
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
    const request = inFlight.shift();
    if (!request) {
      if (line.trim() === '') return;
      throw extraLineError(line);
    }
    const response = responseIn(line, driver, request);
    responseCount++;
    const isLong = line.length > LONG_LINE_LENGTH;
    request.onResponse(response, isLong);
    // Thousands of requests may be on their way, and each could get a response as long as this one.
    if (isLong && inFlight.first?.isNeeded() === false) finish(undefined);
  }

  function restartWatchdog(): void {
    const seconds = isAllSent && !inFlight.first ? EXIT_SECONDS : timeoutFor(inFlight.first);
    watchdog.restart(seconds, silence(driver, seconds));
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
    watchdog.restart(EXIT_SECONDS, { cause: 'closed its output', isHang: false });
    finish({ cause: await child.ended, isHang: false });
  }

  try {
    // An error while sending or receiving rejects at once. Otherwise `finish` ends the run.
    const transfer = Promise.all([receiveResponses(), sendRequests()]);
    restartWatchdog();
    const stop = await Promise.race([finished, transfer.then(() => finished)]);
    const pending: PendingRequest[] = [];
    for (let request = inFlight.shift(); request; request = inFlight.shift()) pending.push(request);
    return { responseCount, pending, stop, longestWaitSeconds: watchdog.longestWaitSeconds };
  } finally {
    isOver = true;
    watchdog.cancel();
    await child.stop();
  }
}
