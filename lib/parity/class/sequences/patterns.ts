// The patterns from which sequences are built. Each pattern is the shortest sequence that can
// reveal one type of fault in the first call, such as a changed operand or a stale cache.
import { expectedResult, type TestCase } from '../../cases/test-case';
import { type Argument, invert, read, type Step, type Variable } from '../../vocabulary/steps';
import type { CaseValue } from '../../vocabulary/values';
import {
  dirtyBuffer,
  givesObject,
  hasOneRightResult,
  METHOD_ROWS,
  type MethodName,
  objectIndexes,
} from '../rows';
import { type CallVariable, type FirstCall, OBJECT } from './first-call';
import {
  ALL_OPERANDS,
  callAndRead,
  callAndStore,
  followUps,
  isReader,
  ONE_OPERAND,
  OPERANDS_OF_EITHER_SIGN,
} from './follow-ups';

/**
 * Makes the steps after the first call. An empty list means that the first call's own result is
 * checked. Undefined means that the pattern does not apply to the test case.
 */
type LaterSteps = (testCase: TestCase) => Step[] | undefined;

export interface Pattern {
  /** What a failure says about the first call. The report shows it. */
  readonly note: string;
  readonly laterSteps: LaterSteps;
  /** The arguments of the first call, if they are not those of the test case. */
  readonly firstCallArgs?: (testCase: TestCase) => Argument[];
  /** Whether it only looks for a changed input. That fault makes many other patterns fail too. */
  readonly findsChangedInput?: true;
  /** Whether the fault that it finds can also break later calls on new objects. */
  readonly findsGlobalState?: true;
}

/** Makes the patterns for one type of fault. `laterMethods` may be called after the first call. */
type PatternFamily = (call: FirstCall, laterMethods: readonly MethodName[]) => Pattern[];

/** Makes the steps that change a variable whose current value is `value`. */
type Change = (variable: Variable, value: CaseValue) => Step[];

const OTHER: Variable = { variable: 'other' };
const SPARE_BYTES = 3;

const isObject = ({ isBytes }: CallVariable): boolean => !isBytes;

/**
 * Every way to change a variable. One method may replace an object's state, while another reuses
 * it.
 */
function changesOf({ isBytes }: CallVariable, laterMethods: readonly MethodName[]): Change[] {
  if (isBytes) return [(variable) => [invert(variable)]];
  return followUps(laterMethods.filter(hasOneRightResult), ONE_OPERAND)
    .filter(({ changesVariable }) => changesVariable)
    .map(
      ({ name, argsFor }): Change =>
        (variable, value) =>
          callAndStore(name, argsFor(variable, value as bigint)),
    );
}

/** In each of `methods`, each variable must behave like a new object with the same value. */
function laterCalls(variables: readonly CallVariable[], methods: readonly MethodName[]): Pattern[] {
  return variables.filter(isObject).flatMap(({ variable, title, valueIn }) =>
    followUps(methods.filter(hasOneRightResult), OPERANDS_OF_EITHER_SIGN).map(
      ({ name, argsFor }) => ({
        note: `after the first call, ${title} is wrong in a call that a new object gets right`,
        laterSteps: (testCase) => callAndRead(name, argsFor(variable, valueIn(testCase) as bigint)),
      }),
    ),
  );
}

const changedInputs: PatternFamily = ({ readOnlyInputs }) =>
  readOnlyInputs.map(({ variable, title }) => ({
    note: `it changes ${title}`,
    findsChangedInput: true,
    laterSteps: () => [read(variable)],
  }));

const changedOnRefusal: PatternFamily = ({ name }) => {
  if (METHOD_ROWS[name].resultType !== 'bigint or false') return [];
  const laterSteps: LaterSteps = (testCase) =>
    expectedResult(testCase) === false ? [read(OBJECT)] : undefined;
  const note = 'it refuses the text, but changes its object';
  return [{ note, findsChangedInput: true, laterSteps }];
};

const oneObjectTwice: PatternFamily = (call) => {
  const indexes = objectIndexes(call.name);
  return indexes.flatMap((first) =>
    indexes.slice(first + 1).map((second): Pattern => ({
      note: 'it is wrong when one object is two of its operands',
      firstCallArgs(testCase) {
        const args = call.argsOf(testCase);
        return args.with(second, args[first] as Argument);
      },
      laterSteps: () => [],
    })),
  );
};

const largerBuffer: PatternFamily = (call) => {
  if (!METHOD_ROWS[call.name].fillsBuffer) return [];
  const firstCallArgs = (testCase: TestCase): Argument[] => {
    const size = Number(testCase.args[1]);
    return [...call.argsOf(testCase), dirtyBuffer(size + SPARE_BYTES)];
  };
  const note = 'in a larger buffer, it must write the first bytes and leave the rest alone';
  return [{ note, firstCallArgs, laterSteps: () => [] }];
};

const secondCall: PatternFamily = (call) => [
  {
    note: hasOneRightResult(call.name)
      ? 'it is wrong on its second call'
      : 'its second call draws the same number',
    laterSteps: (testCase) => callAndRead(call.name, call.argsOf(testCase)),
  },
];

/** Repeats the call after an input has changed, or on a number that was computed from an input. */
const staleResults: PatternFamily = (call, laterMethods) => {
  const isCallReader = isReader(call.name);
  // Only a reader may be called on a random number. Another method's result could exceed maxBits.
  const producers = laterMethods.filter(
    (name) => givesObject(name) && (isCallReader || hasOneRightResult(name)),
  );
  return call.readOnlyInputs.filter(isObject).flatMap(({ variable, title, valueIn }) =>
    followUps(producers, isCallReader ? ALL_OPERANDS : ONE_OPERAND)
      .filter(({ changesVariable }) => changesVariable || isCallReader)
      .map(({ name, changesVariable, argsFor }): Pattern => ({
        note: changesVariable
          ? `it is wrong after ${name} has changed ${title}`
          : `it is wrong for a number that ${name} has computed from ${title}`,
        laterSteps(testCase) {
          const next = changesVariable ? variable : OTHER;
          const repeatedArgs = call.argsOf(testCase).map((arg) => (arg === variable ? next : arg));
          return [
            ...callAndStore(name, argsFor(variable, valueIn(testCase) as bigint), OTHER),
            ...callAndRead(call.name, repeatedArgs),
          ];
        },
      })),
  );
};

/** Changes one variable in each way, and reads the other. */
function sharedValue(
  changed: CallVariable,
  watched: CallVariable,
  laterMethods: readonly MethodName[],
): LaterSteps[] {
  return changesOf(changed, laterMethods).map((change) => (testCase) => [
    ...change(changed.variable, changed.valueIn(testCase)),
    read(watched.variable),
  ]);
}

/**
 * Changes one variable and calls a reader on it, to fill any cache. Then calls the reader on the
 * other.
 */
function sharedCache(
  changed: CallVariable,
  watched: CallVariable,
  laterMethods: readonly MethodName[],
): LaterSteps[] {
  const [change] = changesOf(changed, laterMethods);
  if (!change || watched.isBytes) return [];
  return followUps(laterMethods.filter(isReader), ONE_OPERAND).map(
    ({ name, argsFor }) =>
      (testCase) => {
        const value = watched.valueIn(testCase) as bigint;
        return [
          ...change(changed.variable, changed.valueIn(testCase)),
          ...(changed.isBytes ? [] : callAndStore(name, argsFor(changed.variable, value))),
          ...callAndRead(name, argsFor(watched.variable, value)),
        ];
      },
  );
}

/**
 * A change to the result must not affect an input, and a change to an input must not affect the
 * result.
 */
const sharedWithInputs: PatternFamily = ({ results, readOnlyInputs }, laterMethods) =>
  results.flatMap((result) =>
    readOnlyInputs.flatMap((input) =>
      [sharedValue, sharedCache]
        .flatMap((check) => [
          ...check(result, input, laterMethods),
          ...check(input, result, laterMethods),
        ])
        .map((laterSteps) => ({ note: `the result shares state with ${input.title}`, laterSteps })),
    ),
  );

/** Arguments that give a different result, of the same length if possible. */
function otherArgs(name: MethodName, { args }: TestCase): Argument[] {
  const { changesObject, sampleArgs } = METHOD_ROWS[name];
  const [object, ...rest] = args as [bigint, ...CaseValue[]];
  // The lowest bit of the magnitude is flipped.
  const flipped = object < 0n ? -(-object ^ 1n) : object ^ 1n;
  const isSetter = changesObject && objectIndexes(name).length === 1;
  if (!isSetter) return [flipped, ...rest];
  // A setter's result does not depend on its object, so its other arguments must change.
  return [flipped, ...(sampleArgs[0]?.(flipped) ?? [])];
}

/** A call on other objects must not overwrite the first result. A static buffer has this fault. */
const overwrittenResult: PatternFamily = ({ name, results }) =>
  results.map(({ variable }) => ({
    note: 'a later call overwrites the result',
    laterSteps: (testCase) => [
      ...callAndStore(name, otherArgs(name, testCase), OTHER),
      read(variable),
    ],
  }));

/** Two calls must not return the same object, such as a constant or a cached array. */
const sharedBetweenResults: PatternFamily = (call, laterMethods) => {
  const { name, results } = call;
  const onNewObjects = ({ args }: TestCase): Argument[] => args;
  const onSameObjects = (testCase: TestCase): Argument[] => call.argsOf(testCase);
  const argChoices = METHOD_ROWS[name].changesObject
    ? [onNewObjects]
    : [onNewObjects, onSameObjects];
  return results.flatMap((result) =>
    argChoices.flatMap((argsOf) =>
      changesOf(result, laterMethods).map((change): Pattern => ({
        note: 'the results of two calls share state',
        findsGlobalState: true,
        laterSteps: (testCase) => [
          ...callAndStore(name, argsOf(testCase), OTHER),
          ...change(OTHER, result.valueIn(testCase)),
          read(result.variable),
        ],
      })),
    ),
  );
};

/**
 * All the patterns of a method, in groups. A random choice picks each group equally often, so the
 * patterns in small groups run more often. Those are the ones whose faults need a particular value.
 */
export function patternGroups(call: FirstCall, offered: readonly MethodName[]): Pattern[][] {
  const readers = offered.filter(isReader);
  // Only a reader may be called on a random number. Another method's result could exceed maxBits.
  const laterMethods = hasOneRightResult(call.name) ? offered : readers;
  const groupOf = (...families: PatternFamily[]): Pattern[] =>
    families.flatMap((family) => family(call, laterMethods));
  return [
    groupOf(changedInputs, changedOnRefusal),
    groupOf(oneObjectTwice, largerBuffer, secondCall, overwrittenResult),
    laterCalls(call.results, readers),
    [
      ...laterCalls(call.results, laterMethods.filter(givesObject)),
      ...laterCalls(call.readOnlyInputs, readers),
    ],
    groupOf(staleResults, sharedWithInputs, sharedBetweenResults),
  ].filter((group) => group.length > 0);
}
