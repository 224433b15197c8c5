// Asks a port that offers the raw binding's functions.
import { fieldsOf } from '../../core/arguments';
import { rangeError, typeError } from '../../core/errors';
import * as raw from '../../openssl';
import { checkName, FUNCTION_API, CLASS_API } from '../settings';
import { type FunctionName, SKIP, type CaseValue } from '../values';
import { type PortAdapter, copyOf } from './adapter';

/** The binding reads bytes from any container, but a port is always given a `Buffer`. */
type Given<Args> = { [I in keyof Args]: Uint8Array extends Args[I] ? Buffer : Args[I] };

/**
 * Any of the raw binding's functions, under the same names. Each may be async. To throw is to fail,
 * and to return `SKIP` is to leave a case out.
 */
export type Port = {
  readonly [OperationName in FunctionName]?: (
    ...args: Given<Parameters<(typeof raw)[OperationName]>>
  ) => unknown;
};

type Functions = Record<string, ((...args: CaseValue[]) => unknown) | undefined>;

/** A misspelt name must not pass for a function that is not offered. A class may have helpers. */
function checkNames(port: Record<string, unknown>, label: string): void {
  for (let owner: unknown = port; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const isOwnFunction =
        Object.prototype.propertyIsEnumerable.call(port, name) && typeof port[name] === 'function';
      if (Object.hasOwn(raw, name) || !(isOwnFunction || /^bn_/i.test(name))) continue;
      if (name === 'BigNumber')
        throw rangeError(`${label} has a class, BigNumber. ${CLASS_API.hint}`);
      checkName(FUNCTION_API, name, label);
    }
  }
}

export function functionsAdapter(port: unknown, label: string): PortAdapter {
  // A class with static methods is a port too.
  const functions = (typeof port === 'function' ? port : fieldsOf(port, label)) as Functions;
  checkNames(functions, label);
  return {
    offers(name) {
      const given: unknown = functions[name];
      if (given === undefined || typeof given === 'function') return given !== undefined;
      throw typeError(`${label}.${name}`, 'a function', given);
    },
    async ask(name, args) {
      try {
        const result = await functions[name]?.(...args.map(copyOf));
        return result === SKIP ? 'skip' : { result };
      } catch (error) {
        return { error };
      }
    },
  };
}
