// The steps of a sequence: several calls on the same objects, which a port gets as one request.
import { isUint8Array } from 'node:util/types';
import type { CaseValue } from './values';

/** Refers to the object or the byte array that an earlier step stored. */
export interface Variable {
  readonly variable: string;
}

/** Where a method takes an object, a plain number means a new object with that value. */
export type Argument = CaseValue | Variable;

export interface Step {
  /**
   * The name of a method, or one of these:
   * - `number`: makes a new object.
   * - `bytes`: makes a new byte array.
   * - `invert`: flips every bit of a byte array, in place.
   * - `read`: gives the value of an object or a byte array.
   * - `restore`: sets the value of an existing object, in the same way as `number`.
   */
  readonly name: string;
  readonly args: readonly Argument[];
  /** The variable that stores the result. Without one, the result is added to the response. */
  readonly into?: Variable;
}

/** Stores a result that is not needed, which keeps it out of the response. */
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
