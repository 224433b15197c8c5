// The adapter for a JavaScript port of the raw binding's functions.
import { fieldsOf } from '../../core/arguments';
import { rangeError, typeError } from '../../core/errors';
import * as raw from '../../openssl';
import { checkName, CLASS_API, FUNCTION_API } from '../subjects';
import { type CaseValue, type FunctionName, SKIP } from '../vocabulary/values';
import { copyIfBytes, type PortAdapter } from '../ports/in-process';

/**
 * A port for `checkParity`: an object with any of the functions of `openssl-bignumber/openssl`,
 * under the same names.
 *
 * Each function has the same parameters and result as the one that it ports, except that it always
 * receives bytes as a `Buffer`. It may be async. It throws to report an error, and returns `SKIP`
 * to leave out a test case.
 */
export type Port = {
  readonly [Name in FunctionName]?: (typeof raw)[Name] extends (...args: infer Args) => unknown
    ? (...args: { [I in keyof Args]: Uint8Array extends Args[I] ? Buffer : Args[I] }) => unknown
    : never;
};

type Functions = Record<string, ((...args: CaseValue[]) => unknown) | undefined>;

/**
 * Throws for a misspelt name, which would otherwise look like a function that the port lacks.
 * A port that is written as a class may have helper methods, so the name of such a method is
 * checked only if it starts with "BN_".
 */
function checkNames(port: Record<string, unknown>, label: string): void {
  for (let owner: unknown = port; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const isOwnFunction =
        Object.prototype.propertyIsEnumerable.call(port, name) && typeof port[name] === 'function';
      const isMeantForKit = isOwnFunction || /^bn_/i.test(name);
      if (!isMeantForKit || Object.hasOwn(raw, name)) continue;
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
      const member: unknown = functions[name];
      if (member === undefined) return false;
      if (typeof member === 'function') return true;
      throw typeError(`${label}.${name}`, 'a function', member);
    },
    async run(name, args) {
      try {
        const result = await functions[name]?.(...args.map(copyIfBytes));
        return result === SKIP ? 'skip' : { result };
      } catch (error) {
        return { error };
      }
    },
  };
}
