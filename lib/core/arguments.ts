// Checks of what callers pass. Each takes the label for its error and gives the value to work with.
import { rangeError, typeError } from './errors';
import { LIMITS, limited, limitedBits } from './limits';

/** Marks BigNumber's prototype. Registered, so that two copies of the package work together. */
export const BRAND = Symbol.for('openssl-bignumber.BigNumber');

type Branded = { [BRAND]?: unknown; value?: unknown } | null | undefined;

/** Whether this is what `structuredClone` and `postMessage` leave of a BigNumber: its one property. */
function isClone(value: unknown): value is { value: bigint } {
  return (
    typeof (value as Branded)?.value === 'bigint' && Object.keys(value as object).join() === 'value'
  );
}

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
  if (isClone(value)) return limited(value.value, label);
  const isDecimal = typeof (value as { toFixed?: unknown } | null)?.toFixed === 'function';
  const hint = isDecimal ? 'for a Decimal, use BigNumber.from(decimal.toFixed())' : '';
  throw typeError(label, 'a BigNumber, a bigint or a safe integer', value, hint);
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
  const exponent = operand(value, label);
  if (exponent >= 0n) return limited(exponent, label, LIMITS.exponentBits);
  throw rangeError(
    `${label} must not be negative; for x to the -e, use x.modInverse(m).modExp(e, m)`,
  );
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
  if (typeof value === 'string') {
    throw typeError(label, 'a number from 2 to 36', value, 'for hex, pass 16');
  }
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
