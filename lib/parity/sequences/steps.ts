// A sequence of calls on the same objects, as a port receives it.
import { isUint8Array } from 'node:util/types';
import type { MethodName, CaseValue } from '../values';

/** Names the object or the byte array that an earlier step made. */
export interface Variable {
  readonly variable: string;
}

/** A plain number where a method takes an object stands for a new object of that value. */
export type Argument = CaseValue | Variable;

/**
 * The steps that call no method under test. `number` makes an object and `bytes` an array, `invert`
 * flips every bit of an array in place, and `read` gives the value of either. `restore` gives an
 * object a value, in the way that `number` does.
 */
export type Builtin = 'number' | 'bytes' | 'invert' | 'read' | 'restore';

export interface Step {
  readonly name: MethodName | Builtin;
  readonly args: readonly Argument[];
  /** Where the result is stored. A step without it adds its result to the sequence's answer. */
  readonly into?: Variable;
}

/** Takes a result that no later step uses. */
export const UNUSED: Variable = { variable: '_' };

export const isVariable = (arg: Argument | undefined): arg is Variable =>
  typeof arg === 'object' && 'variable' in arg;

export const declare = (into: Variable, value: CaseValue): Step => ({
  name: isUint8Array(value) ? 'bytes' : 'number',
  args: [value],
  into,
});

export const read = (variable: Variable): Step => ({ name: 'read', args: [variable] });

export const invert = (variable: Variable): Step => ({
  name: 'invert',
  args: [variable],
  into: variable,
});

export const restore = (variable: Variable, value: CaseValue): Step => ({
  name: 'restore',
  args: [variable, value],
  into: UNUSED,
});
