// The adapter for a JavaScript port of the class.
import { typeError, withCode } from '../../core/errors';
import type { Adapter } from '../ports/in-process';
import { excerpt, messageOf } from '../vocabulary/format';
import { SKIP } from '../vocabulary/request';
import { isMethod, type MethodName } from './rows';
import { type Instance, runSteps } from './run-steps';

/**
 * A class for `checkClass`. It has a constructor without arguments, the two methods below, and any
 * other methods of `BigNumber` that {@link MethodName} lists.
 *
 * A method receives each big number as an object of this class, a size or a count as a `number`,
 * and the argument of `setQword` as a `bigint`. It may return bytes as a `Uint8Array`, an
 * `Int8Array` or an array. It must not be async. It throws to report an error, and returns `SKIP` to
 * leave out a test case.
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

const REQUIRED = ['setDecStr', 'asDecStr'] as const;
const ADAPTER_HINT =
  'To check a class with another constructor or other names, edit the adapter that "npx openssl-bignumber driver adapter.js --save" writes';

function newInstance(Class: PortClass, label: string): Instance {
  try {
    return new Class() as Instance;
  } catch (cause) {
    const lacked = REQUIRED.filter((name) => !(name in Object(Class.prototype)));
    const methods = lacked.length > 0 ? ` It also needs ${lacked.join(' and ')}.` : '';
    const message = `${label} needs a constructor without arguments, but that call threw "${excerpt(messageOf(cause))}".${methods} ${ADAPTER_HINT}`;
    throw withCode(new TypeError(message, { cause }), 'ERR_BN_INVALID_TYPE');
  }
}

export function classAdapter(Class: unknown, label: string): Adapter {
  if (typeof Class !== 'function')
    throw typeError(label, 'a class', Class, 'pass the class itself, and not an object of it');
  const instance = newInstance(Class as PortClass, label);
  const offers = (name: string): boolean => typeof instance[name as MethodName] === 'function';
  const missing = REQUIRED.find((name) => !offers(name));
  if (missing) {
    const hint = `the kit sets values with setDecStr and reads them with asDecStr. ${ADAPTER_HINT}`;
    throw typeError(`${label}'s ${missing}`, 'a method', instance[missing], hint);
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
