// Checks the arguments that callers pass. Each function returns the checked value, or throws an
// error whose message starts with `label`, such as "mod: modulus".
import { isBigNumber } from './brand';
import { rangeError, typeError } from './errors';
import { bitsWithinLimit, LIMITS, withinLimit } from './limits';

/** `structuredClone` and `postMessage` turn a BigNumber into a plain `{ value: bigint }`. */
function isClonedBigNumber(value: unknown): value is { value: bigint } {
  return (
    typeof (value as { value?: unknown } | null | undefined)?.value === 'bigint' &&
    Object.keys(value as object).join() === 'value'
  );
}

/** Reads a `BigNumberLike`: a BigNumber, a bigint or a safe integer. */
export function operand(value: unknown, label: string): bigint {
  if (typeof value === 'bigint') return withinLimit(value, label);
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return BigInt(value);
    throw rangeError(
      `${label} must be a safe integer when it is a number; from 2^53 up, use a bigint`,
    );
  }
  const ownValue = isBigNumber(value) ? value.value : undefined;
  // A BigNumber is always within the limit, so its size needs no check.
  if (typeof ownValue === 'bigint') return ownValue;
  if (isClonedBigNumber(value)) return withinLimit(value.value, label);
  // ORMs return a DECIMAL column as an object of decimal.js or a similar library.
  const isDecimal = typeof (value as { toFixed?: unknown } | null)?.toFixed === 'function';
  const hint = isDecimal ? 'for a Decimal, use BigNumber.from(decimal.toFixed())' : '';
  throw typeError(label, 'a BigNumber, a bigint or a safe integer', value, hint);
}

/** Reads an operand of at most `LIMITS.modulusBits` bits. Unlike a modulus, it may be zero. */
export function modulusSized(value: unknown, label: string): bigint {
  return withinLimit(operand(value, label), label, LIMITS.modulusBits);
}

/** Reads an operand from `min` to `max`, both included. */
export function operandBetween(value: unknown, label: string, min: bigint, max: bigint): bigint {
  const integer = operand(value, label);
  if (integer >= min && integer <= max) return integer;
  throw rangeError(`${label} must be from ${min} to ${max}`);
}

/** Reads an operand that is at least `min`. */
export function atLeast(value: unknown, label: string, min: bigint): bigint {
  const integer = operand(value, label);
  if (integer >= min) return integer;
  throw rangeError(`${label} must ${min === 0n ? 'not be negative' : `be at least ${min}`}`);
}

/** Reads an operand that is not zero. */
export function divisor(value: unknown, label: string): bigint {
  const integer = operand(value, label);
  if (integer !== 0n) return integer;
  throw rangeError(`${label} must not be zero`, 'ERR_BN_DIVISION_BY_ZERO');
}

/** Reads a modulus: it is not zero, and has at most `limit` bits. */
export function modulusOf(
  value: unknown,
  label: string,
  limit: number = LIMITS.modulusBits,
): bigint {
  return withinLimit(divisor(value, label), label, limit);
}

/**
 * Reads the exponent of a `modExp`: it is not negative, and has at most `LIMITS.exponentBits` bits.
 */
export function exponentOf(value: unknown, label: string): bigint {
  const exponent = operand(value, label);
  if (exponent >= 0n) return withinLimit(exponent, label, LIMITS.exponentBits);
  throw rangeError(
    `${label} must not be negative; for x to the power -e, use x.modInverse(m).modExp(e, m)`,
  );
}

/**
 * Reads a count or an index as a `number`. A bigint above 2^53 is rounded, which does no harm:
 * the rounded number is still over every limit.
 */
export function count(value: unknown, label: string, min = 0): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= min) return value;
  return Number(atLeast(value, label, BigInt(min)));
}

/** Reads a size in bits, from `min` to `limit`. The default limit is `LIMITS.valueBits`. */
export function bitCount(value: unknown, label: string, min = 0, limit?: number): number {
  return bitsWithinLimit(count(value, label, min), label, limit);
}

/** Reads a size in bytes, up to `LIMITS.valueBits / 8`. */
export function byteCount(value: unknown, label: string): number {
  return bitsWithinLimit(count(value, label) * 8, label) / 8;
}

/** Reads a radix from 2 to 36. */
export function radixOf(value: unknown, label: string): number {
  if (typeof value === 'string') {
    // Users of bn.js are used to writing toString('hex').
    throw typeError(label, 'a number from 2 to 36', value, 'for hex, pass 16');
  }
  return Number(operandBetween(value, label, 2n, 36n));
}

export function booleanOf(value: unknown, label: string): boolean {
  if (typeof value === 'boolean') return value;
  throw typeError(label, 'true or false', value);
}

export function textOf(value: unknown, label: string): string {
  if (typeof value === 'string') return value;
  throw typeError(label, 'a string', value);
}

/** Checks that `value` is an object, so that its fields can be read and checked one by one. */
export function fieldsOf(value: unknown, label: string): Record<string, unknown> {
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw typeError(label, 'an object', value);
}
