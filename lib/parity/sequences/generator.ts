// Picks the sequences to ask for each case of a method.
import { isUint8Array } from 'node:util/types';
import { type TestCase, type CaseOptions, expectedResult } from '../cases';
import { Random } from '../cases/random';
import type { MethodName } from '../values';
import { FirstCall } from './first-call';
import { type Pattern, patternsOf } from './patterns';
import { type Expectation, expectationOf } from './expectation';
import type { Step } from './steps';

export interface Sequence {
  readonly pattern: Pattern;
  readonly steps: readonly Step[];
  /** How many of the steps make the inputs and the first call. */
  readonly firstCallSteps: number;
  readonly expectation: Expectation;
}

// Trying every pattern on a case is costly, so a method stops that after `cases` times this many.
const THOROUGH_SEQUENCES_PER_CASE = 3;

/** A number's sign. For text and bytes, the sign and the zeros that a setter must remove. */
function kindOfValue(value: unknown): unknown {
  if (typeof value === 'string') return /^-?0?/.exec(value)?.[0];
  return isUint8Array(value) ? [value[0] === 0, value.at(-1) === 0] : Math.sign(Number(value));
}

function kindOf(testCase: TestCase): string {
  const result = expectedResult(testCase);
  const isNumeric = !['string', 'object'].includes(typeof result);
  return [...testCase.args, isNumeric && result].map(kindOfValue).join();
}

/** The fields of a step are separated by spaces. */
const fitsInStep = ({ args }: TestCase): boolean =>
  !args.some((arg) => typeof arg === 'string' && arg.includes(' '));

export class SequenceGenerator {
  private readonly call: FirstCall;
  private readonly groups: Pattern[][];
  private readonly random: Random;
  private readonly kindsSeen = new Set<string>();
  private thoroughLeft: number;

  constructor(
    name: MethodName,
    helpers: readonly MethodName[],
    { seed, cases, maxBits }: CaseOptions,
  ) {
    this.call = new FirstCall(name);
    this.groups = patternsOf(this.call, helpers);
    this.random = new Random(`${seed} ${name} sequences`, maxBits);
    this.thoroughLeft = THOROUGH_SEQUENCES_PER_CASE * cases;
  }

  /**
   * The first case of each kind gets every pattern, the shortest first. Any other
   * case gets one that the seed picks.
   */
  next(testCase: TestCase): Sequence[] {
    if (!fitsInStep(testCase)) return [];
    const kind = kindOf(testCase);
    if (this.thoroughLeft <= 0 || this.kindsSeen.has(kind))
      return this.sequencesOf([this.random.pick(this.random.pick(this.groups))], testCase);
    const all = this.groups.flat();
    this.kindsSeen.add(kind);
    this.thoroughLeft -= all.length;
    return this.sequencesOf(all, testCase).sort((a, b) => a.steps.length - b.steps.length);
  }

  /** The sequences that only read an input after the call. */
  inputChecks(testCase: TestCase): Sequence[] {
    return this.sequencesOf(
      this.groups.flat().filter(({ readsInput }) => readsInput),
      testCase,
    );
  }

  private sequencesOf(patterns: readonly Pattern[], testCase: TestCase): Sequence[] {
    const { call } = this;
    return patterns.flatMap((pattern) => {
      const rest = pattern.rest(testCase);
      if (!rest) return [];
      const args = pattern.args?.(testCase) ?? call.argsOf(testCase);
      const opening = call.steps(testCase, args, rest.length === 0);
      const steps = [...opening, ...rest];
      const expectation = expectationOf(steps, this.random.maxBits);
      return expectation ? { pattern, steps, firstCallSteps: opening.length, expectation } : [];
    });
  }
}
