// Checks of what callers pass. Each takes the label for its error and gives the value to work with.
import { isUint8Array } from 'node:util/types';
import { rangeError, typeError } from './errors';
import { LIMITS, limited, limitedBits } from './limits';

/** Marks BigNumber's prototype. Registered, so that two copies of the package work together. */
export const BRAND = Symbol.for('openssl-bignumber.BigNumber');

type Branded = { [BRAND]?: unknown; value?: unknown } | null | undefined;

/** A `BigNumberLike`. */
export function operand(value: unknown, label: string): bigint {
  if (typeof value === 'bigint') return limited(value, label);
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return BigInt(value);
    throw rangeError(`${label} must be a safe integer when it is a number; use a bigint past 2^53`);
  }
  const branded = value as Branded;
  const held = branded?.[BRAND] === true ? branded.value : undefined;
  if (typeof held === 'bigint') return held;
  throw typeError(label, 'a BigNumber, a bigint or a safe integer', value);
}

export function modulusSized(value: unknown, label: string): bigint {
  return limited(operand(value, label), label, LIMITS.modulusBits);
}

export function operandBetween(value: unknown, label: string, min: bigint, max: bigint): bigint {
  const integer = operand(value, label);
  if (integer >= min && integer <= max) return integer;
  throw rangeError(`${label} must be from ${min} to ${max}`);
}

export function atLeast(value: unknown, label: string, min: bigint): bigint {
  const integer = operand(value, label);
  if (integer >= min) return integer;
  throw rangeError(`${label} must ${min === 0n ? 'not be negative' : `be at least ${min}`}`);
}

export function divisor(value: unknown, label: string): bigint {
  const integer = operand(value, label);
  if (integer !== 0n) return integer;
  throw rangeError(`${label} must not be zero`, 'ERR_BN_DIVISION_BY_ZERO');
}

export function modulusOf(
  value: unknown,
  label: string,
  limit: number = LIMITS.modulusBits,
): bigint {
  return limited(divisor(value, label), label, limit);
}

export function exponentOf(value: unknown, label: string): bigint {
  return limited(atLeast(value, label, 0n), label, LIMITS.exponentBits);
}

/** A count or an index. A huge one loses precision, but stays huge. */
export function count(value: unknown, label: string, min = 0): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= min) return value;
  return Number(atLeast(value, label, BigInt(min)));
}

export function bitCount(value: unknown, label: string, min = 0, limit?: number): number {
  return limitedBits(count(value, label, min), label, limit);
}

export function byteCount(value: unknown, label: string): number {
  return limitedBits(count(value, label) * 8, label) / 8;
}

export function radixOf(value: unknown, label: string): number {
  return Number(operandBetween(value, label, 2n, 36n));
}

export function flag(value: unknown, label: string): boolean {
  if (typeof value === 'boolean') return value;
  throw typeError(label, 'true or false', value);
}

export function textOf(value: unknown, label: string): string {
  if (typeof value === 'string') return value;
  throw typeError(label, 'a string', value);
}

export function fieldsOf(value: unknown, label: string): Record<string, unknown> {
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw typeError(label, 'an object', value);
}

// An array that has lost its memory reports a length of 0, and would read as the number zero.
function isDetached(bytes: Uint8Array): boolean {
  try {
    Uint8Array.prototype.at.call(bytes, 0);
    return false;
  } catch {
    return true;
  }
}

/** A `Uint8Array` of any realm. */
export function bytesOf(value: unknown, label: string): Uint8Array {
  if (!isUint8Array(value)) throw typeError(label, 'a Uint8Array', value);
  if (value.length === 0 && isDetached(value)) {
    throw typeError(label, 'a Uint8Array with memory', value, 'its buffer is detached or shrunk');
  }
  return value;
}

/** Bytes that hold one number. */
export function numberBytes(value: unknown, label: string): Uint8Array {
  const bytes = bytesOf(value, label);
  limitedBits(bytes.length * 8, label);
  return bytes;
}
