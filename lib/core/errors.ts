// Makes the package's errors. A message starts with a label that names the method and the argument,
// such as "mod: modulus". No message contains a whole value, because the value may be a secret.
import { isBigNumber } from './brand';

/**
 * The `code` property of an error that this package throws. Match on it and not on the message:
 * codes never change, but messages may.
 *
 * - `ERR_BN_INVALID_TYPE`: an argument is missing, has the wrong type, or is an extra one that asks
 *   for another result; or a buffer is detached.
 * - `ERR_BN_INVALID_TEXT`: text is not a number.
 * - `ERR_BN_OUT_OF_RANGE`: an argument is outside its range, or a `number` is not a safe integer.
 * - `ERR_BN_DIVISION_BY_ZERO`: a divisor or a modulus is zero.
 * - `ERR_BN_DOES_NOT_FIT`: the value does not fit the size or the format that was asked for.
 * - `ERR_BN_LIMIT`: a size is over one of the `LIMITS`.
 * - `ERR_BN_NO_INVERSE`, `ERR_BN_NO_ROOT`: the inverse or the root does not exist.
 * - `ERR_BN_OPENSSL`: OpenSSL refused a call. The error is an `OpenSSLError`.
 * - `ERR_BN_NATIVE`: the addon ran out of memory, or Node refused a call.
 * - `ERR_BN_LOAD`: the addon's binary could not be loaded.
 * - `ERR_SRP6_…`: the errors of `openssl-bignumber/srp6`, which docs/srp6.md lists.
 */
export type ErrorCode =
  | 'ERR_BN_INVALID_TYPE'
  | 'ERR_BN_INVALID_TEXT'
  | 'ERR_BN_OUT_OF_RANGE'
  | 'ERR_BN_DIVISION_BY_ZERO'
  | 'ERR_BN_DOES_NOT_FIT'
  | 'ERR_BN_LIMIT'
  | 'ERR_BN_NO_INVERSE'
  | 'ERR_BN_NO_ROOT'
  | 'ERR_BN_OPENSSL'
  | 'ERR_BN_NATIVE'
  | 'ERR_BN_LOAD'
  | 'ERR_SRP6_INVALID_ACCOUNT'
  | 'ERR_SRP6_INVALID_CREDENTIALS'
  | 'ERR_SRP6_INVALID_CHALLENGE'
  | 'ERR_SRP6_INVALID_SAVED_LOGIN'
  | 'ERR_SRP6_ALREADY_VERIFIED';

export function withCode<E extends Error>(error: E, code: ErrorCode): E {
  return Object.assign(error, { code });
}

export function hasCode(error: unknown, code: ErrorCode): error is Error {
  return (error as { code?: unknown } | null | undefined)?.code === code;
}

/** Returns the result of `action`, or undefined if it throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Names the type of `value` for a message, without showing the value. */
function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (isBigNumber(value)) return 'a BigNumber';
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return `an object of type ${tag}`;
}

export function typeError(label: string, expected: string, value: unknown, hint = ''): TypeError {
  const message = `${label} must be ${expected}, not ${describeType(value)}${hint && `; ${hint}`}`;
  return withCode(new TypeError(message), 'ERR_BN_INVALID_TYPE');
}

export function rangeError(message: string, code: ErrorCode = 'ERR_BN_OUT_OF_RANGE'): RangeError {
  return withCode(new RangeError(message), code);
}

export function syntaxError(message: string): SyntaxError {
  return withCode(new SyntaxError(message), 'ERR_BN_INVALID_TEXT');
}

/** Names a character for a message, as in `"z" (U+007A)`. The number helps if it is invisible. */
function describeCharacter(codePoint: number): string {
  const quoted = JSON.stringify(String.fromCodePoint(codePoint));
  return `${quoted} (U+${codePoint.toString(16).toUpperCase().padStart(4, '0')})`;
}

/**
 * The error for text that cannot be read. It names the character at index `position`, or says that
 * a digit is missing if `position` is the end of `text`.
 */
export function textError(
  label: string,
  text: string,
  position: number,
  expected: string,
  hint = '',
): SyntaxError {
  const codePoint = text.codePointAt(position);
  const cause =
    codePoint === undefined ? 'a digit is missing' : `unexpected ${describeCharacter(codePoint)}`;
  return syntaxError(
    `${label} is not ${expected}: ${cause} at position ${position}${hint && `; ${hint}`}`,
  );
}

/**
 * The error that is thrown when one of OpenSSL's `BN_*` functions fails. Its message is the name of
 * the function and then the `reason`, as in `BN_div: div by zero`.
 */
export class OpenSSLError extends Error {
  /** Always `'OpenSSLError'`. */
  override readonly name = 'OpenSSLError';
  /** Always `'ERR_BN_OPENSSL'`. */
  readonly code = 'ERR_BN_OPENSSL';

  /**
   * Makes the error. The package calls this; you only need to catch the result.
   * @param functionName The function that failed, such as `BN_div`.
   * @param reason Why it failed, such as `div by zero`.
   */
  constructor(
    functionName: string,
    /**
     * Why the function failed, such as `div by zero`. These are OpenSSL's words, if it gave any.
     */
    readonly reason: string,
  ) {
    super(`${functionName}: ${reason}`);
  }
}

/**
 * Turns an OpenSSL failure from the addon into an `OpenSSLError`, and returns any other error
 * unchanged. The addon does not know which function failed, so the name is added here.
 */
export function toOpenSSLError(functionName: string, error: unknown): unknown {
  return hasCode(error, 'ERR_BN_OPENSSL') ? new OpenSSLError(functionName, error.message) : error;
}
