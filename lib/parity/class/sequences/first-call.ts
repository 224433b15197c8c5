// The first call of a sequence, which is the call under test, and the variables that it uses.
import type { ArgGenerator } from '../../cases/generators';
import { expectedResult, type TestCase } from '../../cases/test-case';
import { type Argument, declare, type Step, type Variable } from '../../vocabulary/steps';
import type { CaseValue } from '../../vocabulary/values';
import { givesObject, METHOD_ROWS, type MethodName } from '../rows';
import { callAndRead, callAndStore } from './follow-ups';

/** A variable for an object or a byte array that the call takes or gives. */
export interface CallVariable {
  readonly variable: Variable;
  /** What a note in the report calls it, such as "argument 1". */
  readonly title: string;
  readonly isBytes: boolean;
  /** Its value after the call, in that test case. */
  readonly valueIn: (testCase: TestCase) => CaseValue;
}

export const OBJECT: Variable = { variable: 'x' };
const RESULT: Variable = { variable: 'result' };

function variableAt(index: number, isBytes: boolean): Variable {
  return index === 0 ? OBJECT : { variable: isBytes ? 'bytes' : 'xyzw'.charAt(index) };
}

function inputAt({ type }: ArgGenerator<unknown>, index: number): CallVariable | undefined {
  const isBytes = type === 'bytes';
  if (!isBytes && type !== 'big number') return undefined;
  return {
    variable: variableAt(index, isBytes),
    title: index === 0 ? 'its object' : `argument ${index}`,
    isBytes,
    valueIn: ({ args }) => args[index] as CaseValue,
  };
}

export class FirstCall {
  /** The inputs that the call must not change. */
  readonly readOnlyInputs: readonly CallVariable[];
  /** One variable if the result is an object or a byte array, and otherwise none. */
  readonly results: readonly CallVariable[];
  private readonly inputs: readonly (CallVariable | undefined)[];

  constructor(readonly name: MethodName) {
    const { spec, resultType, changesObject } = METHOD_ROWS[name];
    this.inputs = spec.generators.map(inputAt);
    this.readOnlyInputs = this.inputs.slice(changesObject ? 1 : 0).filter((input) => !!input);
    const result: CallVariable = {
      variable: changesObject ? OBJECT : RESULT,
      title: 'the result',
      isBytes: resultType === 'bytes',
      valueIn(testCase) {
        const value = expectedResult(testCase);
        // A parser that refuses its text returns false, and leaves the object unchanged.
        return (value === false ? testCase.args[0] : value) as CaseValue;
      },
    };
    this.results = givesObject(name) || result.isBytes ? [result] : [];
  }

  /** The arguments of the test case, with a variable for each object and each byte array. */
  argsOf({ args }: TestCase): Argument[] {
    return args.map((arg, index) => this.inputs[index]?.variable ?? arg);
  }

  /**
   * The steps that create the variables in `args` and make the call. If no steps follow (`isLast`),
   * the result goes into the response, and otherwise into a variable.
   */
  steps(testCase: TestCase, args: readonly Argument[], isLast: boolean): Step[] {
    const declarations = this.inputs.flatMap((input) =>
      input && args.includes(input.variable)
        ? declare(input.variable, input.valueIn(testCase))
        : [],
    );
    const call = isLast
      ? callAndRead(this.name, args)
      : callAndStore(this.name, args, this.results[0]?.variable);
    return [...declarations, ...call];
  }
}
