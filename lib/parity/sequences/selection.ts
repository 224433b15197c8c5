// Picks the sequences to ask for each case of a method.
import { type Case, type Choice, resultIn } from '../cases';
import { Source } from '../cases/source';
import type { Method } from '../values';
import { FirstCall } from './first-call';
import { type Pattern, patternsOf } from './patterns';
import { type Prediction, predict } from './prediction';
import type { Step } from './steps';

export interface Sequence {
  readonly pattern: Pattern;
  readonly steps: readonly Step[];
  /** How many of the steps make the inputs and the first call. */
  readonly firstCallSteps: number;
  readonly prediction: Prediction;
}

// Trying every pattern on a case is costly, so a method stops that after `cases` times this many.
const THOROUGH_SEQUENCES_PER_CASE = 3;

/** The signs of a case's numbers and result, and its flags. */
function kindOf(each: Case): string {
  const isNumeric = (value: unknown): boolean => !['string', 'object'].includes(typeof value);
  return [...each.args, resultIn(each)]
    .map((value) => (isNumeric(value) ? Math.sign(Number(value)) : ''))
    .join();
}

/** The fields of a step are separated by spaces. */
const fitsInStep = ({ args }: Case): boolean =>
  !args.some((arg) => typeof arg === 'string' && arg.includes(' '));

export class Selection {
  private readonly call: FirstCall;
  private readonly groups: Pattern[][];
  private readonly source: Source;
  private readonly kindsSeen = new Set<string>();
  private thoroughLeft: number;

  constructor(name: Method, helpers: readonly Method[], { seed, cases, maxBits }: Choice) {
    this.call = new FirstCall(name);
    this.groups = patternsOf(this.call, helpers);
    this.source = new Source(`${seed} ${name} sequences`, maxBits);
    this.thoroughLeft = THOROUGH_SEQUENCES_PER_CASE * cases;
  }

  /**
   * The first case of each combination of signs gets every pattern, the shortest first. Any other
   * case gets one that the seed picks.
   */
  next(each: Case): Sequence[] {
    if (!fitsInStep(each)) return [];
    const kind = kindOf(each);
    if (this.thoroughLeft <= 0 || this.kindsSeen.has(kind))
      return this.sequencesOf([this.source.pick(this.source.pick(this.groups))], each);
    const all = this.groups.flat();
    this.kindsSeen.add(kind);
    this.thoroughLeft -= all.length;
    return this.sequencesOf(all, each).sort((a, b) => a.steps.length - b.steps.length);
  }

  /** The sequences that only read an input after the call. */
  inputChecks(each: Case): Sequence[] {
    return this.sequencesOf(
      this.groups.flat().filter(({ readsInput }) => readsInput),
      each,
    );
  }

  private sequencesOf(patterns: readonly Pattern[], each: Case): Sequence[] {
    const { call } = this;
    return patterns.flatMap((pattern) => {
      const rest = pattern.rest(each);
      if (!rest) return [];
      const args = pattern.args?.(each) ?? call.argsOf(each);
      const opening = call.steps(each, args, rest.length === 0);
      const steps = [...opening, ...rest];
      const prediction = predict(steps, this.source.maxBits);
      return prediction ? { pattern, steps, firstCallSteps: opening.length, prediction } : [];
    });
  }
}
