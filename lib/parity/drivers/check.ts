// Checks a port in any language, through a driver that answers lines.
import { Queue } from '../../core/queue';
import { DriverProcess } from './process';
import { type ParityReport, reportOf } from '../reporting/report';
import type { Settings } from '../settings';
import { excerpt, show } from '../reporting/show';
import { type Question, Tally } from '../judging/tally';
import { inChunks, readAnswer, requestLine } from './wire';

export interface DriverOptions {
  /** How long the driver may stay silent. */
  readonly seconds: number;
  readonly onErrorText: (text: string) => void;
  /** Told of the function being answered, and its place among all. */
  readonly onProgress: (operation: string, done: number, total: number) => void;
}

const HINT = 'For every difference, with its values whole, add --json.';
// How long a driver that has answered all, or closed its output, has to exit by itself.
const GRACE_MILLISECONDS = 2000;

/** The questions to a driver, and its answers to them. */
class Conversation {
  readonly waiting = new Queue<{ tally: Tally; question: Question }>();
  /** Whether the driver offers a function, by its first answer. */
  readonly offers = new Map<Tally, boolean>();
  isAllAsked = false;

  constructor(readonly tallies: readonly Tally[]) {}

  /** One request of each function comes first, so that little is sent of those not offered. */
  *requests(): Generator<string> {
    const streams = this.tallies.map((tally) => ({ tally, questions: tally.questions() }));
    for (const limit of [1, Infinity]) {
      for (const { tally, questions } of streams) {
        for (let sent = 0; sent < limit && this.offers.get(tally) !== false; sent++) {
          const next = questions.next();
          if (next.done) break;
          this.waiting.push({ tally, question: next.value });
          yield requestLine(tally.operation, next.value.args);
        }
      }
    }
    this.isAllAsked = true;
  }

  hear(line: string): void {
    if (!this.waiting.first) {
      if (line.trim() === '') return;
      throw new Error(`the driver printed more lines than it had requests: "${excerpt(line)}"`);
    }
    const { tally, question } = this.waiting.first;
    const answer = readAnswer(tally.operation, line);
    if (typeof answer === 'object' && 'wanted' in answer) {
      throw this.failure(
        `printed "${excerpt(line)}", which is no answer`,
        `An answer is ${answer.wanted}. Print anything else to the error stream.`,
      );
    }
    this.waiting.shift();
    if (!this.offers.has(tally)) this.offers.set(tally, answer !== 'unsupported');
    question.answer(answer === 'unsupported' ? { error: new Error(answer) } : answer);
  }

  get isOver(): boolean {
    return this.isAllAsked && !this.waiting.first;
  }

  failure(cause: string, advice?: string): Error {
    const { first } = this.waiting;
    const request =
      first && `  request  ${first.tally.operation}(${first.question.args.map(show).join(', ')})`;
    return new Error([`the driver ${cause}`, request, advice].filter(Boolean).join('\n'));
  }
}

async function send(conversation: Conversation, driver: DriverProcess): Promise<void> {
  for (const chunk of inChunks(conversation.requests())) {
    if (!(await driver.write(chunk))) return;
  }
  driver.closeInput();
}

/** Rejects, with the cause and the request, if the driver does not answer everything. */
export async function checkDriver(
  command: readonly string[],
  settings: Settings,
  { seconds, onErrorText, onProgress }: DriverOptions,
): Promise<ParityReport> {
  const tallies = settings.operations.map((operation) => new Tally(operation, settings));
  const conversation = new Conversation(tallies);
  const driver = new DriverProcess(command, onErrorText);
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      const finish = (cause: string, advice?: string): void => {
        if (conversation.isOver) resolve();
        else reject(conversation.failure(cause, advice));
      };
      const wait = (milliseconds: number, cause: string, advice?: string): void => {
        clearTimeout(timer);
        timer = setTimeout(finish, Math.min(milliseconds, 2 ** 31 - 1), cause, advice);
      };
      const awaitAnswer = (): void => {
        wait(
          conversation.isOver ? GRACE_MILLISECONDS : seconds * 1000,
          `was silent for ${seconds} s`,
          'If it is only slow, raise --timeout.',
        );
      };
      const listen = async (): Promise<void> => {
        for await (const lines of driver.lines()) {
          for (const line of lines) conversation.hear(line);
          awaitAnswer();
          const tally = conversation.waiting.first?.tally;
          if (tally && conversation.offers.has(tally))
            onProgress(tally.operation, tallies.indexOf(tally), tallies.length);
        }
        wait(GRACE_MILLISECONDS, 'closed its output');
        finish(await driver.ended);
      };
      awaitAnswer();
      listen().catch(reject);
      send(conversation, driver).catch(reject);
    });
  } finally {
    await driver.stop();
    clearTimeout(timer);
  }
  return reportOf(
    tallies.filter((tally) => conversation.offers.get(tally)),
    settings,
    HINT,
  );
}
