// The first call of a sequence: the variables that hold its inputs and its result.
import { isUint8Array } from 'node:util/types';
import { type Case, resultIn } from '../cases';
import { givesObject, METHOD_ROWS, takesObjectAt, writesBytes } from '../cases/methods';
import type { Method, Value } from '../values';
import { observe, store } from './follow-ups';
import { type Argument, declare, type Step, type Variable } from './steps';

/** A variable for an object or a byte array that the call takes or gives. */
export interface Holder {
  readonly variable: Variable;
  /** Its name in a note, such as "argument 1". */
  readonly title: string;
  readonly isBytes: boolean;
  /** What it holds after the call of that case. */
  readonly valueIn: (each: Case) => Value;
}

export const OBJECT: Variable = { variable: 'x' };
const RESULT: Variable = { variable: 'result' };

function variableAt(place: number, isBytes: boolean): Variable {
  return place === 0 ? OBJECT : { variable: isBytes ? 'bytes' : 'xyzw'.charAt(place) };
}

function inputAt(name: Method, place: number): Holder | undefined {
  const isBytes = isUint8Array(METHOD_ROWS[name].plan.domains[place]?.edges[0]);
  if (!isBytes && !takesObjectAt(name, place)) return undefined;
  return {
    variable: variableAt(place, isBytes),
    title: place === 0 ? 'its object' : `argument ${place}`,
    isBytes,
    valueIn: ({ args }) => args[place] as Value,
  };
}

export class FirstCall {
  /** The inputs that the call must leave as they are. */
  readonly untouched: readonly Holder[];
  /** The result if it is an object or a byte array. For a plain value, the list is empty. */
  readonly results: readonly Holder[];
  private readonly inputs: readonly (Holder | undefined)[];

  constructor(readonly name: Method) {
    const { plan, changesObject } = METHOD_ROWS[name];
    this.inputs = plan.domains.map((_, place) => inputAt(name, place));
    this.untouched = this.inputs.slice(changesObject ? 1 : 0).filter((input) => !!input);
    const result: Holder = {
      variable: changesObject ? OBJECT : RESULT,
      title: 'the result',
      isBytes: writesBytes(name),
      // A parser that refuses its text keeps its value.
      valueIn: (each) => (resultIn(each) === false ? each.args[0] : resultIn(each)) as Value,
    };
    this.results = givesObject(name) || writesBytes(name) ? [result] : [];
  }

  /** The case's arguments, with a variable for each object and each byte array. */
  argsOf({ args }: Case): Argument[] {
    return args.map((arg, place) => this.inputs[place]?.variable ?? arg);
  }

  /** Makes the inputs that `args` names, and then the call. As the last step, the call answers. */
  steps(each: Case, args: readonly Argument[], isLast: boolean): Step[] {
    const declarations = this.inputs.flatMap((input) =>
      input && args.includes(input.variable) ? declare(input.variable, input.valueIn(each)) : [],
    );
    const call = isLast
      ? observe(this.name, args)
      : store(this.name, args, this.results[0]?.variable);
    return [...declarations, ...call];
  }
}
