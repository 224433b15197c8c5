// Whether the answer to a sequence is wrong, and whether its first call is to blame for that.
import { isNativeError } from 'node:util/types';
import { testCaseOf } from '../cases';
import { METHOD_ROWS } from '../cases/methods';
import { hasOneRightResult, isRightResult, comparatorFor } from '../checking/comparison';
import { messageOf } from '../reporting/format';
import type { Outcome, Request } from '../values';
import { type Call, type Expectation, expectationOf } from './expectation';
import type { Sequence } from './generator';
import { declare, type Step } from './steps';

export interface Mismatch {
  readonly expected: unknown;
  readonly actual: unknown;
}

/** A request that the port must answer rightly before a first call is blamed. */
export interface Control {
  readonly request: Request;
  readonly isRight: (outcome: Outcome) => boolean;
}

/** Without the buffer that a sequence may add. */
export function firstCallOf({ calls }: Expectation): Call {
  const [{ name, args }] = calls as [Call];
  return { name, args: args.slice(0, METHOD_ROWS[name].spec.generators.length) };
}

export function requestOf(call: Call, steps: readonly Step[], expectation: Expectation): Request {
  return {
    ...call,
    sequence: { steps: [...steps, ...expectation.cleanup], expected: expectation.answers },
  };
}

/** The first wrong answer. To throw is a wrong answer too. */
export function mismatchIn(
  outcome: Outcome,
  { steps, expectation }: Pick<Sequence, 'steps' | 'expectation'>,
  maxBits: number,
): Mismatch | undefined {
  if ('error' in outcome) {
    const { error } = outcome;
    const actual = isNativeError(error) ? error : new Error(messageOf(error));
    return { expected: expectation.answers.at(-1), actual };
  }
  const actuals = outcome.result as unknown[];
  const isRandom = expectation.calls.some(({ name }) => !hasOneRightResult(name));
  const expected = (isRandom ? expectationOf(steps, maxBits, actuals) : expectation)?.answers ?? [];
  const answering = steps.filter(({ into }) => !into);
  const at = expected.findIndex(
    (testCase, i) => !isRightResult(answering[i]?.name ?? '', testCase, actuals[i]),
  );
  return at < 0 ? undefined : { expected: expected[at], actual: actuals[at] };
}

/** The first call alone, with a new object for each operand. */
function firstCallAlone({ expectation }: Sequence, maxBits: number): Control[] {
  const request = firstCallOf(expectation);
  const testCase = testCaseOf(request.name, request.args, maxBits);
  return testCase
    ? [{ request, isRight: (outcome) => !comparatorFor(request.name, testCase)(outcome) }]
    : [];
}

/** The steps after the first call, on new objects that hold what that call should have left. */
function restAlone(sequence: Sequence, maxBits: number): Control[] {
  const opening = sequence.steps.slice(0, sequence.firstCallSteps);
  if (opening.length === sequence.steps.length) return [];
  const rest = sequence.steps.filter((step) => step.name === 'read' || !opening.includes(step));
  const used = rest.flatMap(({ args }) => args);
  const declarations = [...(expectationOf(opening, maxBits)?.variables ?? [])].flatMap(
    ([variable, value]): Step[] => (used.includes(variable) ? [declare(variable, value)] : []),
  );
  const steps = [...declarations, ...rest];
  const expectation = expectationOf(steps, maxBits);
  if (!expectation) return [];
  return [
    {
      request: requestOf(firstCallOf(sequence.expectation), steps, expectation),
      isRight: (outcome) => !mismatchIn(outcome, { steps, expectation }, maxBits),
    },
  ];
}

/** If each of its two parts is right on new objects, the first call has spoiled what follows. */
export function controlsOf(sequence: Sequence, maxBits: number): Control[] {
  return [
    ...(sequence.pattern.showsGlobalState ? [] : firstCallAlone(sequence, maxBits)),
    ...restAlone(sequence, maxBits),
  ];
}
