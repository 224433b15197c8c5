// Makes a function of the raw binding: it checks the arguments, calls OpenSSL, and converts the
// result.
import { addon } from '../core/addon';
import type { RawName } from '../core/addon-types';
import { toOpenSSLError } from '../core/errors';
import { type Check, value } from './operands';

/** The result of `BN_div` and `BN_div_word`. */
export type DivisionResult = {
  /** The quotient, rounded toward zero. */
  quotient: bigint;
  /**
   * The remainder. From `BN_div` it has the sign of `a`; from `BN_div_word` it is never negative.
   */
  remainder: bigint;
};

/**
 * Optional steps around the call. Their parameters are `never`, so each hook can declare its own
 * types.
 */
interface Hooks<Result> {
  /** Runs after each argument has passed its own check. Throws if they are invalid together. */
  readonly before?: (name: RawName, args: never) => void;
  /** Converts the addon's result to the return value. */
  readonly after?: (result: never, name: RawName) => Result;
}

/** For a function that returns 1 or 0 in C. */
export const returnsBoolean: Hooks<boolean> = { after: (result: number) => result !== 0 };

/** For a function whose result may be over `LIMITS.valueBits`, even though its operands are not. */
export const checksResultSize: Hooks<bigint> = {
  after: (result: bigint, name) => value(result, `${name}: the result`),
};

/** For a function that has a quotient and a remainder. */
export const returnsDivision: Hooks<DivisionResult> = {
  after: ([quotient, remainder]: [bigint, bigint]) => ({ quotient, remainder }),
};

/** Calls the addon's function `name`. The caller must have checked the arguments. */
export function call(name: RawName, ...args: unknown[]): unknown {
  try {
    return (addon[name] as (...args: unknown[]) => unknown)(...args);
  } catch (error) {
    throw toOpenSSLError(name, error);
  }
}

/**
 * Returns a function that checks its arguments and then calls OpenSSL's function `name`.
 * @param parameters One entry for each parameter, in order: its name for error messages, and its
 *   check from operands.ts.
 */
export function bind<Result = bigint>(
  name: RawName,
  parameters: Record<string, Check<unknown>>,
  { before, after = (result) => result }: Hooks<Result> = {},
): (...args: unknown[]) => Result {
  const checks = Object.entries(parameters).map(([parameter, check]) => ({
    check,
    label: `${name}: ${parameter}`,
  }));
  return (...given) => {
    const args = checks.map(({ check, label }, i) => check(given[i], label));
    before?.(name, args as never);
    return after(call(name, ...args) as never, name);
  };
}
