// Checks a port that is written in JavaScript.
import { isUint8Array } from 'node:util/types';
import { fieldsOf } from '../../core/arguments';
import { typeError } from '../../core/errors';
import * as raw from '../../openssl';
import { type ParityReport, reportOf } from '../reporting/report';
import { operationOf, type ParityOptions, settingsOf } from '../settings';
import { Tally } from '../judging/tally';
import type { Operation, Outcome, Value } from '../values';

/** The binding reads bytes from any container, but a port is always given a `Buffer`. */
type Given<Args> = { [I in keyof Args]: Uint8Array extends Args[I] ? Buffer : Args[I] };

/** Any of the raw binding's functions, under the same names. Each may be async; to throw is to fail. */
export type Port = {
  readonly [Name in Operation]?: (...args: Given<Parameters<(typeof raw)[Name]>>) => unknown;
};

type Functions = Record<string, ((...args: Value[]) => unknown) | undefined>;

const LABEL = 'checkParity: port';

/** A misspelt name must not pass for a function that is not offered. A class may have helpers. */
function checkNames(port: Record<string, unknown>): void {
  for (let owner: unknown = port; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const isOwnFunction =
        Object.prototype.propertyIsEnumerable.call(port, name) && typeof port[name] === 'function';
      if (!Object.hasOwn(raw, name) && (isOwnFunction || /^bn_/i.test(name)))
        operationOf(name, LABEL);
    }
  }
}

async function ask(
  port: Functions,
  operation: Operation,
  args: readonly Value[],
): Promise<Outcome> {
  try {
    // Copies, since a port may well reverse its bytes in place.
    return {
      result: await port[operation]?.(
        ...args.map((arg) => (isUint8Array(arg) ? Buffer.from(arg) : arg)),
      ),
    };
  } catch (error) {
    return { error };
  }
}

/**
 * Runs a port's functions on seeded cases, and compares the answers with OpenSSL's.
 * @throws RangeError, as a rejection, for a name that the raw binding lacks.
 * @example (await checkParity({ BN_add: (a, b) => a + b })).ok // true
 */
export async function checkParity(port: Port, options: ParityOptions = {}): Promise<ParityReport> {
  // A class with static methods is a port too.
  const functions = (typeof port === 'function' ? port : fieldsOf(port, LABEL)) as Functions;
  const settings = settingsOf(options, 'checkParity: options.');
  checkNames(functions);
  const tallies = settings.operations
    .filter((operation) => functions[operation] !== undefined)
    .map((operation) => {
      const given: unknown = functions[operation];
      if (typeof given !== 'function')
        throw typeError(`${LABEL}.${operation}`, 'a function', given);
      return new Tally(operation, settings);
    });
  for (const tally of tallies) {
    for (const { args, answer } of tally.questions())
      answer(await ask(functions, tally.operation, args));
  }
  return reportOf(tallies, settings);
}
