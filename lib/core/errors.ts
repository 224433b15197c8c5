// A message starts with a label that names the method and the argument, such as "mod: modulus".
// None holds a whole value, which may be a secret.

/** The `code` of every error this package throws. Codes are stable; messages may improve. */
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

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return `an object of type ${tag}`;
}

export function typeError(label: string, expected: string, value: unknown, hint = ''): TypeError {
  const message = `${label} must be ${expected}, not ${kindOf(value)}${hint && `; ${hint}`}`;
  return withCode(new TypeError(message), 'ERR_BN_INVALID_TYPE');
}

export function rangeError(message: string, code: ErrorCode = 'ERR_BN_OUT_OF_RANGE'): RangeError {
  return withCode(new RangeError(message), code);
}

export function syntaxError(message: string): SyntaxError {
  return withCode(new SyntaxError(message), 'ERR_BN_INVALID_TEXT');
}

/** Names the character at `position`, an index into `text`. */
export function textError(
  label: string,
  text: string,
  position: number,
  form: string,
  hint = '',
): SyntaxError {
  const point = text.codePointAt(position);
  const cause =
    point === undefined
      ? 'a digit is missing'
      : `unexpected ${JSON.stringify(String.fromCodePoint(point))} ` +
        `(U+${point.toString(16).toUpperCase().padStart(4, '0')})`;
  return syntaxError(
    `${label} is not ${form}: ${cause} at position ${position}${hint && `; ${hint}`}`,
  );
}

/** A `BN_*` function failed. */
export class OpenSSLError extends Error {
  override readonly name = 'OpenSSLError';
  readonly code = 'ERR_BN_OPENSSL';

  constructor(
    functionName: string,
    /** OpenSSL's own words, such as `div by zero`. */
    readonly reason: string,
  ) {
    super(`${functionName}: ${reason}`);
  }
}

/** What to throw for an error from the addon, which does not know the name of the function that failed. */
export function namedFailure(functionName: string, error: unknown): unknown {
  return hasCode(error, 'ERR_BN_OPENSSL') ? new OpenSSLError(functionName, error.message) : error;
}
