// The options of a check, and the names in them.
import { count, fieldsOf, textOf } from '../core/arguments';
import { rangeError, typeError } from '../core/errors';
import { OPERATIONS } from './cases';
import type { Operation } from './values';

/** `value`: both answered, differently. `refused`: only OpenSSL did. `accepted`: only the port did. */
export type Kind = 'value' | 'refused' | 'accepted';
export const KINDS: readonly Kind[] = ['value', 'refused', 'accepted'];

/** Options for `checkParity`. */
export interface ParityOptions {
  /** Picks the cases: a whole number, by default 1. */
  readonly seed?: number | undefined;
  /** The cases for each function, by default 4,000. Slow functions get a share of that. */
  readonly cases?: number | undefined;
  /** The functions to check, by default all that the port has. */
  readonly only?: readonly string[] | undefined;
  /** Differences made on purpose, such as `'BN_mod_exp:refused'`. They leave `ok` true. */
  readonly allow?: readonly string[] | undefined;
}

export interface Settings {
  readonly seed: number;
  readonly cases: number;
  readonly operations: readonly Operation[];
  readonly allow: readonly string[];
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

/** `name` as an operation, or an error with the nearest real one. */
export function operationOf(name: string, label: string): Operation {
  if (OPERATIONS.includes(name as Operation)) return name as Operation;
  const shown = name.slice(0, 60);
  const bare = (text: string): string => text.toLowerCase().replace(/^bn|_/g, '');
  const distance = (other: string): number => editDistance(bare(shown), bare(other));
  const nearest = OPERATIONS.reduce((best, other) =>
    distance(other) < distance(best) ? other : best,
  );
  throw rangeError(
    `${label} has ${JSON.stringify(shown)}, which is no function of the raw binding; did you mean ${nearest}?`,
  );
}

function namesOf(value: unknown, label: string): string[] {
  if (!Array.isArray(value)) throw typeError(label, 'an array of strings', value);
  return Array.from(value, (name, i) => textOf(name, `${label}[${i}]`));
}

/** `prefix` stands before an option's name in an error. */
export function settingsOf(options: unknown, prefix: string): Settings {
  const {
    seed = 1,
    cases = 4000,
    only = OPERATIONS,
    allow = [],
  } = fieldsOf(options, prefix.replace(/\.$/, ''));
  const wanted = namesOf(only, `${prefix}only`).map((name) => operationOf(name, `${prefix}only`));
  const allowed = namesOf(allow, `${prefix}allow`);
  for (const entry of allowed) {
    const [name = '', ...kind] = entry.split(':');
    const operation = operationOf(name, `${prefix}allow`);
    if (!KINDS.includes(kind.join(':') as Kind)) {
      throw rangeError(
        `${prefix}allow needs a kind: ${KINDS.map((each) => `${operation}:${each}`).join(', ')}`,
      );
    }
  }
  return {
    seed: count(seed, `${prefix}seed`),
    cases: count(cases, `${prefix}cases`, 1),
    operations: OPERATIONS.filter((operation) => wanted.includes(operation)),
    allow: allowed,
  };
}
