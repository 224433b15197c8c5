// Reads bytes from every kind of container that callers may pass. All entry points use this file.
import types from 'node:util/types';
import { isBigNumber } from './brand';
import { rangeError, typeError } from './errors';
import { LIMITS, bitsWithinLimit } from './limits';

// These are looked up once, because looking one up in the module takes longer than calling it.
const {
  isAnyArrayBuffer,
  isDataView,
  isInt8Array,
  isTypedArray,
  isUint8Array,
  isUint8ClampedArray,
} = types;

/**
 * Memory that bytes can be written to: a `Buffer` or another typed array of one-byte elements, a
 * `DataView`, an `ArrayBuffer` or a `SharedArrayBuffer`.
 */
// With TypeScript 5.7 and an older @types/node, a Buffer is not a Uint8Array.
export type WritableBytes =
  Buffer | Uint8Array | Int8Array | Uint8ClampedArray | DataView | ArrayBufferLike;

/**
 * Anything that this package reads as bytes:
 *
 * - a `Buffer` or another typed array of one-byte elements, a `DataView`, an `ArrayBuffer` or a
 *   `SharedArrayBuffer`;
 * - an array of integers from -128 to 255, so Java's signed bytes work too;
 * - a `Buffer` that went through JSON, such as `{ type: 'Buffer', data: [7, 9] }`;
 * - a `Uint8Array` that went through JSON, such as `{ 0: 7, 1: 9 }`.
 *
 * Strings and wider typed arrays are refused, because their encoding or byte order would be a
 * guess.
 */
export type BytesLike =
  | WritableBytes
  | readonly number[]
  | {
      /** Marks a `Buffer` that went through JSON. */
      readonly type: 'Buffer';
      /** The bytes of that `Buffer`. */
      readonly data: readonly number[];
    }
  // Element 0 is required here. An index signature alone would also match `{ salt, verifier }`.
  | {
      /** The first byte of a `Uint8Array` that went through JSON. */
      readonly 0: number;
      readonly [index: number]: number;
      /** Must be absent. This keeps out wider typed arrays. */
      readonly length?: never;
    }
  // This form accepts a type that declares no named property, such as `Record<number, number>`.
  | {
      /** The first byte of a `Uint8Array` that went through JSON. */
      readonly 0?: number;
      /** Must be absent. This keeps out wider typed arrays. */
      readonly length?: never;
    };

/**
 * Whether `value` looks like `{"0":7,"1":9}`. An empty object does not count as empty bytes,
 * because JSON also turns an `ArrayBuffer` of any length into `{}`.
 */
function isJsonOfTypedArray(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.prototype.propertyIsEnumerable.call(value, 0) &&
    Object.prototype.toString.call(value) === '[object Object]' &&
    Object.keys(value).every((key, index) => key === String(index))
  );
}

/** The elements of an array, or of bytes that went through JSON. They are not checked yet. */
function elementsOf(value: unknown): unknown[] | undefined {
  if (isJsonOfTypedArray(value)) return Object.values(value) as unknown[];
  const json = value as { type?: unknown; data?: unknown } | null | undefined;
  const elements = json?.type === 'Buffer' ? json.data : value;
  return Array.isArray(elements) ? elements : undefined;
}

/** The hint for binary data that a database driver has decoded as text. */
export const READ_AS_TEXT_HINT =
  'its binary column was read as text, which damages it: have the driver or ORM read it as bytes ' +
  "(in Drizzle, by customType({ dataType: () => 'binary(32)' }) in place of binary())";

/**
 * Chooses the hint for a caller who passed text where bytes are needed. Printable ASCII may be hex
 * or base64, and gets `howToDecode`. Any other text is probably binary data that was read as text.
 */
export function textHint(text: string, howToDecode: string): string {
  const isPrintableAscii = !/[^\s -~]/.test(text);
  return isPrintableAscii ? howToDecode : READ_AS_TEXT_HINT;
}

/** Whether `value` is a typed array of any kind, a `DataView` or an array buffer. */
export function isMemory(value: unknown): boolean {
  return ArrayBuffer.isView(value) || isAnyArrayBuffer(value);
}

/**
 * Whether the caller meant `value` as bytes. `bytesOf` may still refuse it, as it does a
 * `Uint16Array`.
 */
export function isByteContainer(value: unknown): boolean {
  return isMemory(value) || elementsOf(value) !== undefined;
}

/** The hint for a value that is not bytes. */
function hintFor(value: unknown): string {
  if (typeof value === 'string')
    return textHint(value, "for text, use Buffer.from(text, 'hex') or Buffer.from(text, 'base64')");
  if (isTypedArray(value)) {
    return 'the byte order of wider elements would be a guess: write them with a DataView, or if each holds one byte, pass Array.from(array)';
  }
  if (isBigNumber(value)) return 'use its toBytesBE(size) or toBytesLE(size)';
  return 'pass a Buffer, a Uint8Array or an ArrayBuffer';
}

/**
 * Returns `array`, or throws if its buffer is detached or shrunk. It would be read as the number
 * zero. Its `length` cannot tell: on Node 20 and 22, optimized code may see the old length.
 */
function usable<View extends ArrayLike<number>>(array: View): View {
  // Such an array has no element 0, like an empty one, but `at` throws for it.
  if (array[0] === undefined) Uint8Array.prototype.at.call(array, 0);
  return array;
}

/**
 * Reads a `WritableBytes` as a `Uint8Array` over the same memory. It avoids `instanceof`, which
 * fails for arrays from another realm, such as a `vm` context or a jest test.
 */
export function asUint8Array(value: unknown, label: string): Uint8Array {
  try {
    if (isUint8Array(value)) return usable(value);
    if (isAnyArrayBuffer(value)) return new Uint8Array(value);
    if (isInt8Array(value) || isUint8ClampedArray(value) || isDataView(value)) {
      // An unusable DataView throws by itself.
      const { buffer, byteOffset, byteLength } = isDataView(value) ? value : usable(value);
      return new Uint8Array(buffer, byteOffset, byteLength);
    }
  } catch {
    throw typeError(label, 'usable bytes', value, 'its buffer is detached or shrunk');
  }
  throw typeError(label, 'bytes', value, hintFor(value));
}

/** Whether an array may have this element as a byte. jsbn and ports of Java code have signed bytes. */
export function isByte(element: unknown): boolean {
  return (
    typeof element === 'number' && Number.isInteger(element) && element >= -128 && element <= 255
  );
}

function byteOf(element: unknown, label: string, index: number): number {
  const wanted = 'a byte, an integer from -128 to 255';
  if (typeof element !== 'number') throw typeError(`${label}[${index}]`, wanted, element);
  if (isByte(element)) return element;
  throw rangeError(`${label}[${index}] must be ${wanted}`);
}

/**
 * Reads a `BytesLike`. Memory is not copied, and may have any size. An array of numbers has to be
 * copied, so it is refused if it has more than `limit` bits.
 */
export function bytesOf(
  value: unknown,
  label: string,
  limit: number = LIMITS.valueBits,
): Uint8Array {
  const elements = isUint8Array(value) ? undefined : elementsOf(value);
  if (!elements) return asUint8Array(value, label);
  const isJsonOfBuffer = elements === (value as { data?: unknown }).data;
  const arrayLabel = isJsonOfBuffer ? `${label}.data` : label;
  const size = bitsWithinLimit(elements.length * 8, label, limit) / 8;
  return new Uint8Array(size).map((_, index) => byteOf(elements[index], arrayLabel, index));
}

/** Reads a `BytesLike` that holds one number, and so may have at most `limit` bits. */
export function bytesWithinLimit(
  value: unknown,
  label: string,
  limit: number = LIMITS.valueBits,
): Uint8Array {
  const bytes = bytesOf(value, label, limit);
  bitsWithinLimit(bytes.length * 8, label, limit);
  return bytes;
}
