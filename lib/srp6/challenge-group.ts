// Notices a challenge that names another group than ours, with which a login could only fail. The
// values are only compared and never used, so every likely reading of them is tried.
import { BigNumber } from '../big-number';
import { operand } from '../core/arguments';
import { copyBytes } from '../core/buffers';
import { bytesWithinLimit, isByteContainer } from '../core/byte-input';
import { attempt, rangeError } from '../core/errors';
import type { ChallengeReader } from './exchange';
import type { Group } from './group';

/**
 * The fields in which a challenge may name its group. Each may be a number, bytes in either order,
 * or hex, decimal or base64 text. `answerChallenge` refuses one that is clearly another group's, and
 * ignores one in any other form.
 */
export interface ChallengeGroup {
  /** The prime modulus. */
  readonly N?: unknown;
  /** The generator. */
  readonly g?: unknown;
  /** The prime modulus, as Battle.net's login service names it. */
  readonly modulus?: unknown;
  /** The generator, as Battle.net's login service names it. */
  readonly generator?: unknown;
}

const FIELDS = { N: 'N', modulus: 'N', g: 'g', generator: 'g' } as const;
// This is enough for a modulus of 8192 bits as hex with colons. Longer values are not read.
const MAX_LENGTH = 4096;

/** The numbers that `text` may stand for. */
function readingsOf(text: string): BigNumber[] {
  if (text.length > MAX_LENGTH) return [];
  return [
    attempt(() => BigNumber.fromHex(text)),
    attempt(() => BigNumber.from(text)),
    attempt(() => BigNumber.fromBase64Url(text)),
  ].filter((number) => number !== undefined);
}

/** Whether there are readings, and each is another number than `expected` in both byte orders. */
function allDiffer(readings: BigNumber[], expected: BigNumber): boolean {
  // Zero is a field that was left empty, and a negative number may be N read as signed.
  const differs = (number: BigNumber): boolean =>
    number.gt(0) &&
    !number.equals(expected) &&
    !BigNumber.fromBytesLE(number.toBytesBE()).equals(expected);
  return readings.length > 0 && readings.every(differs);
}

/** Whether `value` is clearly not `expected`. It throws for a form that cannot be read. */
function isAnother(value: unknown, expected: BigNumber): boolean {
  if (typeof value === 'string') return allDiffer(readingsOf(value), expected);
  if (!isByteContainer(value)) return allDiffer([new BigNumber(operand(value, ''))], expected);
  const bytes = copyBytes(bytesWithinLimit(value, '', 8 * MAX_LENGTH));
  // The bytes may start with their length, as they do in a packet, or they may hold text.
  if (bytes.includes(expected.toBytesBE()) || bytes.includes(expected.toBytesLE())) return false;
  return allDiffer([BigNumber.fromBytesBE(bytes), ...readingsOf(bytes.toString())], expected);
}

/** Throws if the challenge names another modulus or generator than those of `group`. */
export function checkChallengeGroup(
  readField: ChallengeReader,
  group: Group,
  variant: string,
): void {
  for (const [name, letter] of Object.entries(FIELDS)) {
    readField(name, (value, label) => {
      if (value === undefined || !attempt(() => isAnother(value, group[letter]))) return;
      throw rangeError(
        `${label} is not ${variant}.${letter}, so the login would fail; the server uses another ` +
          'variant, or a group of its own, which this package does not support',
      );
    });
  }
}
