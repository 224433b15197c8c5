// One run of a driver: from its start until it has answered all that it was sent, or has stopped.
import { Queue } from '../../core/queue';
import type { PendingRequest } from '../checking/suite';
import { formatCall, formatStep } from '../reporting/calls';
import { excerpt } from '../reporting/format';
import { DriverProcess, type Launch } from './process';
import { inChunks, type Protocol } from './protocol';

export interface Driver extends Launch {
  readonly protocol: Protocol;
  /** How long it may stay silent. */
  readonly seconds: number;
}

export interface Listeners {
  readonly onErrorText: (text: string) => void;
  /** Told of the question that is next to be answered. */
  readonly onWaiting: (question: PendingRequest) => void;
}

export interface Run {
  readonly answered: number;
  /** What it was sent and did not answer, in order. Empty unless it stopped. */
  readonly unanswered: PendingRequest[];
  /** How it ended, such as "exited with code 1". */
  readonly cause: string;
}

// How long a driver that has answered all, or closed its output, has to exit by itself.
const GRACE_SECONDS = 2;
const TICKS_PER_SECOND = 10;

/** Counts ticks and not time, so that a spell in which the kit was suspended counts as one tick. */
class Patience {
  private ticksLeft = Infinity;
  private cause = '';
  private readonly timer: NodeJS.Timeout;

  constructor(onEnd: (cause: string) => void) {
    this.timer = setInterval(() => {
      if (--this.ticksLeft < 0) onEnd(this.cause);
    }, 1000 / TICKS_PER_SECOND);
  }

  renew(seconds: number, cause: string): void {
    this.ticksLeft = Math.ceil(seconds * TICKS_PER_SECOND);
    this.cause = cause;
  }

  end(): void {
    clearInterval(this.timer);
  }
}

export function driverError(
  cause: string,
  { name, args, sequence }: PendingRequest,
  advice?: string,
): Error {
  const calls =
    sequence?.steps.map((step) => formatStep(step)).join('; ') ?? formatCall(name, args).join('');
  return new Error(
    [`the driver ${cause}`, `  request  ${calls}`, advice].filter(Boolean).join('\n'),
  );
}

/** Rejects if the driver does not start, or prints what is no answer. */
export async function runDriver(
  driver: Driver,
  questions: Iterable<PendingRequest>,
  { onErrorText, onWaiting }: Listeners,
): Promise<Run> {
  const child = await DriverProcess.start(driver, onErrorText);
  const waiting = new Queue<PendingRequest>();
  let [sent, answered, isAllSent, isOver] = [0, 0, false, false];
  let finish!: (cause: string) => void;
  const finished = new Promise<string>((resolve) => (finish = resolve));
  const patience = new Patience(finish);

  function* requests(): Generator<string> {
    for (const question of questions) {
      waiting.push(question);
      sent++;
      yield driver.protocol.request(question);
    }
    isAllSent = true;
  }

  async function send(): Promise<void> {
    for (const chunk of inChunks(requests())) if (!(await child.write(chunk)) || isOver) return;
    child.closeInput();
  }

  function hear(line: string): void {
    const question = waiting.first;
    if (!question) {
      if (line.trim() === '') return;
      throw new Error(`the driver printed more lines than it had requests: "${excerpt(line)}"`);
    }
    const reply = driver.protocol.reply(question, line);
    if (typeof reply === 'object' && 'wanted' in reply) {
      const advice = `An answer is ${reply.wanted}. Print anything else to the error stream.`;
      throw driverError(`printed "${excerpt(line)}", which is no answer`, question, advice);
    }
    waiting.shift();
    answered++;
    question.answer(reply);
  }

  function awaitAnswer(): void {
    const seconds = isAllSent && !waiting.first ? GRACE_SECONDS : driver.seconds;
    patience.renew(seconds, `was silent for ${seconds} s`);
  }

  async function listen(): Promise<void> {
    const rest = await child.read((lines) => {
      if (isOver) return;
      lines.forEach(hear);
      awaitAnswer();
      if (waiting.first) onWaiting(waiting.first);
    });
    // Before the last answer, a line without its end is one that a crash has cut.
    if (rest && !isOver && isAllSent && sent - answered <= 1) hear(rest);
    patience.renew(GRACE_SECONDS, 'closed its output');
    finish(await child.ended);
  }

  awaitAnswer();
  try {
    const cause = await Promise.race([
      finished,
      Promise.all([listen(), send()]).then(() => finished),
    ]);
    const unanswered: PendingRequest[] = [];
    for (let question; (question = waiting.shift());) unanswered.push(question);
    return { answered, unanswered, cause };
  } finally {
    isOver = true;
    patience.end();
    await child.stop();
  }
}
