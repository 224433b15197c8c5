// The cases of a function or a method, each with OpenSSL's answer.
import { isUint8Array } from 'node:util/types';
import { OpenSSLError } from '../../core/errors';
import { bitLength } from '../../core/magnitude';
import * as raw from '../../openssl';
import {
  fieldsIn,
  type Method,
  type Name,
  type Operation,
  type Outcome,
  type Value,
} from '../values';
import { PLANS } from './functions';
import { isMethod, METHOD_ROWS, type Row } from './methods';
import { casesOf, countsOf, type Plan } from './spec';
import { Source } from './random';

export { DEFAULT_MAX_BITS } from './spec';

export interface Case {
  readonly args: Value[];
  readonly expected: Outcome;
}

/** OpenSSL's result, or undefined where it fails. */
export const resultIn = ({ expected }: Case): unknown =>
  'result' in expected ? expected.result : undefined;

/** The options that decide which cases there are. */
export interface Choice {
  readonly seed: number;
  readonly cases: number;
  readonly maxBits: number;
}

export const OPERATIONS = Object.keys(PLANS) as Operation[];
export const METHODS = Object.keys(METHOD_ROWS) as Method[];

function rowOf(name: Name): Row {
  if (isMethod(name)) return METHOD_ROWS[name];
  return { plan: PLANS[name] as Plan, oracle: raw[name] as Row['oracle'] };
}

function fits(value: unknown, maxBits: number): boolean {
  if (isUint8Array(value)) return 8 * value.length < maxBits + 8;
  return typeof value !== 'bigint' || bitLength(value) <= maxBits;
}

/** Nothing for arguments that are too large, that the binding refuses, or that have no one answer. */
export function caseOf(name: Name, args: Value[], maxBits: number): Case | undefined {
  const { plan, oracle } = rowOf(name);
  // A sign, and as many digits as that many bits have.
  const maxLength = 2 + maxBits * 0.30103;
  const isTooLarge = (arg: Value): boolean =>
    typeof arg === 'string' ? arg.length > maxLength : !fits(arg, maxBits);
  if (args.some(isTooLarge) || (plan.resultBits?.(args) ?? 0) > maxBits) return undefined;
  try {
    const result = oracle(...args);
    return result !== undefined && fieldsIn(result).every((field) => fits(field, maxBits))
      ? { args, expected: { result } }
      : undefined;
  } catch (error) {
    // The C++ servers ignore OpenSSL's errors, where the class throws.
    if (error instanceof OpenSSLError)
      return isMethod(name) ? undefined : { args, expected: { error } };
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function cases(name: Name, { seed, cases: asked, maxBits }: Choice): Generator<Case> {
  const source = new Source(`${seed} ${name}`, maxBits);
  return casesOf(rowOf(name).plan, source, asked, (args) => caseOf(name, args, source.maxBits));
}

/** How many cases there are at most. */
export function caseCount(name: Name, { cases: asked, maxBits }: Choice): number {
  const [share, extra] = countsOf(rowOf(name).plan, asked, maxBits);
  return share + extra;
}

/** The arguments that are no flags. */
export function quantitiesIn(name: Name, args: readonly Value[]): Value[] {
  const { domains } = rowOf(name).plan;
  return args.filter((_, i) => !domains[i]?.isFlag);
}
