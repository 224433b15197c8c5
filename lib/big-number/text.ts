// Converts numbers to and from text, in any radix from 2 to 36.
import { textOf } from '../core/arguments';
import { withScratch } from '../core/buffers';
import { syntaxError, textError } from '../core/errors';
import { bitsWithinLimit, limitError, LIMITS, withinLimit } from '../core/limits';
import { abs } from '../core/magnitude';

/**
 * How to read a text:
 *
 * - a number: in that radix;
 * - 'literal': as JavaScript does, so in decimal unless it has a prefix such as `0x`;
 * - 'pasted hex': in hex that may have white space and colons between the digits.
 */
export type Notation = number | 'literal' | 'pasted hex';

/** Where a text stops being a number, and the radix in which it was being read. */
interface BadText {
  readonly position: number;
  readonly radix: number;
}

const PREFIX_BY_RADIX: Readonly<Record<number, string | undefined>> = {
  2: '0b',
  8: '0o',
  16: '0x',
};
const RADIX_BY_PREFIX: Readonly<Record<string, number | undefined>> = {
  '0b': 2,
  '0o': 8,
  '0x': 16,
};
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';

// Matches an error in pasted hex: a wrong character, a separator at the start, a colon at the end,
// or two colons in a row. A colon at the end suggests that the last line was not copied.
const PASTED_HEX_ERROR = /[^\da-f\s:]|^[\s:]|:$|:\s*:/i;

// Matches a single digit after a separator. If a line break and another single digit follow, they
// are captured as `secondHalf`: the two digits are then one byte that was split over two lines.
const SINGLE_DIGIT =
  /(?<=[\s:])[\da-f](?![\da-f])(?<secondHalf>[\r\n]+[ \t]*[\da-f](?![\da-f]))?/gi;
// Matches a group of one or three digits that follows a colon, and ends at a colon or at the end.
const ODD_GROUP = /(?<=:)[\da-f](?:[\da-f]{2})?(?=:|$)/i;

// Matches decimal text that may have a point or an exponent, such as 123.00 or 1.2e+30.
const DECIMAL = /^[+-]?\d+(?:\.(?<fraction>\d*))?(?<exponent>e\+?\d+)?$/i;

// Binary is the longest way to write a value. The extra characters are for a sign, a prefix and
// spaces.
const MAX_TEXT_LENGTH = LIMITS.valueBits + 1024;

// A double holds a number of this many digits exactly, in any radix.
const MAX_DIGITS_IN_DOUBLE = 10;

const nonDigitByRadix: RegExp[] = [];

/** The pattern for a character that is not a digit of `radix`. */
function nonDigit(radix: number): RegExp {
  return (nonDigitByRadix[radix] ??= new RegExp(`[^${DIGITS.slice(0, radix)}]`, 'i'));
}

/** Converts digits that are known to be valid. */
function digitsToBigInt(digits: string, radix: number): bigint {
  // BigInt() itself reads radix 2, 8, 10 and 16.
  const prefix = radix === 10 ? '' : PREFIX_BY_RADIX[radix];
  if (prefix !== undefined) return BigInt(prefix + digits);
  if (digits.length <= MAX_DIGITS_IN_DOUBLE) return BigInt(parseInt(digits, radix));
  // Converting the two halves separately avoids the quadratic time of going digit by digit.
  const lowLength = digits.length >>> 1;
  const high = digitsToBigInt(digits.slice(0, -lowLength), radix);
  const low = digitsToBigInt(digits.slice(-lowLength), radix);
  return high * BigInt(radix) ** BigInt(lowLength) + low;
}

/** Converts valid digits, and throws if the number is over the size limit. */
function magnitudeOf(digits: string, radix: number, label: string): bigint {
  const firstNonZero = digits.search(/[^0]/);
  if (firstNonZero < 0) return 0n;
  const fewestBits = (digits.length - firstNonZero - 1) * Math.log2(radix);
  bitsWithinLimit(fewestBits, label);
  return withinLimit(digitsToBigInt(digits.slice(firstNonZero), radix), label);
}

/**
 * Removes the separators from valid pasted hex. `String#replace` would be shorter, but it allocates
 * a string for each match, and millions of separators would exhaust the heap.
 */
function withoutSeparators(pasted: string): string {
  return withScratch(pasted.length, (digits) => {
    let length = 0;
    for (let i = 0; i < pasted.length; i++) {
      const character = pasted.charAt(i);
      // No white space lies between '0' and 'f', so the colon is the only separator in that range.
      const isDigit = character >= '0' && character <= 'f' && character !== ':';
      if (isDigit) digits[length++] = pasted.charCodeAt(i);
    }
    return digits.toString('latin1', 0, length);
  });
}

/**
 * Returns the position of a group of digits that seems to have lost its leading zero, as in
 * `1:0:1`, or -1. The first group may be short, because leading zeros make no difference there.
 */
function findUnpaddedGroup(pasted: string): number {
  const hasLongGroups = /[\da-f]{3}/i.test(pasted);
  if (hasLongGroups) return pasted.search(ODD_GROUP);
  for (const { index, groups } of pasted.matchAll(SINGLE_DIGIT)) {
    if (!groups?.secondHalf) return index;
  }
  return -1;
}

/** Returns the number in `text`, or else the place where the text is bad. */
function readText(text: string, notation: Notation, label: string): bigint | BadText {
  if (text.length > MAX_TEXT_LENGTH) throw limitError(label, LIMITS.valueBits);

  // Move `start` past the white space, the sign and the prefix, to the first digit.
  let start = text.length - text.trimStart().length;
  const isNegative = text[start] === '-';
  if (isNegative || text[start] === '+') start++;
  const radixOfPrefix =
    text[start] === '0' ? RADIX_BY_PREFIX[text.slice(start, start + 2).toLowerCase()] : undefined;
  const radix = chooseRadix(notation, radixOfPrefix);
  // The prefix of another radix may be ordinary digits: in hex, "0b1" is 0xb1.
  if (radixOfPrefix === radix) start += 2;

  const digits = text.slice(start).trimEnd();
  if (digits === '') return { position: start, radix };
  const isPasted = notation === 'pasted hex';
  const errorIndex = digits.search(isPasted ? PASTED_HEX_ERROR : nonDigit(radix));
  if (errorIndex >= 0) return { position: start + errorIndex, radix };
  const unpaddedIndex = isPasted ? findUnpaddedGroup(digits) : -1;
  if (unpaddedIndex >= 0) {
    throw syntaxError(
      `${label} has a group without its leading zero at position ${start + unpaddedIndex}, so it can mean two numbers: ` +
        '1:0:1 is 65537 as bytes, and 257 as digits. For bytes, pad each group, as in 01:00:01; for digits, remove the separators',
    );
  }

  const magnitude = magnitudeOf(isPasted ? withoutSeparators(digits) : digits, radix, label);
  return isNegative ? -magnitude : magnitude;
}

function chooseRadix(notation: Notation, radixOfPrefix: number | undefined): number {
  if (notation === 'pasted hex') return 16;
  if (notation === 'literal') return radixOfPrefix ?? 10;
  return notation;
}

/** The hint for decimal text with a point or an exponent, which databases and ORMs often write. */
function decimalHint(text: string): string {
  const { fraction, exponent } = DECIMAL.exec(text.trim())?.groups ?? {};
  if (exponent) {
    return 'if the text came from a Decimal, use new Decimal(text).toFixed(); if it came from a number, digits are already lost, so read the column as text';
  }
  if (fraction === undefined) return '';
  return /[1-9]/.test(fraction)
    ? 'it has a fraction, so round or scale it first'
    : "if the point is a decimal point, and not a thousands separator, remove it with text.replace(/\\.0*\\s*$/, '')";
}

/** Reads a number from text. For bad text, it throws a `SyntaxError` that names the position. */
export function parse(value: unknown, notation: Notation, label: string): bigint {
  const text = textOf(value, label);
  const result = readText(text, notation, label);
  if (typeof result === 'bigint') return result;
  const hint = result.radix === 10 ? decimalHint(text) : '';
  throw textError(label, text, result.position, `a base-${result.radix} integer`, hint);
}

/** Like `parse`, but returns undefined for bad text. */
export function tryParse(value: unknown, notation: Notation, label: string): bigint | undefined {
  const result = readText(textOf(value, label), notation, label);
  return typeof result === 'bigint' ? result : undefined;
}

/** Writes lower-case digits, with as many leading zeros as make their count a multiple of `multiple`. */
export function paddedText(value: bigint, radix: number, multiple: number, prefix = ''): string {
  const digits = abs(value).toString(radix);
  const length = Math.ceil(digits.length / multiple) * multiple;
  return `${value < 0n ? '-' : ''}${prefix}${digits.padStart(length, '0')}`;
}
