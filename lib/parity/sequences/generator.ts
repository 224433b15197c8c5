// Picks the sequences to ask for each case of a method.
import { isUint8Array } from 'node:util/types';
import { type Case, type Choice, resultIn } from '../cases';
import { Source } from '../cases/random';
import type { Method } from '../values';
import { FirstCall } from './first-call';
import { type Pattern, patternsOf } from './patterns';
import { type Prediction, predict } from './expectation';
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

/** A number's sign. For text and bytes, the sign and the zeros that a setter must remove. */
function kindOfValue(value: unknown): unknown {
  if (typeof value === 'string') return /^-?0?/.exec(value)?.[0];
  return isUint8Array(value) ? [value[0] === 0, value.at(-1) === 0] : Math.sign(Number(value));
}

function kindOf(each: Case): string {
  const result = resultIn(each);
  const isNumeric = !['string', 'object'].includes(typeof result);
  return [...each.args, isNumeric && result].map(kindOfValue).join();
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
   * The first case of each kind gets every pattern, the shortest first. Any other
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
