// The second part of a class check: asks sequences that start from the cases which the port got
// right, and reports a wrong one if its first call is at fault.
import { Queue } from '../../core/queue';
import { isMethod } from '../cases/methods';
import { isAllowed, type Kind, regionsOf } from '../checking/difference';
import { MAX_STOPS, type Question, type Tally } from '../checking/suite';
import type { Settings } from '../settings';
import type { Method } from '../values';
import { controlsOf, firstCallOf, type Mismatch, mismatchIn, requestOf } from './controls';
import { Selection, type Sequence } from './generator';

// Sequences call these even if `only` leaves them out, since they are quick in any class.
// prettier-ignore
const ALWAYS_CALLED: readonly Method[] = [
  'setDecStr', 'addAssign', 'subAssign', 'mulAssign', 'divAssign', 'add', 'sub', 'div',
  'compareTo', 'isZero', 'isNegative', 'getNumBytes', 'getNumBits',
];

/** The sequences of one case, of which one failure at most is reported. */
interface Trial {
  readonly tally: Tally;
  readonly inputChecks: () => Sequence[];
  hasChangedInput: boolean;
  isReported: boolean;
}

export class SequenceCheck {
  private readonly tallies: Map<string, Tally>;
  private readonly fresh: Generator<Question, undefined>;
  /** The questions that failures have added. They are asked first. */
  private readonly added = new Queue<Question>();
  /** For each method, how many of its sequences hung or died. */
  private readonly stops = new Map<Tally, number>();

  constructor(
    tallies: readonly Tally[],
    private readonly settings: Settings,
  ) {
    this.tallies = new Map(tallies.map((tally) => [tally.name, tally]));
    this.fresh = this.questions();
  }

  get warnings(): string[] {
    return [...this.stops]
      .filter(([, count]) => count >= MAX_STOPS)
      .map(([{ name }]) => `${MAX_STOPS} sequences of ${name} stopped, so it got no more`);
  }

  /** A wrong answer adds questions, so there can be more after this has given none. */
  readonly next = (): Question | undefined => this.added.shift() ?? this.fresh.next().value;

  private *questions(): Generator<Question, undefined> {
    const checked = [...this.tallies.values()].filter(({ answered }) => answered > 0);
    const helpers = [
      ...checked.map(({ name }) => name).filter(isMethod),
      ...ALWAYS_CALLED.filter((name) => !this.settings.names.includes(name)),
    ];
    for (const tally of checked) {
      const selection = new Selection(tally.name as Method, helpers, this.settings);
      for (const each of tally.takeRightCases()) {
        const inputChecks = (): Sequence[] => selection.inputChecks(each);
        const trial = { tally, inputChecks, hasChangedInput: false, isReported: false };
        for (const sequence of selection.next(each))
          if (this.isFair(sequence)) yield this.questionOf(sequence, trial);
      }
    }
  }

  /** A method that is wrong on new objects, or is allowed to be, cannot tell of another's fault. */
  private isFair({ pattern, prediction: { calls } }: Sequence): boolean {
    const [first] = calls;
    // With its case's own arguments, the first call is known to be right.
    const unproven = pattern.args ? calls : calls.slice(1);
    return unproven.every(({ name, args }) => {
      const regions = regionsOf(name, args);
      if (this.tallies.get(name)?.wasWrongIn(regions)) return false;
      return name === first?.name || !isAllowed(this.settings.allow, name, regions);
    });
  }

  private isWanted({ tally, isReported }: Trial): boolean {
    return !isReported && (this.stops.get(tally) ?? 0) < MAX_STOPS;
  }

  private countStop({ tally }: Trial): void {
    this.stops.set(tally, (this.stops.get(tally) ?? 0) + 1);
  }

  private questionOf(sequence: Sequence, trial: Trial): Question {
    const { steps, prediction } = sequence;
    let hasStopped = false;
    return {
      ...requestOf(firstCallOf(prediction), steps, prediction),
      isWanted: () => !hasStopped && this.isWanted(trial),
      answer: (reply) => {
        if (typeof reply === 'string') return;
        const mismatch = mismatchIn(reply, sequence, this.settings.maxBits);
        if (mismatch) this.askControls(sequence, trial, 'value', mismatch);
      },
      stop: (cause) => {
        hasStopped = true;
        this.countStop(trial);
        const mismatch = { expected: prediction.answers.at(-1), actual: new Error(cause) };
        this.askControls(sequence, trial, 'stopped', mismatch);
      },
    };
  }

  /**
   * A sequence has failed. It is reported only if the port answers all its controls rightly, since
   * the fault may otherwise be another method's. If the first call turns out to change an input,
   * that is the simpler cause, and is reported instead.
   */
  private askControls(sequence: Sequence, trial: Trial, kind: Kind, mismatch: Mismatch): void {
    const { steps, pattern, prediction } = sequence;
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
          const { args } = firstCallOf(prediction);
          trial.tally.record(kind, { args, ...mismatch, steps, note: pattern.note });
        },
        stop: () => {
          hasOtherCause = true;
          this.countStop(trial);
        },
      });
    }
  }
}
