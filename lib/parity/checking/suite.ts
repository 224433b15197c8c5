// Asks the questions of one function or method, and sums up the replies.
import { isDeepStrictEqual } from 'node:util';
import { type TestCase, maxCaseCount, cases } from '../cases';
import { isMethod } from '../cases/methods';
import type { Settings } from '../settings';
import type { OperationName, Outcome, Response, Request, CaseValue } from '../values';
import { type DifferenceKind, KINDS, type InputRegion, regionsOf } from './difference';
import { FailureGroup, type Failure } from './failure-group';
import { callsNeeded, RepeatDetector, type Verdict, comparatorFor } from './comparison';

/** After this many stops that are not allowed, a function is given up. After allowed ones, their region. */
export const MAX_STOPS = 3;

// Sequences start from a method's first cases, which are the smallest, and from about this many others.
const FIRST_CASES_KEPT = 300;
const LATER_CASES_KEPT = 1400;

/** A request that waits for its reply. A case with a random answer is asked several times. */
export interface PendingRequest extends Request {
  /** False once its answer could add nothing. */
  isWanted(): boolean;
  answer(reply: Response): void;
  /** Says that the port's process hung or died on it. */
  stop(cause: string, note?: string): void;
}

const contentOf = (outcome: Outcome): unknown =>
  'error' in outcome ? outcome.error : outcome.result;

export class TestSuite {
  /** The most cases that there can be. */
  readonly planned: number;
  answered = 0;
  skipped = 0;
  /** The index of the case that `takeRightCases` has come to. */
  revisited = 0;
  /** Whether stops have kept a case from being asked. */
  isCutShort = false;
  private isUnsupported = false;
  private readonly stoppedAt: (readonly CaseValue[])[] = [];
  private readonly found = new Map<DifferenceKind, FailureGroup>();
  private readonly wrongRegions = new Set<string>();
  /** By their index. */
  private readonly rightCases = new Map<number, TestCase>();

  constructor(
    readonly name: OperationName,
    private readonly settings: Settings,
  ) {
    this.planned = maxCaseCount(name, settings);
  }

  get findings(): FailureGroup[] {
    return KINDS.flatMap((kind) => this.found.get(kind) ?? []);
  }

  *questions(): Generator<PendingRequest, undefined> {
    const repeats = new RepeatDetector();
    let index = 0;
    for (const each of cases(this.name, this.settings)) {
      if (this.isUnsupported) return;
      const question = this.questionOf(each, index++, repeats);
      for (let left = callsNeeded(this.name, each); left > 0 && question.isWanted(); left--)
        yield question;
    }
  }

  private isKept(index: number): boolean {
    // Odd, since some kinds of case alternate.
    const stride = Math.ceil(this.planned / LATER_CASES_KEPT) | 1;
    return isMethod(this.name) && (index < FIRST_CASES_KEPT || index % stride === 0);
  }

  private isGivenUp(args: readonly CaseValue[]): boolean {
    const stops = this.found.get('stopped');
    if (!stops) return false;
    // Small cases come up more than once.
    if (this.stoppedAt.some((known) => isDeepStrictEqual(known, args))) return true;
    const count = Math.max(stops.unallowed?.count ?? 0, stops.countIn(regionsOf(this.name, args)));
    this.isCutShort ||= count >= MAX_STOPS;
    return count >= MAX_STOPS;
  }

  /** Hands over a sample of the cases that the port answered rightly, for sequences to start from. */
  *takeRightCases(): Generator<TestCase> {
    for (const [index, each] of this.rightCases) {
      this.revisited = index;
      this.rightCases.delete(index);
      yield each;
    }
  }

  /** Whether a single call differed, for a case in just these regions. */
  wasWrongIn(regions: readonly InputRegion[]): boolean {
    return this.wrongRegions.has(regions.join());
  }

  record(kind: DifferenceKind, example: Omit<Failure, 'count'>): void {
    const finding = this.found.get(kind) ?? new FailureGroup(this.name, kind, this.settings.allow);
    this.found.set(kind, finding);
    const regions = regionsOf(this.name, example.args);
    finding.add(regions, { ...example, count: 1 });
    if (!example.steps) this.wrongRegions.add(regions.join());
  }

  private questionOf(each: TestCase, index: number, repeats: RepeatDetector): PendingRequest {
    const judge = comparatorFor(this.name, each, repeats);
    let [isCounted, isSettled] = [false, false];
    const hear = (actual: Outcome, verdict?: Verdict): void => {
      if (!isCounted) this.answered++;
      isCounted = true;
      if (!verdict && this.isKept(index)) this.rightCases.set(index, each);
      if (!verdict) return;
      this.rightCases.delete(index);
      isSettled = true;
      const { kind, note } = verdict;
      const [expected, given] = [contentOf(each.expected), contentOf(actual)];
      this.record(kind, { args: each.args, expected, actual: given, ...(note && { note }) });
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
