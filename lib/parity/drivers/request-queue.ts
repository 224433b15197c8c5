// The questions that a driver has yet to answer, over all its runs.
import type { PendingRequest, TestSuite } from '../checking/suite';

/** Gives the next new question, if there is one for now. */
export type Questions = () => PendingRequest | undefined;

function* inOrder(suites: readonly TestSuite[]): Generator<PendingRequest, undefined> {
  const streams = suites.map((suite) => suite.questions());
  for (const stream of streams) {
    const first = stream.next();
    if (!first.done) yield first.value;
  }
  for (const stream of streams) yield* stream;
}

/** One question of each function comes first, so that little is sent of those not offered. */
export function singleCalls(suites: readonly TestSuite[]): Questions {
  const questions = inOrder(suites);
  return () => questions.next().value;
}

export class RequestQueue {
  /** The next is last. */
  private returned: PendingRequest[] = [];

  constructor(private readonly fresh: Questions) {}

  get first(): PendingRequest | undefined {
    const question = this.next();
    if (question) this.returned.push(question);
    return question;
  }

  *take(limit: number): Generator<PendingRequest> {
    for (let question, left = limit; left > 0 && (question = this.next()); left--) yield question;
  }

  putBack(questions: readonly PendingRequest[]): void {
    this.returned = this.returned.concat(questions.toReversed());
  }

  private next(): PendingRequest | undefined {
    for (;;) {
      const question = this.returned.pop() ?? this.fresh();
      if (!question || question.isWanted()) return question;
    }
  }
}
