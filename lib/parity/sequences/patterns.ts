// The sequences that examine one call. Each is the shortest that can show its kind of fault, and
// the method of its first call is the one at fault.
import { type TestCase, expectedResult } from '../cases';
import { fillsBuffer, givesObject, METHOD_ROWS, returns, dirtyBuffer } from '../cases/methods';
import { hasOneRightResult } from '../checking/comparison';
import type { MethodName, CaseValue } from '../values';
import { type FirstCall, type CallVariable, OBJECT } from './first-call';
import {
  OPERANDS_OF_EITHER_SIGN,
  EVERY_OPERAND,
  followUps,
  isReader,
  objectIndexes,
  observe,
  ONE_OPERAND,
  store,
} from './follow-ups';
import { type Argument, invert, read, type Step, type Variable } from './steps';

export interface Pattern {
  /** What a wrong answer says about the first call. */
  readonly note: string;
  /** The steps after the first call: none if that call answers, and undefined to leave the case out. */
  readonly rest: (testCase: TestCase) => Step[] | undefined;
  /** The arguments of the first call, if they are not the usual ones. */
  readonly args?: (testCase: TestCase) => Argument[];
  /** Whether it only looks for a changed input, which is the simplest cause of any other failure. */
  readonly readsInput?: true;
  /** Whether the fault that it shows can also spoil later calls on new objects. */
  readonly showsGlobalState?: true;
}

/** `helpers` are the methods that may follow the first call. */
type Patterns = (call: FirstCall, helpers: readonly MethodName[]) => Pattern[];

/** Changes a variable that holds `value`. */
type Change = (variable: Variable, value: CaseValue) => Step[];

const OTHER: Variable = { variable: 'other' };
const SPARE_BYTES = 3;

const isObject = ({ isBytes }: CallVariable): boolean => !isBytes;

/** Each way to change a variable. A class may replace its state in one method and reuse it in another. */
function changesOf({ isBytes }: CallVariable, helpers: readonly MethodName[]): Change[] {
  if (isBytes) return [(variable) => [invert(variable)]];
  return followUps(helpers.filter(hasOneRightResult), ONE_OPERAND)
    .filter(({ changesVariable }) => changesVariable)
    .map(
      ({ name, argsFor }): Change =>
        (variable, value) =>
          store(name, argsFor(variable, value as bigint)),
    );
}

/** An object must behave as a new one of its value does, in each of `methods`. */
function laterCalls(holders: readonly CallVariable[], methods: readonly MethodName[]): Pattern[] {
  return holders.filter(isObject).flatMap(({ variable, title, valueIn }) =>
    followUps(methods.filter(hasOneRightResult), OPERANDS_OF_EITHER_SIGN).map(
      ({ name, argsFor }) => ({
        note: `after the first call, ${title} is wrong in a call that a new object gets right`,
        rest: (testCase) => observe(name, argsFor(variable, valueIn(testCase) as bigint)),
      }),
    ),
  );
}

const changedInputs: Patterns = ({ readOnlyInputs }) =>
  readOnlyInputs.map(({ variable, title }) => ({
    note: `it changes ${title}`,
    readsInput: true,
    rest: () => [read(variable)],
  }));

const changedOnRefusal: Patterns = ({ name }) =>
  returns(name, 'success')
    ? [
        {
          note: 'it refuses the text, but changes its object',
          readsInput: true,
          rest: (testCase) => (expectedResult(testCase) === false ? [read(OBJECT)] : undefined),
        },
      ]
    : [];

const oneObjectTwice: Patterns = (call) => {
  const places = objectIndexes(call.name);
  return places.flatMap((first) =>
    places.slice(first + 1).map((second): Pattern => ({
      note: 'it is wrong when one object is two of its operands',
      args(testCase) {
        const args = call.argsOf(testCase);
        return args.with(second, args[first] as Argument);
      },
      rest: () => [],
    })),
  );
};

const largerBuffer: Patterns = (call) =>
  fillsBuffer(call.name)
    ? [
        {
          note: 'in a larger buffer, it must write the first bytes and leave the rest alone',
          args: (testCase) => [
            ...call.argsOf(testCase),
            dirtyBuffer(Number(testCase.args[1]) + SPARE_BYTES),
          ],
          rest: () => [],
        },
      ]
    : [];

const secondCall: Patterns = (call) => [
  {
    note: hasOneRightResult(call.name)
      ? 'it is wrong on its second call'
      : 'its second call draws the same number',
    rest: (testCase) => observe(call.name, call.argsOf(testCase)),
  },
];

/** The same call after an input has changed, or on a number that was computed from an input. */
const staleAnswers: Patterns = (call, helpers) => {
  const isCallReader = isReader(call.name);
  // Only a reader can follow a random number, since another method's result might pass maxBits.
  const makers = helpers.filter(
    (name) => givesObject(name) && (isCallReader || hasOneRightResult(name)),
  );
  return call.readOnlyInputs.filter(isObject).flatMap(({ variable, title, valueIn }) =>
    followUps(makers, isCallReader ? EVERY_OPERAND : ONE_OPERAND)
      .filter(({ changesVariable }) => changesVariable || isCallReader)
      .map(({ name, changesVariable, argsFor }): Pattern => ({
        note: changesVariable
          ? `it is wrong after ${name} has changed ${title}`
          : `it is wrong for a number that ${name} has computed from ${title}`,
        rest(testCase) {
          const next = changesVariable ? variable : OTHER;
          const again = call.argsOf(testCase).map((arg) => (arg === variable ? next : arg));
          return [
            ...store(name, argsFor(variable, valueIn(testCase) as bigint), OTHER),
            ...observe(call.name, again),
          ];
        },
      })),
  );
};

/** Changes one variable in each way, and reads the other. */
function sharedValue(
  changed: CallVariable,
  watched: CallVariable,
  helpers: readonly MethodName[],
): Pattern['rest'][] {
  return changesOf(changed, helpers).map((change) => (testCase) => [
    ...change(changed.variable, changed.valueIn(testCase)),
    read(watched.variable),
  ]);
}

/** Changes one variable and lets a reader fill its cache, and then asks that reader of the other. */
function sharedCache(
  changed: CallVariable,
  watched: CallVariable,
  helpers: readonly MethodName[],
): Pattern['rest'][] {
  const [change] = changesOf(changed, helpers);
  if (!change || watched.isBytes) return [];
  return followUps(helpers.filter(isReader), ONE_OPERAND).map(({ name, argsFor }) => (testCase) => {
    const value = watched.valueIn(testCase) as bigint;
    return [
      ...change(changed.variable, changed.valueIn(testCase)),
      ...(changed.isBytes ? [] : store(name, argsFor(changed.variable, value))),
      ...observe(name, argsFor(watched.variable, value)),
    ];
  });
}

/** A change to the result must not reach an input, nor the other way round. */
const sharedWithInputs: Patterns = ({ results, readOnlyInputs }, helpers) =>
  results.flatMap((result) =>
    readOnlyInputs.flatMap((input) =>
      [sharedValue, sharedCache]
        .flatMap((way) => [...way(result, input, helpers), ...way(input, result, helpers)])
        .map((rest) => ({ note: `the result shares state with ${input.title}`, rest })),
    ),
  );

/** The arguments of another result, where possible of the same length. */
function otherArgs(name: MethodName, { args }: TestCase): Argument[] {
  const { changesObject, sampleArgs } = METHOD_ROWS[name];
  const [object, ...rest] = args as [bigint, ...CaseValue[]];
  const flipped = object < 0n ? -(-object ^ 1n) : object ^ 1n;
  // A setter's result does not depend on its object.
  if (!changesObject || objectIndexes(name).length > 1) return [flipped, ...rest];
  return [flipped, ...(sampleArgs[0]?.(flipped) ?? [])];
}

/** A call on other objects must not overwrite the first result, as one with a static buffer does. */
const overwrittenResult: Patterns = ({ name, results }) =>
  results.map(({ variable }) => ({
    note: 'a later call overwrites the result',
    rest: (testCase) => [...store(name, otherArgs(name, testCase), OTHER), read(variable)],
  }));

/** Two calls must not give the same constant, or the same cached array. */
const sharedBetweenResults: Patterns = (call, helpers) => {
  const { name, results } = call;
  const onNewObjects = ({ args }: TestCase): Argument[] => args;
  const onSameObjects = (testCase: TestCase): Argument[] => call.argsOf(testCase);
  const ways = METHOD_ROWS[name].changesObject ? [onNewObjects] : [onNewObjects, onSameObjects];
  return results.flatMap((result) =>
    ways.flatMap((argsOf) =>
      changesOf(result, helpers).map((change): Pattern => ({
        note: 'the results of two calls share state',
        showsGlobalState: true,
        rest: (testCase) => [
          ...store(name, argsOf(testCase), OTHER),
          ...change(OTHER, result.valueIn(testCase)),
          read(result.variable),
        ],
      })),
    ),
  );
};

/**
 * The patterns of a method, in groups that get equal shares of its cases. The small groups hold the
 * faults that are likely to need a particular value.
 */
export function patternsOf(call: FirstCall, offered: readonly MethodName[]): Pattern[][] {
  const readers = offered.filter(isReader);
  // What is computed from a random number might pass maxBits.
  const helpers = hasOneRightResult(call.name) ? offered : readers;
  const groupOf = (...kinds: Patterns[]): Pattern[] => kinds.flatMap((kind) => kind(call, helpers));
  return [
    groupOf(changedInputs, changedOnRefusal),
    groupOf(oneObjectTwice, largerBuffer, secondCall, overwrittenResult),
    laterCalls(call.results, readers),
    [
      ...laterCalls(call.results, helpers.filter(givesObject)),
      ...laterCalls(call.readOnlyInputs, readers),
    ],
    groupOf(staleAnswers, sharedWithInputs, sharedBetweenResults),
  ].filter((group) => group.length > 0);
}
