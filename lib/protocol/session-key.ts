// Reads the session key of a classic login, and checks a peer's proof that it has that key.
import { timingSafeEqual } from 'node:crypto';
import { wipeAfter } from '../core/buffers';
import { isMemory, textHint } from '../core/byte-input';
import { typeError } from '../core/errors';
import { constantTimeEquals, readExactBytes } from './fields';

export const SESSION_KEY_BYTES = 40;
const ALL_ZERO_KEY = Buffer.alloc(SESSION_KEY_BYTES);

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

/**
 * The same for the key that a proof is checked against. An account that has never logged in has
 * null there, and anyone can name such an account. So null counts as the all-zero key.
 */
export function withStoredSessionKey<Result>(
  value: unknown,
  label: string,
  use: (K: Uint8Array) => Result,
): Result {
  return withSessionKey(value === null ? ALL_ZERO_KEY : value, label, use);
}

/**
 * Checks a peer's proof that it has the session key `K`. The result is always false for an all-zero
 * key, as an unset database column gives: anyone could compute that proof.
 */
export function isValidKeyProof(K: Uint8Array, received: unknown, expected: Uint8Array): boolean {
  return constantTimeEquals(received, expected) && !timingSafeEqual(K, ALL_ZERO_KEY);
}
