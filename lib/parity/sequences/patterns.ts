// The sequences that examine one call. Each is the shortest that can show its kind of fault, and
// the method of its first call is the one at fault.
import { type Case, resultIn } from '../cases';
import { fillsBuffer, givesObject, METHOD_ROWS, returns, usedBuffer } from '../cases/methods';
import { hasOneAnswer } from '../checking/comparison';
import type { Method, Value } from '../values';
import { type FirstCall, type Holder, OBJECT } from './first-call';
import {
  EITHER_SIGN,
  EVERY_OPERAND,
  followUps,
  isReader,
  objectPlaces,
  observe,
  ONE_OPERAND,
  store,
} from './follow-ups';
import { type Argument, invert, read, type Step, type Variable } from './steps';

export interface Pattern {
  /** What a wrong answer says about the first call. */
  readonly note: string;
  /** The steps after the first call: none if that call answers, and undefined to leave the case out. */
  readonly rest: (each: Case) => Step[] | undefined;
  /** The arguments of the first call, if they are not the usual ones. */
  readonly args?: (each: Case) => Argument[];
  /** Whether it only looks for a changed input, which is the simplest cause of any other failure. */
  readonly readsInput?: true;
  /** Whether the fault that it shows can also spoil later calls on new objects. */
  readonly showsGlobalState?: true;
}

/** `helpers` are the methods that may follow the first call. */
type Patterns = (call: FirstCall, helpers: readonly Method[]) => Pattern[];

/** Changes a variable that holds `value`. */
type Change = (variable: Variable, value: Value) => Step[];

const OTHER: Variable = { variable: 'other' };
const SPARE_BYTES = 3;

const isObject = ({ isBytes }: Holder): boolean => !isBytes;

/** Each way to change a variable. A class may replace its state in one method and reuse it in another. */
function changesOf({ isBytes }: Holder, helpers: readonly Method[]): Change[] {
  if (isBytes) return [(variable) => [invert(variable)]];
  return followUps(helpers.filter(hasOneAnswer), ONE_OPERAND)
    .filter(({ changesVariable }) => changesVariable)
    .map(
      ({ name, argsFor }): Change =>
        (variable, value) =>
          store(name, argsFor(variable, value as bigint)),
    );
}

/** An object must behave as a new one of its value does, in each of `methods`. */
function laterCalls(holders: readonly Holder[], methods: readonly Method[]): Pattern[] {
  return holders.filter(isObject).flatMap(({ variable, title, valueIn }) =>
    followUps(methods.filter(hasOneAnswer), EITHER_SIGN).map(({ name, argsFor }) => ({
      note: `after the first call, ${title} is wrong in a call that a new object gets right`,
      rest: (each) => observe(name, argsFor(variable, valueIn(each) as bigint)),
    })),
  );
}

const changedInputs: Patterns = ({ untouched }) =>
  untouched.map(({ variable, title }) => ({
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
          rest: (each) => (resultIn(each) === false ? [read(OBJECT)] : undefined),
        },
      ]
    : [];

const oneObjectTwice: Patterns = (call) => {
  const places = objectPlaces(call.name);
  return places.flatMap((first) =>
    places.slice(first + 1).map((second): Pattern => ({
      note: 'it is wrong when one object is two of its operands',
      args(each) {
        const args = call.argsOf(each);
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
          args: (each) => [...call.argsOf(each), usedBuffer(Number(each.args[1]) + SPARE_BYTES)],
          rest: () => [],
        },
      ]
    : [];

const secondCall: Patterns = (call) => [
  {
    note: hasOneAnswer(call.name)
      ? 'it is wrong on its second call'
      : 'its second call draws the same number',
    rest: (each) => observe(call.name, call.argsOf(each)),
  },
];

/** The same call after an input has changed, or on a number that was computed from an input. */
const staleAnswers: Patterns = (call, helpers) => {
  const isCallReader = isReader(call.name);
  // Only a reader can follow a random number, since another method's result might pass maxBits.
  const makers = helpers.filter(
    (name) => givesObject(name) && (isCallReader || hasOneAnswer(name)),
  );
  return call.untouched.filter(isObject).flatMap(({ variable, title, valueIn }) =>
    followUps(makers, isCallReader ? EVERY_OPERAND : ONE_OPERAND)
      .filter(({ changesVariable }) => changesVariable || isCallReader)
      .map(({ name, changesVariable, argsFor }): Pattern => ({
        note: changesVariable
          ? `it is wrong after ${name} has changed ${title}`
          : `it is wrong for a number that ${name} has computed from ${title}`,
        rest(each) {
          const next = changesVariable ? variable : OTHER;
          const again = call.argsOf(each).map((arg) => (arg === variable ? next : arg));
          return [
            ...store(name, argsFor(variable, valueIn(each) as bigint), OTHER),
            ...observe(call.name, again),
          ];
        },
      })),
  );
};

/** Changes one variable in each way, and reads the other. */
function sharedValue(
  changed: Holder,
  watched: Holder,
  helpers: readonly Method[],
): Pattern['rest'][] {
  return changesOf(changed, helpers).map((change) => (each) => [
    ...change(changed.variable, changed.valueIn(each)),
    read(watched.variable),
  ]);
}

/** Changes one variable and lets a reader fill its cache, and then asks that reader of the other. */
function sharedCache(
  changed: Holder,
  watched: Holder,
  helpers: readonly Method[],
): Pattern['rest'][] {
  const [change] = changesOf(changed, helpers);
  if (!change || watched.isBytes) return [];
  return followUps(helpers.filter(isReader), ONE_OPERAND).map(({ name, argsFor }) => (each) => {
    const value = watched.valueIn(each) as bigint;
    return [
      ...change(changed.variable, changed.valueIn(each)),
      ...(changed.isBytes ? [] : store(name, argsFor(changed.variable, value))),
      ...observe(name, argsFor(watched.variable, value)),
    ];
  });
}

/** A change to the result must not reach an input, nor the other way round. */
const sharedWithInputs: Patterns = ({ results, untouched }, helpers) =>
  results.flatMap((result) =>
    untouched.flatMap((input) =>
      [sharedValue, sharedCache]
        .flatMap((way) => [...way(result, input, helpers), ...way(input, result, helpers)])
        .map((rest) => ({ note: `the result shares state with ${input.title}`, rest })),
    ),
  );

/** The arguments of another result, where possible of the same length. */
function otherArgs(name: Method, { args }: Case): Argument[] {
  const { changesObject, samples } = METHOD_ROWS[name];
  const [object, ...rest] = args as [bigint, ...Value[]];
  const flipped = object < 0n ? -(-object ^ 1n) : object ^ 1n;
  // A setter's result does not depend on its object.
  if (!changesObject || objectPlaces(name).length > 1) return [flipped, ...rest];
  return [flipped, ...(samples[0]?.(flipped) ?? [])];
}

/** A call on other objects must not overwrite the first result, as one with a static buffer does. */
const overwrittenResult: Patterns = ({ name, results }) =>
  results.map(({ variable }) => ({
    note: 'a later call overwrites the result',
    rest: (each) => [...store(name, otherArgs(name, each), OTHER), read(variable)],
  }));

/** Two calls must not give the same constant, or the same cached array. */
const sharedBetweenResults: Patterns = (call, helpers) => {
  const { name, results } = call;
  const onNewObjects = ({ args }: Case): Argument[] => args;
  const onSameObjects = (each: Case): Argument[] => call.argsOf(each);
  const ways = METHOD_ROWS[name].changesObject ? [onNewObjects] : [onNewObjects, onSameObjects];
  return results.flatMap((result) =>
    ways.flatMap((argsOf) =>
      changesOf(result, helpers).map((change): Pattern => ({
        note: 'the results of two calls share state',
        showsGlobalState: true,
        rest: (each) => [
          ...store(name, argsOf(each), OTHER),
          ...change(OTHER, result.valueIn(each)),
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
export function patternsOf(call: FirstCall, offered: readonly Method[]): Pattern[][] {
  const readers = offered.filter(isReader);
  // What is computed from a random number might pass maxBits.
  const helpers = hasOneAnswer(call.name) ? offered : readers;
  const groupOf = (...kinds: Patterns[]): Pattern[] => kinds.flatMap((kind) => kind(call, helpers));
  return [
    groupOf(changedInputs, changedOnRefusal),
    groupOf(oneObjectTwice, largerBuffer, secondCall, overwrittenResult),
    laterCalls(call.results, readers),
    [
      ...laterCalls(call.results, helpers.filter(givesObject)),
      ...laterCalls(call.untouched, readers),
    ],
    groupOf(staleAnswers, sharedWithInputs, sharedBetweenResults),
  ].filter((group) => group.length > 0);
}
