// Asks the questions of one function or method, and sums up the replies.
import { isDeepStrictEqual } from 'node:util';
import { type Case, caseCount, cases } from '../cases';
import type { Settings } from '../settings';
import type { Name, Outcome, Reply, Value } from '../values';
import { type Kind, KINDS, regionsOf } from './difference';
import { Finding } from './finding';
import { drawsOf, type Verdict, verdictsFor } from './judges';

/** After this many stops that are not allowed, a function is given up. After allowed ones, their region. */
export const MAX_STOPS = 3;

/** One call to make of the port. A case with a random answer is asked several times. */
export interface Question {
  readonly name: Name;
  readonly args: readonly Value[];
  /** False once its answer could add nothing. */
  isWanted(): boolean;
  answer(reply: Reply): void;
  /** Says that the port's process hung or died on it. */
  stop(cause: string, note?: string): void;
}

const contentOf = (outcome: Outcome): unknown =>
  'error' in outcome ? outcome.error : outcome.result;

export class Tally {
  /** The most cases that there can be. */
  readonly planned: number;
  answered = 0;
  skipped = 0;
  /** Whether stops have kept a case from being asked. */
  isCutShort = false;
  private isUnsupported = false;
  private readonly stoppedAt: (readonly Value[])[] = [];
  private readonly found = new Map<Kind, Finding>();

  constructor(
    readonly name: Name,
    private readonly settings: Settings,
  ) {
    this.planned = caseCount(name, settings);
  }

  get findings(): Finding[] {
    return KINDS.flatMap((kind) => this.found.get(kind) ?? []);
  }

  *questions(): Generator<Question> {
    for (const each of cases(this.name, this.settings)) {
      if (this.isUnsupported) return;
      const question = this.questionOf(each);
      for (let left = drawsOf(this.name, each); left > 0 && question.isWanted(); left--)
        yield question;
    }
  }

  private isGivenUp(args: readonly Value[]): boolean {
    const stops = this.found.get('stopped');
    if (!stops) return false;
    // Small cases come up more than once.
    if (this.stoppedAt.some((known) => isDeepStrictEqual(known, args))) return true;
    const count = Math.max(stops.unallowed?.count ?? 0, stops.countIn(regionsOf(this.name, args)));
    this.isCutShort ||= count >= MAX_STOPS;
    return count >= MAX_STOPS;
  }

  private record({ args, expected }: Case, actual: Outcome, { kind, note }: Verdict): void {
    const finding = this.found.get(kind) ?? new Finding(this.name, kind, this.settings.allow);
    this.found.set(kind, finding);
    finding.add(regionsOf(this.name, args), {
      args,
      expected: contentOf(expected),
      actual: contentOf(actual),
      ...(note && { note }),
      count: 1,
    });
  }

  private questionOf(each: Case): Question {
    const judge = verdictsFor(this.name, each);
    let [isCounted, isSettled] = [false, false];
    const hear = (actual: Outcome, verdict?: Verdict): void => {
      if (!isCounted) this.answered++;
      isCounted = true;
      if (!verdict) return;
      isSettled = true;
      this.record(each, actual, verdict);
    };
    return {
      name: this.name,
      args: each.args,
      isWanted: () => !isSettled && !this.isUnsupported && !this.isGivenUp(each.args),
      answer: (reply) => {
        // Only a first answer can say that the port lacks the function.
        this.isUnsupported ||= reply === 'unsupported' && this.answered === 0;
        if (isSettled || this.isUnsupported) return;
        if (reply === 'skip') {
          isSettled = true;
          if (!isCounted) this.skipped++;
        } else {
          const actual = reply === 'unsupported' ? { error: new Error(reply) } : reply;
          hear(actual, judge(actual));
        }
      },
      stop: (cause, note) => {
        this.stoppedAt.push(each.args);
        hear({ error: new Error(cause) }, { kind: 'stopped', note });
      },
    };
  }
}

/** Tells `onProgress` how far the tallies have come, when `current` is being asked or all are over. */
export function tellProgress(
  { onProgress }: Settings,
  tallies: readonly Tally[],
  current?: Tally,
): void {
  const plannedIn = (some: readonly Tally[]): number =>
    some.reduce((sum, { planned }) => sum + planned, 0);
  const total = plannedIn(tallies);
  const done = current
    ? plannedIn(tallies.slice(0, tallies.indexOf(current))) +
      Math.min(current.answered + current.skipped, current.planned - 1)
    : total;
  const operation = (current ?? tallies.at(-1))?.name;
  if (operation) onProgress?.({ done, total, operation });
}
