// Numbers to and from text in a radix.
import { textOf } from '../core/arguments';
import { withScratch } from '../core/buffers';
import { abs } from '../core/magnitude';
import { syntaxError, textError } from '../core/errors';
import { LIMITS, limited, limitedBits, limitError } from '../core/limits';

/** How to read a text: in one radix, as a JavaScript literal, or as hex with separators. */
export type Notation = number | 'literal' | 'pasted hex';

const PREFIXES: Readonly<Record<number, string | undefined>> = { 2: '0b', 8: '0o', 16: '0x' };
const PREFIXED_RADIXES: Readonly<Record<string, number | undefined>> = {
  '0b': 2,
  '0o': 8,
  '0x': 16,
};
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';
const nonDigits: RegExp[] = [];

// A separator counts only between digits: a colon at the end means that a line was left behind.
const NOT_PASTED_HEX = /[^\da-f\s:]|^[\s:]|:$|:\s*:/i;

// A group of digits that has lost its leading zeros. Among single bytes it is a lone digit, unless a
// line was wrapped between it and its partner; among longer groups it is an odd one between colons.
const LONE_DIGIT = /(?<=[\s:])[\da-f](?![\da-f])(?<partner>[\r\n]+[ \t]*[\da-f](?![\da-f]))?/gi;
const ODD_GROUP = /(?<=:)[\da-f](?:[\da-f]{2})?(?=:|$)/i;

const DECIMAL = /^[+-]?\d+(?:\.(?<fraction>\d*))?(?<exponent>e\+?\d+)?$/i;

// Binary is the longest way to write a value; the rest is room for a sign, a prefix and spaces.
const MAX_LENGTH = LIMITS.valueBits + 1024;

// Ten digits of any radix are exact in a double.
const DOUBLE_DIGITS = 10;

function nonDigit(radix: number): RegExp {
  return (nonDigits[radix] ??= new RegExp(`[^${DIGITS.slice(0, radix)}]`, 'i'));
}

function convert(digits: string, radix: number): bigint {
  const prefix = radix === 10 ? '' : PREFIXES[radix];
  if (prefix !== undefined) return BigInt(prefix + digits);
  if (digits.length <= DOUBLE_DIGITS) return BigInt(parseInt(digits, radix));
  // By halves, which keeps it from going quadratic.
  const low = digits.length >>> 1;
  const high = convert(digits.slice(0, -low), radix);
  return high * BigInt(radix) ** BigInt(low) + convert(digits.slice(-low), radix);
}

// Not String#replace: it keeps a piece on the heap for each match, and millions would exhaust it.
function withoutSeparators(pasted: string): string {
  return withScratch(pasted.length, (kept) => {
    let length = 0;
    for (let i = 0; i < pasted.length; i++) {
      const character = pasted.charAt(i);
      if (character >= '0' && character <= 'f' && character !== ':')
        kept[length++] = pasted.charCodeAt(i);
    }
    return kept.toString('latin1', 0, length);
  });
}

/** Where pasted hex has a group that is short of digits, or -1. The first group may be. */
function findUnpadded(pasted: string): number {
  if (/[\da-f]{3}/i.test(pasted)) return pasted.search(ODD_GROUP);
  for (const { index, groups } of pasted.matchAll(LONE_DIGIT)) if (!groups?.partner) return index;
  return -1;
}

function magnitudeOf(digits: string, radix: number, label: string): bigint {
  const first = digits.search(/[^0]/);
  if (first < 0) return 0n;
  limitedBits((digits.length - first - 1) * Math.log2(radix), label);
  return limited(convert(digits.slice(first), radix), label);
}

/** The value, or where and why the text is bad. */
function scan(
  text: string,
  notation: Notation,
  label: string,
): bigint | { at: number; radix: number } {
  if (text.length > MAX_LENGTH) throw limitError(label, LIMITS.valueBits);
  let at = text.length - text.trimStart().length;
  const negative = text[at] === '-';
  if (negative || text[at] === '+') at++;

  const pasted = notation === 'pasted hex';
  const prefixed =
    text[at] === '0' ? PREFIXED_RADIXES[text.slice(at, at + 2).toLowerCase()] : undefined;
  const radix = pasted ? 16 : notation === 'literal' ? (prefixed ?? 10) : notation;
  if (prefixed === radix) at += 2;

  const digits = text.slice(at).trimEnd();
  const fault = digits === '' ? 0 : digits.search(pasted ? NOT_PASTED_HEX : nonDigit(radix));
  if (fault >= 0) return { at: at + fault, radix };
  const unpadded = pasted ? findUnpadded(digits) : -1;
  if (unpadded >= 0) {
    throw syntaxError(
      `${label} has a group without its leading zero at position ${at + unpadded}, so it can mean two numbers: ` +
        '1:0:1 is 65537 as bytes, and 257 as digits. For bytes, pad each group, as in 01:00:01; for digits, remove the separators',
    );
  }
  const magnitude = magnitudeOf(pasted ? withoutSeparators(digits) : digits, radix, label);
  return negative ? -magnitude : magnitude;
}

/** For decimal text as a database or an ORM writes it, with a point or an exponent. */
function decimalHint(text: string): string {
  const { fraction, exponent } = DECIMAL.exec(text.trim())?.groups ?? {};
  if (exponent) {
    return "for a Decimal's text, use new Decimal(text).toFixed(); a number's has lost digits, so read the column as text";
  }
  if (fraction === undefined) return '';
  return /[1-9]/.test(fraction)
    ? 'it has a fraction, so round or scale it first'
    : "if the point starts a column's zero decimals, and does not mark thousands, use text.replace(/\\.0*\\s*$/, '')";
}

export function parse(value: unknown, notation: Notation, label: string): bigint {
  const text = textOf(value, label);
  const result = scan(text, notation, label);
  if (typeof result === 'bigint') return result;
  const hint = result.radix === 10 ? decimalHint(text) : '';
  throw textError(label, text, result.at, `a base-${result.radix} integer`, hint);
}

/** As `parse`, but bad text gives undefined. */
export function tryParse(value: unknown, notation: Notation, label: string): bigint | undefined {
  const result = scan(textOf(value, label), notation, label);
  return typeof result === 'bigint' ? result : undefined;
}

/** Lower-case hex in whole bytes, with `prefix` after the sign. */
export function wholeByteHex(value: bigint, prefix = ''): string {
  const digits = abs(value).toString(16);
  return `${value < 0n ? '-' : ''}${prefix}${digits.length % 2 === 1 ? '0' : ''}${digits}`;
}
