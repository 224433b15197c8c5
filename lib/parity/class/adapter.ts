// The adapter for a JavaScript port of the class.
import { typeError } from '../../core/errors';
import type { Adapter } from '../ports/in-process';
import { SKIP } from '../vocabulary/request';
import { isMethod, type MethodName } from './rows';
import { type Instance, runSteps } from './run-steps';

/**
 * A class for `checkClass`. It has a constructor without arguments, the two methods below, and any
 * other methods of `BigNumber` that {@link MethodName} lists.
 *
 * A method receives each big number as an object of this class, a size or a count as a `number`,
 * and the argument of `setQword` as a `bigint`. It may return bytes as any `Uint8Array` or as an
 * array. It must not be async. It throws to report an error, and returns `SKIP` to leave out a test
 * case.
 */
export type PortClass = new () => {
  /**
   * Sets the value from signed decimal text, and returns true. For bad text it must not throw, but
   * return false and leave the value unchanged, and so must `setHexStr`. The kit creates every
   * operand with this method.
   */
  setDecStr(text: string): unknown;
  /** Returns the value as signed decimal text. The kit reads every object with this method. */
  asDecStr(): unknown;
};

export function classAdapter(Class: unknown, label: string): Adapter {
  if (typeof Class !== 'function')
    throw typeError(label, 'a class', Class, 'pass the class itself, and not an object of it');
  const instance: Instance = new (Class as PortClass)() as Instance;
  const offers = (name: string): boolean => typeof instance[name as MethodName] === 'function';
  for (const method of ['setDecStr', 'asDecStr'] as const) {
    const hint = 'the kit sets values with setDecStr and reads them with asDecStr';
    if (!offers(method))
      throw typeError(`${label}'s ${method}`, 'a method', instance[method], hint);
  }
  return {
    offers,
    run({ name, args, steps: sequence }, prepare) {
      const steps = sequence ?? [{ name, args }];
      if (steps.some((step) => isMethod(step.name) && !offers(step.name))) return 'unsupported';
      try {
        const results = runSteps(Class as PortClass, steps, prepare);
        return { result: sequence ? results : results[0] };
      } catch (error) {
        return error === SKIP ? 'skip' : { error };
      }
    },
  };
}
