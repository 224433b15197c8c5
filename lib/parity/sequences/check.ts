// The second part of a class check: asks sequences that start from the cases which the port got
// right, and reports a wrong one if its first call is at fault.
import { Queue } from '../../core/queue';
import { isMethod } from '../cases/methods';
import { isAllowed, type DifferenceKind, regionsOf } from '../checking/difference';
import { MAX_STOPS, type PendingRequest, type TestSuite } from '../checking/suite';
import type { Settings } from '../settings';
import type { MethodName } from '../values';
import { controlsOf, firstCallOf, type Mismatch, mismatchIn, requestOf } from './controls';
import { SequenceGenerator, type Sequence } from './generator';

// Sequences call these even if `only` leaves them out, since they are quick in any class.
// prettier-ignore
const ALWAYS_CALLED: readonly MethodName[] = [
  'setDecStr', 'addAssign', 'subAssign', 'mulAssign', 'divAssign', 'add', 'sub', 'div',
  'compareTo', 'isZero', 'isNegative', 'getNumBytes', 'getNumBits',
];

/** The sequences of one case, of which one failure at most is reported. */
interface Trial {
  readonly suite: TestSuite;
  readonly inputChecks: () => Sequence[];
  hasChangedInput: boolean;
  isReported: boolean;
}

export class SequenceCheck {
  private readonly suites: Map<string, TestSuite>;
  private readonly fresh: Generator<PendingRequest, undefined>;
  /** The questions that failures have added. They are asked first. */
  private readonly added = new Queue<PendingRequest>();
  /** For each method, how many of its sequences hung or died. */
  private readonly stops = new Map<TestSuite, number>();

  constructor(
    suites: readonly TestSuite[],
    private readonly settings: Settings,
  ) {
    this.suites = new Map(suites.map((suite) => [suite.name, suite]));
    this.fresh = this.questions();
  }

  get warnings(): string[] {
    return [...this.stops]
      .filter(([, count]) => count >= MAX_STOPS)
      .map(([{ name }]) => `${MAX_STOPS} sequences of ${name} stopped, so it got no more`);
  }

  /** A wrong answer adds questions, so there can be more after this has given none. */
  readonly next = (): PendingRequest | undefined => this.added.shift() ?? this.fresh.next().value;

  private *questions(): Generator<PendingRequest, undefined> {
    const checked = [...this.suites.values()].filter(({ answered }) => answered > 0);
    const helpers = [
      ...checked.map(({ name }) => name).filter(isMethod),
      ...ALWAYS_CALLED.filter((name) => !this.settings.names.includes(name)),
    ];
    for (const suite of checked) {
      const selection = new SequenceGenerator(suite.name as MethodName, helpers, this.settings);
      for (const testCase of suite.takeRightCases()) {
        const inputChecks = (): Sequence[] => selection.inputChecks(testCase);
        const trial = { suite, inputChecks, hasChangedInput: false, isReported: false };
        for (const sequence of selection.next(testCase))
          if (this.isFair(sequence)) yield this.questionOf(sequence, trial);
      }
    }
  }

  /** A method that is wrong on new objects, or is allowed to be, cannot tell of another's fault. */
  private isFair({ pattern, expectation: { calls } }: Sequence): boolean {
    const [first] = calls;
    // With its case's own arguments, the first call is known to be right.
    const unproven = pattern.args ? calls : calls.slice(1);
    return unproven.every(({ name, args }) => {
      const regions = regionsOf(name, args);
      if (this.suites.get(name)?.wasWrongIn(regions)) return false;
      return name === first?.name || !isAllowed(this.settings.allow, name, regions);
    });
  }

  private isWanted({ suite, isReported }: Trial): boolean {
    return !isReported && (this.stops.get(suite) ?? 0) < MAX_STOPS;
  }

  private countStop({ suite }: Trial): void {
    this.stops.set(suite, (this.stops.get(suite) ?? 0) + 1);
  }

  private questionOf(sequence: Sequence, trial: Trial): PendingRequest {
    const { steps, expectation } = sequence;
    let hasStopped = false;
    return {
      ...requestOf(firstCallOf(expectation), steps, expectation),
      isWanted: () => !hasStopped && this.isWanted(trial),
      answer: (reply) => {
        if (typeof reply === 'string') return;
        const mismatch = mismatchIn(reply, sequence, this.settings.maxBits);
        if (mismatch) this.askControls(sequence, trial, 'value', mismatch);
      },
      stop: (cause) => {
        hasStopped = true;
        this.countStop(trial);
        const mismatch = { expected: expectation.answers.at(-1), actual: new Error(cause) };
        this.askControls(sequence, trial, 'stopped', mismatch);
      },
    };
  }

  /**
   * A sequence has failed. It is reported only if the port answers all its controls rightly, since
   * the fault may otherwise be another method's. If the first call turns out to change an input,
   * that is the simpler cause, and is reported instead.
   */
  private askControls(
    sequence: Sequence,
    trial: Trial,
    kind: DifferenceKind,
    mismatch: Mismatch,
  ): void {
    const { steps, pattern, expectation } = sequence;
    if (pattern.readsInput) trial.hasChangedInput = true;
    else for (const check of trial.inputChecks()) this.added.push(this.questionOf(check, trial));
    const unanswered = new Set(controlsOf(sequence, this.settings.maxBits));
    let hasOtherCause = false;
    for (const control of unanswered) {
      this.added.push({
        ...control.request,
        isWanted: () => unanswered.has(control) && !hasOtherCause && !trial.isReported,
        answer(reply) {
          hasOtherCause ||= typeof reply === 'string' || !control.isRight(reply);
          hasOtherCause ||= trial.hasChangedInput && !pattern.readsInput;
          unanswered.delete(control);
          if (hasOtherCause || unanswered.size > 0 || trial.isReported) return;
          trial.isReported = true;
          const { args } = firstCallOf(expectation);
          trial.suite.record(kind, { args, ...mismatch, steps, note: pattern.note });
        },
        stop: () => {
          hasOtherCause = true;
          this.countStop(trial);
        },
      });
    }
  }
}
