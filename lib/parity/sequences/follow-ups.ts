// The calls that a sequence can make on a variable after its first call.
import { givesObject, METHOD_ROWS, takesObjectAt } from '../cases/methods';
import { hasOneRightResult } from '../checking/comparison';
import type { MethodName, CaseValue } from '../values';
import { type Argument, declare, isVariable, read, type Step, UNUSED } from './steps';

export interface FollowUp {
  readonly name: MethodName;
  /** Whether the variable is the method's object, and the method changes it. */
  readonly changesVariable: boolean;
  /** The method's arguments, for a variable that holds `value`. */
  readonly argsFor: (variable: Argument, value: bigint) => Argument[];
}

/** Gives the other operands of a follow-up, from the variable's value. */
type Operand = (value: bigint) => bigint;

export const ONE_OPERAND: Operand[] = [() => 7n];
export const OPERANDS_OF_EITHER_SIGN: Operand[] = [...ONE_OPERAND, () => -5n, (value) => value];
/** Also those that make a value zero or much longer, so that every reader's answer changes. */
export const EVERY_OPERAND: Operand[] = [
  ...OPERANDS_OF_EITHER_SIGN,
  () => 0n,
  () => 2n ** 70n + 3n,
];

export const objectIndexes = (name: MethodName): number[] =>
  [...METHOD_ROWS[name].spec.generators.keys()].filter((place) => takesObjectAt(name, place));

/** Each method with the variable in each place that takes an object, beside each of `operands`. */
export function followUps(
  methods: readonly MethodName[],
  operands: readonly Operand[],
): FollowUp[] {
  return methods.flatMap((name) => {
    const { sampleArgs, changesObject } = METHOD_ROWS[name];
    const places = objectIndexes(name);
    const followUp = (
      at: number,
      operand: Operand,
      sample: (x: bigint) => CaseValue[],
    ): FollowUp => ({
      name,
      changesVariable: changesObject && at === 0,
      argsFor: (variable, value) => [
        ...places.map((place) => (place === at ? variable : operand(value))),
        ...sample(value),
      ],
    });
    return places.flatMap((at) =>
      (places.length > 1 ? operands : ONE_OPERAND).flatMap((operand) =>
        sampleArgs.map((sample) => followUp(at, operand, sample)),
      ),
    );
  });
}

export const isReader = (name: MethodName): boolean => !givesObject(name);

/**
 * Makes a call and keeps its result: in its object, if that is a variable that the method changes,
 * and otherwise in `into`. A random result is read at once, as `predict` needs.
 */
export function store(name: MethodName, args: readonly Argument[], into = UNUSED): Step[] {
  if (!METHOD_ROWS[name].changesObject) return [{ name, args, into }];
  const [object, ...rest] = args;
  if (!isVariable(object))
    return [declare(into, object as CaseValue), ...store(name, [into, ...rest])];
  return [{ name, args, into: UNUSED }, ...(hasOneRightResult(name) ? [] : [read(object)])];
}

/** Makes a call, and answers with its result. */
export function observe(name: MethodName, args: readonly Argument[]): Step[] {
  const [object] = args;
  return METHOD_ROWS[name].changesObject && isVariable(object)
    ? [{ name, args, into: UNUSED }, read(object)]
    : [{ name, args }];
}
