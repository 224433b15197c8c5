// A function's cases, each with OpenSSL's answer.
import { OpenSSLError } from '../../core/errors';
import * as raw from '../../openssl';
import { type Operation, type Outcome, sizeOf, type Value } from '../values';
import { casesOf, type Plan } from './plan';
import { Source } from './source';
import { PLANS } from './functions';

export interface Case {
  readonly args: Value[];
  readonly expected: Outcome;
}

export const OPERATIONS = Object.keys(PLANS) as Operation[];

// Under 4,000 decimal digits, which is about where Python stops converting.
const MAX_BITS = 13_280;

/** Nothing for arguments that the binding refuses before it calls OpenSSL, or that are too large. */
function attempt(operation: Operation, args: Value[]): Case | undefined {
  if (sizeOf(args) > MAX_BITS) return undefined;
  try {
    const result = (raw[operation] as (...args: Value[]) => unknown)(...args);
    return typeof result === 'bigint' && sizeOf([result]) > MAX_BITS
      ? undefined
      : { args, expected: { result } };
  } catch (error) {
    if (error instanceof OpenSSLError) return { args, expected: { error } };
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export function cases(operation: Operation, seed: number, count: number): Generator<Case> {
  const plan = PLANS[operation] as Plan;
  const total = Math.max(Math.min(count, 40), Math.ceil(count / (plan.thinning ?? 1)));
  return casesOf(plan, new Source(`${seed} ${operation}`), total, (args) =>
    attempt(operation, args),
  );
}
