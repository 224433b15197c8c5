// The control tests of a failed sequence. They run its first call and its other steps separately,
// on new objects. If both parts pass, the first call left something wrong for the later steps.
import { type TestCase, testCaseOf } from '../../cases/test-case';
import { comparatorFor } from '../../checking/comparison';
import type { TestSuite } from '../../checking/suite';
import type { Outcome, Request } from '../../vocabulary/request';
import { declare } from '../../vocabulary/steps';
import { expectationOf, firstCallOf, firstWrongResult, sequenceRequest } from './expectation';
import type { Sequence } from './generator';

export interface ControlTest {
  readonly request: Request;
  readonly passes: (outcome: Outcome) => boolean;
}

/** Runs only the first call, with a new object for each operand. */
function firstCallAlone({ expectation }: Sequence, suite: TestSuite, maxBits: number): ControlTest {
  const { args } = firstCallOf(expectation);
  // The sequence has an expectation, so each of its calls is a suitable test case.
  const compare = comparatorFor(suite.row, testCaseOf(suite.row, args, maxBits) as TestCase);
  return { request: suite.singleCall(args), passes: (outcome) => !compare(outcome) };
}

/** Runs only the later steps, on new objects with the values that the first call should leave. */
function laterStepsAlone(sequence: Sequence, maxBits: number): ControlTest | undefined {
  const firstSteps = sequence.steps.slice(0, sequence.firstCallStepCount);
  if (firstSteps.length === sequence.steps.length) return undefined;
  // A first call that makes a random number ends with a step that reads it. That step stays.
  const laterSteps = sequence.steps.filter(
    (step) => step.name === 'read' || !firstSteps.includes(step),
  );
  const usedArgs = laterSteps.flatMap(({ args }) => args);
  const declarations = [...(expectationOf(firstSteps, maxBits)?.variables ?? [])]
    .filter(([variable]) => usedArgs.includes(variable))
    .map(([variable, value]) => declare(variable, value));
  const steps = [...declarations, ...laterSteps];
  const expectation = expectationOf(steps, maxBits);
  if (!expectation) return undefined;
  return {
    request: sequenceRequest(firstCallOf(sequence.expectation), steps, expectation),
    passes: (outcome) => !firstWrongResult(outcome, { steps, expectation }, maxBits),
  };
}

export function controlTestsOf(
  sequence: Sequence,
  suite: TestSuite,
  maxBits: number,
): ControlTest[] {
  return [
    // A fault in global state can make the first call fail on new objects too.
    sequence.pattern.findsGlobalState ? undefined : firstCallAlone(sequence, suite, maxBits),
    laterStepsAlone(sequence, maxBits),
  ].filter((control) => control !== undefined);
}
