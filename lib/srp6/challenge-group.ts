// Notices a challenge that names another group than ours, with which a login could only fail. The
// values are only compared and never used, so every likely reading of them is tried.
import { BigNumber } from '../big-number';
import { operand } from '../core/arguments';
import { bytesWithinLimit, isByteContainer } from '../core/byte-input';
import { attempt, rangeError } from '../core/errors';
import type { ChallengeReader } from './exchange';
import type { Group } from './group';

const FIELDS = { N: 'N', modulus: 'N', g: 'g', generator: 'g' } as const;
// This is enough for a modulus of 8192 bits as hex with colons. Longer values are not read.
const MAX_LENGTH = 4096;

/** The numbers that `text` may stand for. */
function readingsOf(text: string): BigNumber[] {
  if (text.length > MAX_LENGTH) return [];
  const readings = [
    attempt(() => BigNumber.fromHex(text)),
    attempt(() => BigNumber.from(text)),
    attempt(() => BigNumber.parse(text, 2)),
    attempt(() => BigNumber.fromBytesBE(text.trim().split(' ').map(Number))),
  ].filter((number) => number !== undefined);
  // A short word, such as "null", is valid base64 by chance.
  const isWord = readings.length === 0 && text.length < 16 && !text.includes('=');
  const base64 = isWord ? undefined : attempt(() => BigNumber.fromBase64Url(text));
  return base64 ? [...readings, base64] : readings;
}

/**
 * Whether the bytes of `number` end in those of `expected`, in either order. Their length may come
 * before them, as in a packet, and zeros after them.
 */
function endsIn(number: BigNumber, expected: BigNumber): boolean {
  const lastByteFirst = BigNumber.fromBytesLE(number.abs().toBytesBE()).toBytesBE();
  const orders = [expected.toBytesBE(), expected.toBytesLE()];
  return orders.some((bytes) => lastByteFirst.indexOf(bytes) === 0);
}

function mayBe(number: BigNumber, expected: BigNumber): boolean {
  // Zero is a field that was left empty, and a negative number may be N read as signed.
  if (number.lte(0) || endsIn(number, expected)) return true;
  // The bytes may hold text.
  return readingsOf(number.toBytesBE().toString()).some((inner) => endsIn(inner, expected));
}

/** Whether `value` is clearly not `expected`. It throws for a form that cannot be read. */
function isAnother(value: unknown, expected: BigNumber): boolean {
  const readings = typeof value === 'string' ? readingsOf(value) : [numberOf(value)];
  return readings.length > 0 && !readings.some((number) => mayBe(number, expected));
}

function numberOf(value: unknown): BigNumber {
  if (!isByteContainer(value)) return new BigNumber(operand(value, ''));
  return BigNumber.fromBytesBE(bytesWithinLimit(value, '', 8 * MAX_LENGTH));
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
