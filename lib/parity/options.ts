// The options of a check: their public types, their defaults and their validation.
import { count, fieldsOf, operandBetween, textOf } from '../core/arguments';
import { rangeError, typeError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { type Api, checkName } from './subjects';
import { type CaseOptions, DEFAULT_MAX_BITS } from './cases';
import { KINDS, REGIONS } from './vocabulary/difference';
import type { OperationName } from './vocabulary/values';

/** How far a check has come. The option `onProgress` receives it. */
export interface ParityProgress {
  /** The number of test cases that are done. It equals `total` in the last call. */
  readonly done: number;
  /**
   * The most test cases that the check will run. `checkClass` counts each case twice: once as a
   * single call, and once as the start of sequences of calls.
   */
  readonly total: number;
  /** The name of the function or method that the check is about to call. */
  readonly operation: string;
}

/** Options for `checkClass` and `checkParity`. */
export interface ParityOptions {
  /** A whole number that selects the test cases. The same seed gives the same cases. Default: 1. */
  readonly seed?: number | undefined;
  /** The number of test cases for each function or method. Slow ones get fewer. Default: 4,000. */
  readonly cases?: number | undefined;
  /**
   * The names of the functions or methods to check. The check fails if the port lacks one of them.
   * Default: all that the port has.
   */
  readonly only?: readonly string[] | undefined;
  /**
   * The differences that the port has on purpose. They are still reported, but leave `ok` true.
   * Each is `'operation:kind:region'`, such as `'BN_bn2hex:value:zero'`, or `'operation:kind'` for
   * all regions. See {@link DifferenceKind} and {@link InputRegion}.
   */
  readonly allow?: readonly string[] | undefined;
  /**
   * The most bits that an operand or a result may have, from 1 to 1,048,576. Lower it for a port of
   * fixed width. A value above the default adds a few larger test cases. Default: 13,280.
   */
  readonly maxBits?: number | undefined;
  /**
   * Called regularly during the check. If it throws, the check stops and rejects with that error.
   */
  readonly onProgress?: ((progress: ParityProgress) => void) | undefined;
}

/** The options after validation, with the defaults filled in. */
export interface Settings extends CaseOptions {
  readonly api: Api;
  /** The operations to check. */
  readonly names: readonly OperationName[];
  /** Whether `only` was given. The port must then offer all of `names`. */
  readonly hasOnly: boolean;
  readonly allow: readonly string[];
  readonly onProgress: ParityOptions['onProgress'];
}

function textsOf(value: unknown, label: string): string[] {
  if (!Array.isArray(value)) throw typeError(label, 'an array of strings', value);
  return Array.from(value, (name, i) => textOf(name, `${label}[${i}]`));
}

function checkAllowEntry(api: Api, entry: string, label: string): void {
  const [operation = '', kind, ...rest] = entry.split(':');
  const name = checkName(api, operation, label);
  const errorWithChoices = (needed: string, prefix: string, choices: readonly string[]): Error =>
    rangeError(`${label} needs ${needed}: ${choices.map((end) => `${prefix}:${end}`).join(', ')}`);
  if (!KINDS.some((each) => each === kind)) throw errorWithChoices('a kind', name, KINDS);
  if (rest.length > 0 && !REGIONS.some((region) => region === rest.join(':')))
    throw errorWithChoices('a region or none', `${name}:${String(kind)}`, REGIONS);
}

/** Validates the options. `labelOf` gives the name that an error message uses for an option. */
export function readSettings(
  api: Api,
  options: Record<string, unknown>,
  labelOf: (option: keyof ParityOptions) => string,
): Settings {
  const {
    seed = 1,
    cases = 4000,
    only = api.names,
    allow = [],
    maxBits = DEFAULT_MAX_BITS,
    onProgress,
  } = options;
  const chosen = textsOf(only, labelOf('only'));
  for (const name of chosen) checkName(api, name, labelOf('only'));
  const allowEntries = textsOf(allow, labelOf('allow'));
  for (const entry of allowEntries) checkAllowEntry(api, entry, labelOf('allow'));
  if (onProgress !== undefined && onProgress !== null && typeof onProgress !== 'function')
    throw typeError(labelOf('onProgress'), 'a function', onProgress);
  return {
    api,
    names: api.names.filter((name) => chosen.includes(name)),
    hasOnly: options.only !== undefined,
    allow: allowEntries,
    seed: count(seed, labelOf('seed')),
    cases: count(cases, labelOf('cases'), 1),
    maxBits: Number(operandBetween(maxBits, labelOf('maxBits'), 1n, BigInt(LIMITS.quadraticBits))),
    onProgress: onProgress as Settings['onProgress'],
  };
}

/** `readSettings` for the `options` argument of the public function that `caller` names. */
export function readOptionsArgument(api: Api, options: unknown, caller: string): Settings {
  const label = `${caller}: options`;
  return readSettings(api, fieldsOf(options, label), (option) => `${label}.${option}`);
}
