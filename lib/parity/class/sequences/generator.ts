// Chooses the sequences to run for each test case of a method.
import { isUint8Array } from 'node:util/types';
import { Random } from '../../cases/random';
import { expectedResult, type TestCase } from '../../cases/test-case';
import type { CaseOptions } from '../../vocabulary/settings';
import type { Step } from '../../vocabulary/steps';
import type { MethodName } from '../rows';
import { type Expectation, expectationOf } from './expectation';
import { FirstCall } from './first-call';
import { type Pattern, patternGroups } from './patterns';

export interface Sequence {
  readonly pattern: Pattern;
  readonly steps: readonly Step[];
  /** How many steps at the start create the inputs and make the first call. */
  readonly firstCallStepCount: number;
  readonly expectation: Expectation;
}

// Running every pattern on a test case is slow. A method stops doing so when it has used this many
// sequences for each of the test cases that the option `cases` asks for.
const EXHAUSTIVE_BUDGET_PER_CASE = 3;

/** The sign of a number. For text and bytes, the sign and the zeros that a setter must remove. */
function traitsOfValue(value: unknown): unknown {
  if (typeof value === 'string') return /^-?0?/.exec(value)?.[0];
  return isUint8Array(value) ? [value[0] === 0, value.at(-1) === 0] : Math.sign(Number(value));
}

/** A key that is equal for test cases with the same signs and leading zeros. */
function traitsOf(testCase: TestCase): string {
  const result = expectedResult(testCase);
  const isNumeric = typeof result !== 'string' && typeof result !== 'object';
  return [...testCase.args, isNumeric ? result : 0].map(traitsOfValue).join();
}

const hasTextWithSpace = ({ args }: TestCase): boolean =>
  args.some((arg) => typeof arg === 'string' && arg.includes(' '));

export class SequenceGenerator {
  private readonly call: FirstCall;
  private readonly groups: Pattern[][];
  private readonly random: Random;
  private readonly maxBits: number;
  private readonly seenTraits = new Set<string>();
  private exhaustiveBudget: number;

  /** `laterMethods` are the methods that a sequence may call after the method `name`. */
  constructor(name: MethodName, laterMethods: readonly MethodName[], options: CaseOptions) {
    this.call = new FirstCall(name);
    this.groups = patternGroups(this.call, laterMethods);
    this.random = new Random(`${options.seed} ${name} sequences`);
    this.maxBits = options.maxBits;
    this.exhaustiveBudget = EXHAUSTIVE_BUDGET_PER_CASE * options.cases;
  }

  /**
   * The first test case with each combination of traits gets every pattern, the shortest sequence
   * first. Any other test case gets one random pattern.
   */
  sequencesFor(testCase: TestCase): Sequence[] {
    // The protocol separates the fields of a step with spaces.
    if (hasTextWithSpace(testCase)) return [];
    const traits = traitsOf(testCase);
    if (this.exhaustiveBudget <= 0 || this.seenTraits.has(traits)) {
      const group = this.random.pick(this.groups);
      return this.build([this.random.pick(group)], testCase);
    }
    const patterns = this.groups.flat();
    this.seenTraits.add(traits);
    this.exhaustiveBudget -= patterns.length;
    return this.build(patterns, testCase).sort((a, b) => a.steps.length - b.steps.length);
  }

  /** The sequences that make the call and then only read one of its inputs. */
  changedInputSequences(testCase: TestCase): Sequence[] {
    const patterns = this.groups.flat().filter((pattern) => pattern.findsChangedInput);
    return this.build(patterns, testCase);
  }

  /** Leaves out the patterns that do not apply to this test case. */
  private build(patterns: readonly Pattern[], testCase: TestCase): Sequence[] {
    return patterns.flatMap((pattern) => {
      const laterSteps = pattern.laterSteps(testCase);
      if (!laterSteps) return [];
      const args = pattern.firstCallArgs?.(testCase) ?? this.call.argsOf(testCase);
      const firstSteps = this.call.steps(testCase, args, laterSteps.length === 0);
      const steps = [...firstSteps, ...laterSteps];
      const expectation = expectationOf(steps, this.maxBits);
      if (!expectation) return [];
      return { pattern, steps, firstCallStepCount: firstSteps.length, expectation };
    });
  }
}
