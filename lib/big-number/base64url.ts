// Reads and writes the numbers of a JSON Web Key. RFC 7518 calls this format Base64urlUInt.
import { textOf } from '../core/arguments';
import { textToBytes, wipeAfter } from '../core/buffers';
import { textError } from '../core/errors';
import { bitsWithinLimit } from '../core/limits';
import { byteLength } from '../core/magnitude';
import { readUnsigned, unsignedBytes } from './bytes';

// Base64 has groups of 4 digits. If the last group has only 2 or 3, the low bits of its last digit
// are unused, and an encoder leaves them zero. Any other last digit means that the text was cut or
// changed.
const LAST_OF_TWO_DIGITS = 'AQgw';
const LAST_OF_THREE_DIGITS = 'AEIMQUYcgkosw048';

// Matches a run of digits of either base64 alphabet, or one "=", or a run of white space.
const TOKEN = /([\w+/-]+)|=|([ \t\r\n\u00a0]+)/y;

/**
 * Returns the position of the first error in `text`, or -1 if it is valid base64. Node's own
 * decoder cannot be used for this, because it silently skips what it cannot read.
 */
function findError(text: string, label: string): number {
  let digitCount = 0;
  let paddingCount = 0;
  let lastDigitPosition = 0;
  for (let position = 0; position < text.length; position = TOKEN.lastIndex) {
    TOKEN.lastIndex = position;
    const [token, digits, space] = TOKEN.exec(text) ?? [];
    if (space) {
      // White space is allowed only around a line break. Decoding a URL turns "+" into a space, so
      // a space inside a line may be a lost digit.
      if (!/[\r\n]/.test(space)) return position;
    } else if (digits && paddingCount === 0) {
      digitCount += digits.length;
      lastDigitPosition = TOKEN.lastIndex - 1;
      const byteCount = Math.floor((digitCount * 3) / 4);
      bitsWithinLimit(byteCount * 8, label);
    } else if (token === '=' && (digitCount + paddingCount) % 4 !== 0) {
      paddingCount++;
    } else {
      return position;
    }
  }

  const lastGroupSize = digitCount % 4;
  // Padding is optional. If there is any, it must fill up a last group of 2 or 3 digits.
  if (paddingCount > 0 && (lastGroupSize === 1 || lastGroupSize + paddingCount < 4)) {
    return text.indexOf('=');
  }
  // A digit is missing, because a byte needs two.
  if (digitCount === 0 || lastGroupSize === 1) return text.length;
  if (lastGroupSize === 0) return -1;
  const validLastDigits = lastGroupSize === 2 ? LAST_OF_TWO_DIGITS : LAST_OF_THREE_DIGITS;
  return validLastDigits.includes(text.charAt(lastDigitPosition)) ? -1 : lastDigitPosition;
}

export function read(value: unknown, label: string): bigint {
  const text = textOf(value, label);
  const trimmed = text.trim();
  // This bounds the time spent on white space. Even with line breaks, no real text needs more than
  // one character for each bit.
  bitsWithinLimit(trimmed.length, label);
  const errorPosition = findError(trimmed, label);
  if (errorPosition >= 0) {
    const leadingSpace = text.length - text.trimStart().length;
    throw textError(label, text.trimEnd(), leadingSpace + errorPosition, 'base64url');
  }
  return wipeAfter(textToBytes(trimmed, 'base64'), (bytes) => readUnsigned(bytes, false, label));
}

export function write(value: bigint, method: string): string {
  // RFC 7518 writes zero as one zero byte.
  const size = Math.max(1, byteLength(value));
  return wipeAfter(unsignedBytes(value, size, false, method), (bytes) =>
    bytes.toString('base64url'),
  );
}
