// What both sides of a login need, in every variant.
import { timingSafeEqual } from 'node:crypto';
import { isUint8Array } from 'node:util/types';
import { atLeast, fieldsOf } from '../core/arguments';
import { BigNumber, type BigNumberLike } from '../big-number';
import { rangeError, withCode } from '../core/errors';
import { SALT_BYTES } from './account';
import { parse } from '../big-number/text';

/** Options for `startLogin` and `answerChallenge`. */
export interface LoginOptions {
  /** A fixed b or a, for known-answer tests. Never use one twice in earnest. Text is hex. */
  readonly privateKey?: BigNumberLike | string | undefined;
}

export function privateKeyFrom(options: unknown, method: string): BigNumber | undefined {
  const { privateKey } = fieldsOf(options, `${method}: options`);
  if (privateKey === undefined) return undefined;
  const label = `${method}: options.privateKey`;
  const key = typeof privateKey === 'string' ? parse(privateKey, 16, label) : privateKey;
  return new BigNumber(atLeast(key, label, 1n));
}

/** Whether a peer sent exactly `length` bytes. */
export function hasLength(value: unknown, length: number): value is Uint8Array {
  return isUint8Array(value) && value.length === length;
}

/** Compares in constant time. Anything but bytes of the right length is a mismatch. */
export function matches(received: unknown, expected: Uint8Array): boolean {
  return hasLength(received, expected.length) && timingSafeEqual(received, expected);
}

export function challengeError(cause: string): RangeError {
  return rangeError(`answerChallenge: ${cause}`, 'ERR_SRP6_INVALID_CHALLENGE');
}

export function readChallenge(challenge: unknown): { salt: Buffer; publicKey: unknown } {
  const { salt, publicKey } = fieldsOf(challenge, 'answerChallenge: challenge');
  if (!hasLength(salt, SALT_BYTES))
    throw challengeError(`challenge.salt must be ${SALT_BYTES} bytes`);
  return { salt: Buffer.from(salt), publicKey };
}

/** A guard that throws on its second call: each b must face one guess at the password only. */
export function onlyOnce(): () => void {
  let used = false;
  return () => {
    if (used) {
      const message = 'verify: this login has had its one attempt; call startLogin again';
      throw withCode(new Error(message), 'ERR_SRP6_ALREADY_VERIFIED');
    }
    used = true;
  };
}
