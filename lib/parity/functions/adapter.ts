// The adapter for a JavaScript port of the raw binding's functions.
import * as raw from '../../openssl';
import { type Adapter, copyIfBytes, hasFunction, membersOf } from '../ports/in-process';
import { SKIP } from '../vocabulary/request';
import type { FunctionName } from './rows';

/**
 * A port for `checkParity`: an object with any of the functions of `openssl-bignumber/openssl`,
 * under the same names.
 *
 * Each function has the same parameters and result as the one that it ports, except that it always
 * receives bytes as a `Buffer`, and may return them as a `Uint8Array`, an `Int8Array` or an array.
 * It may be async. It throws to report an error, and returns `SKIP` to leave out a test case.
 */
export type Port = {
  readonly [Name in FunctionName]?: (typeof raw)[Name] extends (...args: infer Args) => unknown
    ? (...args: { [I in keyof Args]: Uint8Array extends Args[I] ? Buffer : Args[I] }) => unknown
    : never;
};

type Functions = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/**
 * Finds misspelt names, which would otherwise look like functions that the port lacks. A port that
 * is written as a class may have helper methods, so such a name counts only if it starts with "BN_".
 */
function* unknownNamesIn(port: Record<string, unknown>): Generator<string> {
  for (let owner: unknown = port; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const isOwnFunction =
        Object.prototype.propertyIsEnumerable.call(port, name) && typeof port[name] === 'function';
      if ((isOwnFunction || /^bn_/i.test(name)) && !Object.hasOwn(raw, name)) yield name;
    }
  }
}

export function functionsAdapter(port: unknown, label: string): Adapter {
  const functions = membersOf(port, label) as Functions;
  return {
    unknownNames: [...unknownNamesIn(functions)],
    offers: (name) => hasFunction(functions, name, label),
    async run({ name, args }, prepare) {
      try {
        const result = await functions[name]?.(...args.map(prepare));
        return result === SKIP ? 'skip' : { result: copyIfBytes(result) };
      } catch (error) {
        return { error };
      }
    },
  };
}
