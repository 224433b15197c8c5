// The first call of a sequence: the variables that hold its inputs and its result.
import { isUint8Array } from 'node:util/types';
import { type TestCase, expectedResult } from '../cases';
import { givesObject, METHOD_ROWS, takesObjectAt, writesBytes } from '../cases/methods';
import type { MethodName, CaseValue } from '../values';
import { observe, store } from './follow-ups';
import { type Argument, declare, type Step, type Variable } from './steps';

/** A variable for an object or a byte array that the call takes or gives. */
export interface CallVariable {
  readonly variable: Variable;
  /** Its name in a note, such as "argument 1". */
  readonly title: string;
  readonly isBytes: boolean;
  /** What it holds after the call of that case. */
  readonly valueIn: (testCase: TestCase) => CaseValue;
}

export const OBJECT: Variable = { variable: 'x' };
const RESULT: Variable = { variable: 'result' };

function variableAt(place: number, isBytes: boolean): Variable {
  return place === 0 ? OBJECT : { variable: isBytes ? 'bytes' : 'xyzw'.charAt(place) };
}

function inputAt(name: MethodName, place: number): CallVariable | undefined {
  const isBytes = isUint8Array(METHOD_ROWS[name].spec.generators[place]?.edges[0]);
  if (!isBytes && !takesObjectAt(name, place)) return undefined;
  return {
    variable: variableAt(place, isBytes),
    title: place === 0 ? 'its object' : `argument ${place}`,
    isBytes,
    valueIn: ({ args }) => args[place] as CaseValue,
  };
}

export class FirstCall {
  /** The inputs that the call must leave as they are. */
  readonly readOnlyInputs: readonly CallVariable[];
  /** The result if it is an object or a byte array. For a plain value, the list is empty. */
  readonly results: readonly CallVariable[];
  private readonly inputs: readonly (CallVariable | undefined)[];

  constructor(readonly name: MethodName) {
    const { spec, changesObject } = METHOD_ROWS[name];
    this.inputs = spec.generators.map((_, place) => inputAt(name, place));
    this.readOnlyInputs = this.inputs.slice(changesObject ? 1 : 0).filter((input) => !!input);
    const result: CallVariable = {
      variable: changesObject ? OBJECT : RESULT,
      title: 'the result',
      isBytes: writesBytes(name),
      // A parser that refuses its text keeps its value.
      valueIn: (testCase) =>
        (expectedResult(testCase) === false
          ? testCase.args[0]
          : expectedResult(testCase)) as CaseValue,
    };
    this.results = givesObject(name) || writesBytes(name) ? [result] : [];
  }

  /** The case's arguments, with a variable for each object and each byte array. */
  argsOf({ args }: TestCase): Argument[] {
    return args.map((arg, place) => this.inputs[place]?.variable ?? arg);
  }

  /** Makes the inputs that `args` names, and then the call. As the last step, the call answers. */
  steps(testCase: TestCase, args: readonly Argument[], isLast: boolean): Step[] {
    const declarations = this.inputs.flatMap((input) =>
      input && args.includes(input.variable)
        ? declare(input.variable, input.valueIn(testCase))
        : [],
    );
    const call = isLast
      ? observe(this.name, args)
      : store(this.name, args, this.results[0]?.variable);
    return [...declarations, ...call];
  }
}
