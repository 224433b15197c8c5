// The second part of a class check: asks sequences that start from the cases which the port got
// right, and reports a wrong one if its first call is at fault.
import { Queue } from '../../core/queue';
import { isMethod } from '../cases/methods';
import { isAllowed, type Kind, regionsOf } from '../judging/difference';
import { MAX_STOPS, type Question, type Tally } from '../judging/tally';
import type { Settings } from '../settings';
import type { Method } from '../values';
import { controlsOf, firstCallOf, type Mismatch, mismatchIn } from './blame';
import { Selection, type Sequence } from './selection';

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
    return calls.slice(pattern.args ? 0 : 1).every(({ name, args }) => {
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
    const { name, args } = firstCallOf(prediction);
    let hasStopped = false;
    return {
      name,
      args,
      sequence: { steps, sample: prediction.answers },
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
   * Reports a failed sequence once the port has answered all its controls rightly, unless the
   * simpler sequence that reads an input fails too.
   */
  private askControls(sequence: Sequence, trial: Trial, kind: Kind, mismatch: Mismatch): void {
    const { steps, pattern, prediction } = sequence;
    if (pattern.readsInput) trial.hasChangedInput = true;
    else for (const check of trial.inputChecks()) this.added.push(this.questionOf(check, trial));
    const open = new Set(controlsOf(sequence, this.settings.maxBits));
    let isDropped = false;
    for (const control of open) {
      this.added.push({
        ...control.request,
        isWanted: () => open.has(control) && !isDropped && !trial.isReported,
        answer(reply) {
          isDropped ||= typeof reply === 'string' || !control.isRight(reply);
          isDropped ||= trial.hasChangedInput && !pattern.readsInput;
          open.delete(control);
          if (isDropped || open.size > 0 || trial.isReported) return;
          trial.isReported = true;
          const { args } = firstCallOf(prediction);
          trial.tally.record(kind, { args, ...mismatch, steps, note: pattern.note });
        },
        stop: () => {
          isDropped = true;
          this.countStop(trial);
        },
      });
    }
  }
}
