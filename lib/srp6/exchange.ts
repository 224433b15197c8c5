// Reads and compares the keys and proofs that a client and a server exchange, in every variant.
import { timingSafeEqual } from 'node:crypto';
import { atLeast, fieldsOf, operand } from '../core/arguments';
import { wipeAfter } from '../core/buffers';
import { bytesOf, isMemory, textHint } from '../core/byte-input';
import { BigNumber, type BigNumberLike } from '../big-number';
import { rangeError, typeError, withCode } from '../core/errors';
import { SESSION_KEY_BYTES } from './classic-formulas';
import { parse } from '../big-number/text';

/** Options for `startLogin` and `answerChallenge`. */
export interface LoginOptions {
  /**
   * A private key (the server's b, or the client's a) to use instead of a random one, as hex text or
   * a number. It is meant for known-answer tests. A real login must have a new random key.
   */
  readonly privateKey?: BigNumberLike | string | undefined;
}

const ALL_ZERO_KEY = Buffer.alloc(SESSION_KEY_BYTES);

export function readHexOrNumber(value: unknown, label: string): bigint {
  return typeof value === 'string' ? parse(value, 16, label) : operand(value, label);
}

/** `options.privateKey`, if the caller gave one. */
export function privateKeyOption(options: unknown, method: string): BigNumber | undefined {
  const { privateKey } = fieldsOf(options, `${method}: options`);
  if (privateKey === undefined) return undefined;
  const label = `${method}: options.privateKey`;
  return new BigNumber(atLeast(readHexOrNumber(privateKey, label), label, 1n));
}

/** Reads `length` bytes that the peer sent. Anything else is a failed login, and not an exception. */
export function tryReadBytes(value: unknown, length: number): Uint8Array | undefined {
  try {
    const bytes = bytesOf(value, '', 8 * length);
    return bytes.length === length ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** Reads `length` bytes that the caller supplied, and throws on anything else. */
export function readExactBytes(value: unknown, label: string, length: number): Uint8Array {
  const bytes = bytesOf(value, label);
  if (bytes.length === length) return bytes;
  throw rangeError(`${label} must be ${length} bytes, not ${bytes.length}`);
}

/** Checks a session key and calls `use` with its bytes. `use` must copy them if it needs them later. */
export function withSessionKey<Result>(
  value: unknown,
  label: string,
  use: (K: Uint8Array) => Result,
): Result {
  if (typeof value === 'string') {
    const hint =
      "for MaNGOS's sessionkey column, which is reversed, use fromMangosSessionKey; for other hex, Buffer.from(text, 'hex')";
    throw typeError(label, 'bytes', value, textHint(value, hint));
  }
  const K = readExactBytes(value, label, SESSION_KEY_BYTES);
  // For a buffer, K is the caller's own memory and must stay. For an array of numbers, K is our copy.
  return isMemory(value) ? use(K) : wipeAfter(K, use);
}

/** Compares in constant time. Anything but bytes of the right length is a mismatch. */
export function constantTimeEquals(received: unknown, expected: Uint8Array): boolean {
  const bytes = tryReadBytes(received, expected.length);
  return bytes !== undefined && timingSafeEqual(bytes, expected);
}

/**
 * Checks a peer's proof that it has the session key `K`. The result is always false for an all-zero
 * key, as an unset database column gives: anyone could compute that proof.
 */
export function isValidKeyProof(K: Uint8Array, received: unknown, expected: Uint8Array): boolean {
  return constantTimeEquals(received, expected) && !timingSafeEqual(K, ALL_ZERO_KEY);
}

export function challengeError(message: string): RangeError {
  return rangeError(message, 'ERR_SRP6_INVALID_CHALLENGE');
}

/** Reads a field of the server's challenge. Any error gets the code `ERR_SRP6_INVALID_CHALLENGE`. */
export function readChallengeField<T>(
  challenge: unknown,
  name: string,
  read: (value: unknown, label: string) => T,
): T {
  const value = fieldsOf(challenge, 'answerChallenge: challenge')[name];
  try {
    return read(value, `answerChallenge: challenge.${name}`);
  } catch (error) {
    throw challengeError((error as Error).message);
  }
}

/** Returns a function that throws on its second call, so that a login allows one password guess. */
export function singleAttemptGuard(): (method: string) => void {
  let used = false;
  return (method) => {
    if (used) {
      const message = `${method}: this login has had its one attempt, by verify or save; call startLogin again`;
      throw withCode(new Error(message), 'ERR_SRP6_ALREADY_VERIFIED');
    }
    used = true;
  };
}
