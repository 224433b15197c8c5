// Numbers to and from text.
import type { RawName } from '../core/addon-types';
import { textOf } from '../core/arguments';
import { LIMITS, limited, limitedBits } from '../core/limits';
import { bind, call } from './bind';
import { quadratic, value } from './operands';

type Parser = (text: string) => { value: bigint; consumed: number };

// Each pattern finds the digits that count.
const HEX = { digits: /^-?0*([\da-f]*)/i, radix: 16, limit: LIMITS.valueBits };
const DECIMAL = { digits: /^-?0*(\d*)/, radix: 10, limit: LIMITS.quadraticBits };

function checkSize(
  text: string,
  { digits, radix, limit }: typeof HEX | typeof DECIMAL,
  label: string,
): void {
  // Leading zeros cost OpenSSL memory too, so the whole text has a limit of its own.
  limitedBits((text.length - 1) * 4, label);
  limitedBits(((digits.exec(text)?.[1]?.length ?? 0) - 1) * Math.log2(radix), label, limit);
}

function parser(name: RawName, notation: typeof HEX | typeof DECIMAL): Parser {
  const label = `${name}: text`;
  return (given) => {
    const text = textOf(given, label);
    checkSize(text, notation, label);
    const [parsed, consumed] = call(name, text) as [bigint, number];
    return { value: limited(parsed, label, notation.limit), consumed };
  };
}

/**
 * Reads an optional `-` and hex digits, and stops at anything else.
 * @example BN_hex2bn('0x12') // { value: 0n, consumed: 1 }
 */
export const BN_hex2bn: Parser = parser('BN_hex2bn', HEX);
/** As `BN_hex2bn`, for decimal digits. Limited to `LIMITS.quadraticBits`. */
export const BN_dec2bn: Parser = parser('BN_dec2bn', DECIMAL);

/**
 * Reads an optional `-`, then hex after `0x` or else decimal, and stops at anything else. Fails
 * without a digit. Decimal is limited to `LIMITS.quadraticBits`.
 * @example BN_asc2bn('-0x1fz') // -31n
 */
export function BN_asc2bn(text: string): bigint {
  const label = 'BN_asc2bn: text';
  const [prefix = ''] = /^-?(?:0x)?/i.exec(textOf(text, label)) ?? [];
  const notation = prefix.length > 1 ? HEX : DECIMAL;
  checkSize(text.slice(prefix.length), notation, label);
  return limited(call('BN_asc2bn', text) as bigint, label, notation.limit);
}

/** Upper-case hex in whole bytes: `0`, `0A`, `-0A`. */
export const BN_bn2hex: (a: bigint) => string = bind('BN_bn2hex', { a: value });
/** Decimal text. Limited to `LIMITS.quadraticBits`. */
export const BN_bn2dec: (a: bigint) => string = bind('BN_bn2dec', { a: quadratic });
