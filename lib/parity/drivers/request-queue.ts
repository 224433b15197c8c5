// The questions that a driver has yet to answer, over all its runs.
import type { Question, Tally } from '../checking/suite';

/** Gives the next new question, if there is one for now. */
export type Questions = () => Question | undefined;

function* inOrder(tallies: readonly Tally[]): Generator<Question, undefined> {
  const streams = tallies.map((tally) => tally.questions());
  for (const stream of streams) {
    const first = stream.next();
    if (!first.done) yield first.value;
  }
  for (const stream of streams) yield* stream;
}

/** One question of each function comes first, so that little is sent of those not offered. */
export function singleCalls(tallies: readonly Tally[]): Questions {
  const questions = inOrder(tallies);
  return () => questions.next().value;
}

export class Backlog {
  /** The next is last. */
  private returned: Question[] = [];

  constructor(private readonly fresh: Questions) {}

  get first(): Question | undefined {
    const question = this.next();
    if (question) this.returned.push(question);
    return question;
  }

  *take(limit: number): Generator<Question> {
    for (let question, left = limit; left > 0 && (question = this.next()); left--) yield question;
  }

  putBack(questions: readonly Question[]): void {
    this.returned = this.returned.concat(questions.toReversed());
  }

  private next(): Question | undefined {
    for (;;) {
      const question = this.returned.pop() ?? this.fresh();
      if (!question || question.isWanted()) return question;
    }
  }
}
