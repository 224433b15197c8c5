// The questions that a driver has yet to answer, over all its runs.
import type { Question, Tally } from '../judging/tally';

/** One question of each function comes first, so that little is sent of those not offered. */
function* inOrder(tallies: readonly Tally[]): Generator<Question, undefined> {
  const streams = tallies.map((tally) => tally.questions());
  for (const stream of streams) {
    const first = stream.next();
    if (!first.done) yield first.value;
  }
  for (const stream of streams) yield* stream;
}

export class Backlog {
  private readonly fresh: Generator<Question, undefined>;
  /** The next is last. */
  private returned: Question[] = [];

  constructor(tallies: readonly Tally[]) {
    this.fresh = inOrder(tallies);
  }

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
      const question = this.returned.pop() ?? this.fresh.next().value;
      if (!question || question.isWanted()) return question;
    }
  }
}
