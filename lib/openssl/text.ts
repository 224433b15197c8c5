// Converts numbers to and from hex and decimal text.
import type { RawName } from '../core/addon-types';
import { textOf } from '../core/arguments';
import { bitsWithinLimit, LIMITS, withinLimit } from '../core/limits';
import { bind, call } from './bind';
import { quadratic, value } from './operands';

/** The result of `BN_hex2bn` and `BN_dec2bn`. */
export type ParseResult = {
  /** The number that was read, or 0 if there was none. */
  value: bigint;
  /**
   * How many characters were read, including a `-`. It is 0 if the text does not start with a
   * number.
   */
  consumed: number;
};

interface Notation {
  /** Captures the digits that OpenSSL will read, without the leading zeros. */
  readonly significantDigits: RegExp;
  readonly radix: number;
  /** The most bits that the number may have. */
  readonly limit: number;
}

const HEX: Notation = { significantDigits: /^-?0*([\da-f]*)/i, radix: 16, limit: LIMITS.valueBits };
const DECIMAL: Notation = {
  significantDigits: /^-?0*(\d*)/,
  radix: 10,
  limit: LIMITS.quadraticBits,
};

/** Throws if `text` is clearly too long, before OpenSSL spends time and memory on it. */
function checkLength(text: string, notation: Notation, label: string): void {
  // OpenSSL allocates 4 bits for each digit, even a leading zero, so the whole text has a limit
  // too.
  bitsWithinLimit((text.length - 1) * 4, label);
  const digitCount = notation.significantDigits.exec(text)?.[1]?.length ?? 0;
  const fewestBits = (digitCount - 1) * Math.log2(notation.radix);
  bitsWithinLimit(fewestBits, label, notation.limit);
}

function bindParser(name: RawName, notation: Notation): (text: unknown) => ParseResult {
  const label = `${name}: text`;
  return (given) => {
    const text = textOf(given, label);
    checkLength(text, notation, label);
    const [parsed, consumed] = call(name, text) as [bigint, number];
    return { value: withinLimit(parsed, label, notation.limit), consumed };
  };
}

/**
 * Reads an optional `-` and then hex digits. It stops at any other character without an error, even
 * at the `x` of `0x`. To know whether all the text was read, compare `consumed` with its length.
 * @example BN_hex2bn('-ff') // { value: -255n, consumed: 3 }
 * @example BN_hex2bn('0x12') // { value: 0n, consumed: 1 }
 */
export const BN_hex2bn: (text: string) => ParseResult = bindParser('BN_hex2bn', HEX);

/**
 * Reads an optional `-` and then decimal digits. It stops at any other character without an error.
 * To know whether all the text was read, compare `consumed` with its length. The number may have up
 * to `LIMITS.quadraticBits` bits.
 * @example BN_dec2bn('1.5') // { value: 1n, consumed: 1 }
 */
export const BN_dec2bn: (text: string) => ParseResult = bindParser('BN_dec2bn', DECIMAL);

/**
 * Reads an optional `-`, and then either `0x` and hex digits, or decimal digits. It stops at any
 * other character without an error. A decimal number may have up to `LIMITS.quadraticBits` bits.
 * @throws OpenSSLError if it finds no digit.
 * @example BN_asc2bn('-0x1fz') // -31n
 */
export function BN_asc2bn(text: string): bigint {
  const label = 'BN_asc2bn: text';
  const [signAndPrefix = ''] = /^-?(?:0x)?/i.exec(textOf(text, label)) ?? [];
  const hasHexPrefix = signAndPrefix.length > 1;
  const notation = hasHexPrefix ? HEX : DECIMAL;
  checkLength(text.slice(signAndPrefix.length), notation, label);
  return withinLimit(call('BN_asc2bn', text) as bigint, label, notation.limit);
}

/**
 * Writes `a` in upper-case hex, with two digits for each byte. Zero is `0`.
 * @example BN_bn2hex(-10n) // '-0A'
 */
export const BN_bn2hex: (a: bigint) => string = bind('BN_bn2hex', { a: value });

/** Writes `a` in decimal. It may have up to `LIMITS.quadraticBits` bits. */
export const BN_bn2dec: (a: bigint) => string = bind('BN_bn2dec', { a: quadratic });
