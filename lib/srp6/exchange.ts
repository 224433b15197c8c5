// Reads the options and the challenge of a login, and allows it one attempt, in every variant.
import { BigNumber, type BigNumberLike } from '../big-number';
import { parse } from '../big-number/text';
import { atLeast, fieldsOf, operand } from '../core/arguments';
import { rangeError, withCode } from '../core/errors';

/** Options for `startLogin` and `answerChallenge`. */
export interface LoginOptions {
  /**
   * A private key (the server's b, or the client's a) to use instead of a random one, as hex text or
   * a number. It may be as wide as N, or wider. It is meant for known-answer tests. A real login
   * must have a new random key.
   */
  readonly privateKey?: BigNumberLike | string | undefined;
}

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

export function challengeError(message: string): RangeError {
  return rangeError(message, 'ERR_SRP6_INVALID_CHALLENGE');
}

/** Reads one field of the server's challenge with `read`, which gets the field's label. */
export type ChallengeReader = <T>(name: string, read: (value: unknown, label: string) => T) => T;

/** Any error in a field gets the code `ERR_SRP6_INVALID_CHALLENGE`. */
export function challengeReader(challenge: unknown, method: string): ChallengeReader {
  const fields = fieldsOf(challenge, `${method}: challenge`);
  return (name, read) => {
    const value = fields[name];
    try {
      return read(value, `${method}: challenge.${name}`);
    } catch (error) {
      throw challengeError((error as Error).message);
    }
  };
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
