// Follow-up calls: the calls that a sequence can make with a variable, after its first call.
import {
  type Argument,
  declare,
  isVariable,
  read,
  type Step,
  UNUSED,
} from '../../vocabulary/steps';
import type { CaseValue } from '../../vocabulary/values';
import {
  givesObject,
  hasOneRightResult,
  METHOD_ROWS,
  type MethodName,
  objectIndexes,
} from '../rows';

export interface FollowUp {
  readonly name: MethodName;
  /** Whether the variable is the method's object, and the method changes it. */
  readonly changesVariable: boolean;
  /** The method's arguments, for a variable that holds `value`. */
  readonly argsFor: (variable: Argument, value: bigint) => Argument[];
}

/** Chooses the other big numbers of a follow-up call, given the variable's value. */
type OtherOperand = (value: bigint) => bigint;

export const ONE_OPERAND: OtherOperand[] = [() => 7n];
export const OPERANDS_OF_EITHER_SIGN: OtherOperand[] = [
  ...ONE_OPERAND,
  () => -5n,
  (value) => value,
];
/** These can also make a value zero or much longer, so that the result of every reader changes. */
export const ALL_OPERANDS: OtherOperand[] = [
  ...OPERANDS_OF_EITHER_SIGN,
  () => 0n,
  () => 2n ** 70n + 3n,
];

/** Every combination of a method, a position for the variable, and an operand for the others. */
export function followUps(
  methods: readonly MethodName[],
  operands: readonly OtherOperand[],
): FollowUp[] {
  return methods.flatMap((name) => {
    const { sampleArgs, changesObject = false } = METHOD_ROWS[name];
    const indexes = objectIndexes(name);
    const followUp = (
      at: number,
      operand: OtherOperand,
      sample: (x: bigint) => CaseValue[],
    ): FollowUp => ({
      name,
      changesVariable: changesObject && at === 0,
      argsFor: (variable, value) => [
        ...indexes.map((index) => (index === at ? variable : operand(value))),
        ...sample(value),
      ],
    });
    return indexes.flatMap((at) =>
      (indexes.length > 1 ? operands : ONE_OPERAND).flatMap((operand) =>
        sampleArgs.map((sample) => followUp(at, operand, sample)),
      ),
    );
  });
}

/** A reader is a method that only returns something about its object, such as `asHexStr`. */
export const isReader = (name: MethodName): boolean => !givesObject(name);

/**
 * The steps that make a call and keep its result out of the response. The result stays in the
 * method's object if the method changes a variable, and otherwise goes into `into`. A random result
 * is also read at once, because `expectationOf` needs it.
 */
export function callAndStore(name: MethodName, args: readonly Argument[], into = UNUSED): Step[] {
  if (!METHOD_ROWS[name].changesObject) return [{ name, args, into }];
  const [object, ...rest] = args;
  if (!isVariable(object))
    return [declare(into, object as CaseValue), ...callAndStore(name, [into, ...rest])];
  return [{ name, args, into: UNUSED }, ...(hasOneRightResult(name) ? [] : [read(object)])];
}

/** The steps that make a call and add its result to the response. */
export function callAndRead(name: MethodName, args: readonly Argument[]): Step[] {
  const [object] = args;
  return METHOD_ROWS[name].changesObject && isVariable(object)
    ? [{ name, args, into: UNUSED }, read(object)]
    : [{ name, args }];
}
