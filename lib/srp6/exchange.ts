// What both sides of a login need, in every variant.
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
  /** A fixed b or a, for known-answer tests. Never use one twice in earnest. Text is hex. */
  readonly privateKey?: BigNumberLike | string | undefined;
}

const UNSET_KEY = Buffer.alloc(SESSION_KEY_BYTES);

export function hexOrNumber(value: unknown, label: string): bigint {
  return typeof value === 'string' ? parse(value, 16, label) : operand(value, label);
}

export function privateKeyFrom(options: unknown, method: string): BigNumber | undefined {
  const { privateKey } = fieldsOf(options, `${method}: options`);
  if (privateKey === undefined) return undefined;
  const label = `${method}: options.privateKey`;
  return new BigNumber(atLeast(hexOrNumber(privateKey, label), label, 1n));
}

/** What a peer sent, if it is exactly `length` bytes. */
export function peerBytes(value: unknown, length: number): Uint8Array | undefined {
  try {
    const bytes = bytesOf(value, '', 8 * length);
    return bytes.length === length ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** The caller's own bytes, which must number `length`. */
export function exactBytes(value: unknown, label: string, length: number): Uint8Array {
  const bytes = bytesOf(value, label);
  if (bytes.length === length) return bytes;
  throw rangeError(`${label} must be ${length} bytes, not ${bytes.length}`);
}

/** Lends the bytes of a session key to `use`, which must copy them if it needs them later. */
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
  const K = exactBytes(value, label, SESSION_KEY_BYTES);
  // Memory is the caller's own. Only an array of numbers has been copied.
  return isMemory(value) ? use(K) : wipeAfter(K, use);
}

/** Compares in constant time. Anything but bytes of the right length is a mismatch. */
export function matches(received: unknown, expected: Uint8Array): boolean {
  const bytes = peerBytes(received, expected.length);
  return bytes !== undefined && timingSafeEqual(bytes, expected);
}

/** Whether a proof of the session key `K` is right. None is for an unset key, which anyone can prove. */
export function provesKey(K: Uint8Array, received: unknown, expected: Uint8Array): boolean {
  return matches(received, expected) && !timingSafeEqual(K, UNSET_KEY);
}

export function challengeError(message: string): RangeError {
  return rangeError(message, 'ERR_SRP6_INVALID_CHALLENGE');
}

/** Reads a field of a challenge. Whatever is wrong with it is the challenge's fault, by its code. */
export function challengeField<T>(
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

/** A guard that throws on its second call: each b must face one guess at the password only. */
export function onlyOnce(): (method: string) => void {
  let used = false;
  return (method) => {
    if (used) {
      const message = `${method}: this login has had its one attempt, by verify or save; call startLogin again`;
      throw withCode(new Error(message), 'ERR_SRP6_ALREADY_VERIFIED');
    }
    used = true;
  };
}
