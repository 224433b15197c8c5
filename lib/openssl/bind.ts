// How a function of the raw binding reaches OpenSSL.
import { addon } from '../core/addon';
import type { RawName } from '../core/addon-types';
import { namedFailure } from '../core/errors';
import { type Check, value } from './operands';

export type Unary = (a: bigint) => bigint;
export type Binary = (a: bigint, b: bigint) => bigint;
export type Reduction = (a: bigint, m: bigint) => bigint;
export type Modular = (a: bigint, b: bigint, m: bigint) => bigint;
export type Test = (a: bigint) => boolean;
export type Division = { quotient: bigint; remainder: bigint };

interface Rules<Result> {
  /** Throws if the arguments, each of which has passed its own check, do not go together. */
  readonly before?: (name: RawName, args: never) => void;
  /** Makes the return value from what the addon gives. */
  readonly after?: (result: never, name: RawName) => Result;
}

/** For a function whose C result is a yes or no. */
export const yesOrNo: Rules<boolean> = { after: (result: number) => result !== 0 };

/** For a function whose result may outgrow its operands. */
export const growing: Rules<bigint> = {
  after: (result: bigint, name) => value(result, `${name}: the result`),
};

export const division: Rules<Division> = {
  after: ([quotient, remainder]: [bigint, bigint]) => ({ quotient, remainder }),
};

/** Calls the native function with arguments that have been checked. */
export function call(name: RawName, ...args: unknown[]): unknown {
  try {
    return (addon[name] as (...args: unknown[]) => unknown)(...args);
  } catch (error) {
    throw namedFailure(name, error);
  }
}

/** A function that checks each argument by its named check, in order, and calls OpenSSL. */
export function bind<Result = bigint>(
  name: RawName,
  parameters: Record<string, Check<unknown>>,
  { before, after = (result) => result }: Rules<Result> = {},
): (...args: unknown[]) => Result {
  const checks = Object.entries(parameters).map(([key, check]) => ({
    check,
    label: `${name}: ${key}`,
  }));
  return (...given) => {
    const args = checks.map(({ check, label }, i) => check(given[i], label));
    before?.(name, args as never);
    return after(call(name, ...args) as never, name);
  };
}
