// How the raw binding checks its arguments and reaches OpenSSL.
import { addon } from '../core/addon';
import { byteCount, flag, operandBetween, textOf } from '../core/arguments';
import { hasCode, OpenSSLError, typeError } from '../core/errors';
import { LIMITS, limited, limitedBits } from '../core/limits';

type Parser = (text: string) => { value: bigint; consumed: number };
type Check<T> = (value: unknown, label: string) => T;

function upTo(limit: number): Check<bigint> {
  return (given, label) => {
    if (typeof given !== 'bigint') throw typeError(label, 'a bigint', given);
    return limited(given, label, limit);
  };
}

export const value = upTo(LIMITS.valueBits);
export const quadratic = upTo(LIMITS.quadraticBits);
export const exponent = upTo(LIMITS.exponentBits);
export const modulus = upTo(LIMITS.modulusBits);
export const prime = upTo(LIMITS.primeBits);

export const word: Check<bigint> = (given, label) =>
  operandBetween(value(given, label), label, 0n, 0xffff_ffff_ffff_ffffn);

/** A C `int` that counts bits. A negative one is OpenSSL's to refuse. */
export function bitsUpTo(limit: number): Check<number> {
  return (given, label) => {
    if (typeof given !== 'number') throw typeError(label, 'a number', given);
    if (Number.isInteger(given)) limitedBits(given, label, limit);
    return Number(operandBetween(given, label, -0x8000_0000n, 0x7fff_ffffn));
  };
}

export const int = bitsUpTo(Infinity);
export const bitSize = bitsUpTo(LIMITS.valueBits);
export const intFlag: Check<number> = (given, label) => Number(flag(given, label));

/** Calls the native function with arguments that have been checked. */
export function call(name: `BN_${string}`, ...args: unknown[]): unknown {
  try {
    return (addon[name] as (...args: unknown[]) => unknown)(...args);
  } catch (error) {
    throw hasCode(error, 'ERR_BN_OPENSSL') ? new OpenSSLError(name, error.message) : error;
  }
}

/** A function that checks each argument by its named check, in order, and calls OpenSSL. */
export function bind<Result = bigint>(
  name: `BN_${string}`,
  parameters: Record<string, Check<unknown>>,
  finish: (result: never) => Result = (result) => result,
): (...args: unknown[]) => Result {
  const checks = Object.entries(parameters).map(([key, check]) => ({
    check,
    label: `${name}: ${key}`,
  }));
  return (...args) =>
    finish(call(name, ...checks.map(({ check, label }, i) => check(args[i], label))) as never);
}

export function bindParser(
  name: `BN_${string}`,
  digit: string,
  radix: number,
  limit: number,
): Parser {
  const significantDigits = new RegExp(`^-?0*(${digit}*)`, 'i');
  const label = `${name}: text`;
  return (given) => {
    const text = textOf(given, label);
    // Leading zeros cost OpenSSL memory too, so the whole text has a limit of its own.
    limitedBits((text.length - 1) * 4, label);
    const digits = significantDigits.exec(text)?.[1]?.length ?? 0;
    limitedBits((digits - 1) * Math.log2(radix), label, limit);
    const [parsed, consumed] = call(name, text) as [bigint, number];
    return { value: limited(parsed, label, limit), consumed };
  };
}

export function bindWriter(name: `BN_${string}`): (a: bigint, size: number) => Buffer {
  return (a, size) => {
    const number = value(a, `${name}: a`);
    const bytes = Buffer.alloc(byteCount(size, `${name}: size`));
    call(name, number, bytes);
    return bytes;
  };
}
