// The options of a check, and the names in them.
import { count, fieldsOf, operandBetween, textOf } from '../core/arguments';
import { rangeError, typeError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { type CaseOptions, DEFAULT_MAX_BITS, METHODS, FUNCTIONS } from './cases';
import { KINDS, REGIONS } from './checking/difference';
import type { OperationName } from './values';

/**
 * How far a check has come, in cases, and the function or method that it is about to call. A class
 * check counts each case twice: alone, and as the start of sequences.
 */
export interface ParityProgress {
  readonly done: number;
  readonly total: number;
  readonly operation: string;
}

/** Options for `checkClass` and `checkParity`. */
export interface ParityOptions {
  /** Picks the cases: a whole number, by default 1. */
  readonly seed?: number | undefined;
  /** The cases for each function, by default 4,000. Slow functions get a share of that. */
  readonly cases?: number | undefined;
  /** The functions to check, by default all that the port has. One that it lacks fails the check. */
  readonly only?: readonly string[] | undefined;
  /** Differences made on purpose, such as `'BN_bn2hex:value:zero'`. They leave `ok` true. */
  readonly allow?: readonly string[] | undefined;
  /** No operand or result is larger: by default 13,280. More adds a few cases of up to that size. */
  readonly maxBits?: number | undefined;
  /** Called as the check goes on. If it throws, the check rejects with that. */
  readonly onProgress?: ((progress: ParityProgress) => void) | undefined;
}

/** What a check asks about. */
export interface Api {
  readonly names: readonly OperationName[];
  readonly noun: 'function' | 'method';
  /** Whose they are. */
  readonly owner: string;
  /** How to get this vocabulary, for one who has the other. */
  readonly hint: string;
}

export const FUNCTION_API: Api = {
  names: FUNCTIONS,
  noun: 'function',
  owner: 'of the raw binding',
  hint: 'For BN_* functions, use checkParity or leave out --class.',
};
export const CLASS_API: Api = {
  names: METHODS,
  noun: 'method',
  owner: 'that the kit checks',
  hint: 'For the methods of a class, use checkClass or --class.',
};

export interface Settings extends CaseOptions {
  readonly api: Api;
  readonly names: readonly OperationName[];
  /** Whether `only` was given, so that the port must offer all of `names`. */
  readonly hasOnly: boolean;
  readonly allow: readonly string[];
  readonly onProgress: ParityOptions['onProgress'];
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const [changed = 0, deleted = 0, inserted = 0] = [row[j], row[j + 1], next[j]];
      next.push(Math.min(changed + (a[i] === b[j] ? 0 : 1), deleted + 1, inserted + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** `text` as one of the vocabulary's names, or an error with the nearest. */
export function checkName(api: Api, text: string, label: string): OperationName {
  const { names, noun, owner } = api;
  if (names.includes(text as OperationName)) return text as OperationName;
  const shown = text.slice(0, 60);
  const bare = (name: string): string => name.toLowerCase().replace(/^bn|_/g, '');
  const distance = (name: string): number => editDistance(bare(shown), bare(name));
  const nearest = names.reduce((best, name) => (distance(name) < distance(best) ? name : best));
  const other = api === CLASS_API ? FUNCTION_API : CLASS_API;
  const hint = other.names.includes(text as OperationName) ? ` ${other.hint}` : '';
  throw rangeError(
    `${label} has ${JSON.stringify(shown)}, which is no ${noun} ${owner}; did you mean ${nearest}?${hint}`,
  );
}

function textsOf(value: unknown, label: string): string[] {
  if (!Array.isArray(value)) throw typeError(label, 'an array of strings', value);
  return Array.from(value, (name, i) => textOf(name, `${label}[${i}]`));
}

function checkAllowance(api: Api, entry: string, label: string): void {
  const [text = '', kind, ...region] = entry.split(':');
  const name = checkName(api, text, label);
  const refusal = (wanted: string, start: string, ends: readonly string[]): RangeError =>
    rangeError(`${label} needs ${wanted}: ${ends.map((end) => `${start}:${end}`).join(', ')}`);
  if (!KINDS.some((each) => each === kind)) throw refusal('a kind', name, KINDS);
  if (region.length > 0 && !REGIONS.some((each) => each === region.join(':')))
    throw refusal('a region or none', `${name}:${String(kind)}`, REGIONS);
}

/** `labelOf` gives an option's name for an error. */
export function readSettings(
  api: Api,
  options: Record<string, unknown>,
  labelOf: (option: keyof ParityOptions) => string,
): Settings {
  const {
    seed = 1,
    cases = 4000,
    only,
    allow = [],
    maxBits = DEFAULT_MAX_BITS,
    onProgress,
  } = options;
  const wanted = textsOf(only === undefined ? api.names : only, labelOf('only')).map((text) =>
    checkName(api, text, labelOf('only')),
  );
  const allowed = textsOf(allow, labelOf('allow'));
  for (const entry of allowed) checkAllowance(api, entry, labelOf('allow'));
  if (onProgress !== undefined && onProgress !== null && typeof onProgress !== 'function')
    throw typeError(labelOf('onProgress'), 'a function', onProgress);
  return {
    api,
    names: api.names.filter((name) => wanted.includes(name)),
    hasOnly: only !== undefined,
    allow: allowed,
    seed: count(seed, labelOf('seed')),
    cases: count(cases, labelOf('cases'), 1),
    maxBits: Number(operandBetween(maxBits, labelOf('maxBits'), 1n, BigInt(LIMITS.quadraticBits))),
    onProgress: onProgress as Settings['onProgress'],
  };
}

/** The settings of a call from JavaScript. */
export function optionsOf(api: Api, options: unknown, method: string): Settings {
  const label = `${method}: options`;
  return readSettings(api, fieldsOf(options, label), (option) => `${label}.${option}`);
}
