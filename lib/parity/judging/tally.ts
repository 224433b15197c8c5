// Asks one function's questions, and sums up the answers.
import { bitLength } from '../../core/magnitude';
import { type Case, cases } from '../cases';
import { type Judge, JUDGES } from './judges';
import { type Kind, KINDS, type Settings } from '../settings';
import { isSame, type Operation, type Outcome, sizeOf, type Value } from '../values';

/** One way in which one function of a port differs from OpenSSL's. */
export interface Difference {
  readonly operation: Operation;
  readonly kind: Kind;
  /** The smallest input that showed it. */
  readonly args: readonly Value[];
  /** OpenSSL's answer, or its error. Where several answers are right, one of them. */
  readonly expected: unknown;
  /** The port's answer, or what it threw. */
  readonly actual: unknown;
  /** The number of cases that showed it. */
  readonly count: number;
  /** Where several answers are right, why the port's is not. */
  readonly note?: string;
  /** Present if the option `allow` names this difference. */
  readonly allowed?: true;
}

/** One call to make of the port. */
export interface Question {
  readonly args: readonly Value[];
  /** Takes the port's answer. Questions must be answered in order. */
  readonly answer: (actual: Outcome) => void;
}

const contentOf = (outcome: Outcome): unknown =>
  'error' in outcome ? outcome.error : outcome.result;

/** Watches a case's answers, and after the last names a free bit that never changed. */
function stuckBitWatch(
  { draws, freeBits }: Judge,
  args: Value[],
): (answer: unknown) => string | undefined {
  let [seen, everOne, everZero] = [0, 0n, 0n];
  return (answer) => {
    if (!freeBits) return undefined;
    everOne |= answer as bigint;
    everZero |= ~(answer as bigint);
    const stuck = ++seen === draws ? freeBits(args as never) & ~(everOne & everZero) : 0n;
    if (stuck === 0n) return undefined;
    const lowest = stuck & -stuck;
    return `bit ${bitLength(lowest) - 1} was ${everOne & lowest ? 1 : 0} in all ${draws} draws`;
  };
}

export class Tally {
  /** The number of cases asked so far. */
  cases = 0;
  private readonly found = new Map<Kind, Difference>();

  constructor(
    readonly operation: Operation,
    private readonly settings: Settings,
  ) {}

  *questions(): Generator<Question> {
    const judge = JUDGES[this.operation];
    for (const each of cases(this.operation, this.settings.seed, this.settings.cases)) {
      this.cases++;
      const question = this.questionOf(each, judge);
      const draws = judge && 'result' in each.expected ? judge.draws : 1;
      for (let i = 0; i < draws; i++) yield question;
    }
  }

  differences(): Difference[] {
    return KINDS.flatMap((kind) => this.found.get(kind) ?? []);
  }

  private questionOf({ args, expected }: Case, judge?: Judge): Question {
    const stuckBit = judge && stuckBitWatch(judge, args);
    let hasDiffered = false;
    const differs = (kind: Kind, actual: Outcome, note?: string): void => {
      hasDiffered = true;
      const { operation } = this;
      const known = this.found.get(kind);
      const smallest =
        known && sizeOf(known.args) <= sizeOf(args)
          ? known
          : {
              operation,
              kind,
              args,
              expected: contentOf(expected),
              actual: contentOf(actual),
              ...(note && { note }),
            };
      const allowed = this.settings.allow.includes(`${operation}:${kind}`);
      this.found.set(kind, {
        ...smallest,
        count: (known?.count ?? 0) + 1,
        ...(allowed && { allowed }),
      });
    };
    const answer = (actual: Outcome): void => {
      if (hasDiffered) return;
      if ('error' in expected) {
        if ('result' in actual) differs('accepted', actual);
      } else if ('error' in actual) {
        differs('refused', actual);
      } else if (judge) {
        const note = judge.fault(actual.result, args as never) ?? stuckBit?.(actual.result);
        if (note) differs('value', actual, note);
      } else if (!isSame(expected.result, actual.result)) {
        differs('value', actual);
      }
    };
    return { args, answer };
  }
}
