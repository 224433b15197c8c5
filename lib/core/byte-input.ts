// Bytes in whatever container they arrive. Every entry point reads them through here.
import types from 'node:util/types';
import { rangeError, typeError } from './errors';
import { LIMITS, limitedBits } from './limits';

// Looked up once: finding one in that module takes longer than running it.
const {
  isAnyArrayBuffer,
  isDataView,
  isInt8Array,
  isTypedArray,
  isUint8Array,
  isUint8ClampedArray,
} = types;

/** Bytes that can be written to. */
export type ByteMemory = Uint8Array | Int8Array | Uint8ClampedArray | DataView | ArrayBufferLike;

/**
 * What is read as bytes: memory, an array of integers from -128 to 255, or a `Buffer` or `Uint8Array`
 * that went through JSON.
 */
export type BytesLike =
  | ByteMemory
  | readonly number[]
  | { readonly type: 'Buffer'; readonly data: readonly number[] }
  | JsonOfTypedArray;

/**
 * `{ 0: 7, 1: 9 }`. An index signature alone would also match `{ salt, verifier }`. The second form
 * is for `Record<number, number>` and the like: it takes a type that declares no named property.
 */
type JsonOfTypedArray =
  | { readonly 0: number; readonly [index: number]: number; readonly length?: never }
  | { readonly 0?: number; readonly length?: never };

/** `{"0":7,"1":9}`. Not `{}`, which is also what JSON leaves of an `ArrayBuffer` of any length. */
function isJsonOfTypedArray(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.prototype.propertyIsEnumerable.call(value, 0) &&
    Object.prototype.toString.call(value) === '[object Object]' &&
    Object.keys(value).every((key, index) => key === String(index))
  );
}

function elementsOf(value: unknown): unknown[] | undefined {
  if (isJsonOfTypedArray(value)) return Object.values(value) as unknown[];
  const json = value as { type?: unknown; data?: unknown } | null | undefined;
  const elements = json?.type === 'Buffer' ? json.data : value;
  return Array.isArray(elements) ? elements : undefined;
}

export const DAMAGE_HINT =
  'its binary column was read as text, which damages it: have the driver or ORM read it as bytes ' +
  "(in Drizzle, by customType({ dataType: () => 'binary(32)' }) in place of binary())";

/** The hint for text in place of bytes: `decoding`, unless it is neither hex nor base64. */
export function textHint(text: string, decoding: string): string {
  return /[^\s -~]/.test(text) ? DAMAGE_HINT : decoding;
}

export function isMemory(value: unknown): boolean {
  return ArrayBuffer.isView(value) || isAnyArrayBuffer(value);
}

/** Whether a value is meant as bytes, though it may turn out not to be any. */
export function isByteContainer(value: unknown): boolean {
  return isMemory(value) || elementsOf(value) !== undefined;
}

function hintFor(value: unknown): string {
  if (typeof value === 'string')
    return textHint(value, "for text, use Buffer.from(text, 'hex') or Buffer.from(text, 'base64')");
  if (isTypedArray(value)) {
    return 'the byte order of wider elements would be a guess: write them with a DataView, or if each holds one byte, pass Array.from(array)';
  }
  return 'pass a Buffer, a Uint8Array or an ArrayBuffer';
}

/** The same memory as a `Uint8Array`, of any realm. */
export function memoryOf(value: unknown, label: string): Uint8Array {
  if (isUint8Array(value) && value.length > 0) return value;
  try {
    if (isAnyArrayBuffer(value)) return new Uint8Array(value);
    if (
      isUint8Array(value) ||
      isInt8Array(value) ||
      isUint8ClampedArray(value) ||
      isDataView(value)
    ) {
      // An array that has lost its memory reports a length of 0, and would read as the number zero.
      if (!isDataView(value)) Uint8Array.prototype.at.call(value, 0);
      return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    }
  } catch {
    throw typeError(label, 'bytes with memory', value, 'its buffer is detached or shrunk');
  }
  throw typeError(label, 'bytes', value, hintFor(value));
}

function byteOf(element: unknown, label: string, index: number): number {
  const wanted = 'a byte, an integer from -128 to 255';
  if (typeof element !== 'number') throw typeError(`${label}[${index}]`, wanted, element);
  if (Number.isInteger(element) && element >= -128 && element <= 255) return element;
  throw rangeError(`${label}[${index}] must be ${wanted}`);
}

/** A `BytesLike`. Memory is not copied, and an array only if it has at most `limit` bits. */
export function bytesOf(
  value: unknown,
  label: string,
  limit: number = LIMITS.valueBits,
): Uint8Array {
  if (isUint8Array(value) && value.length > 0) return value;
  const elements = elementsOf(value);
  if (!elements) return memoryOf(value, label);
  const name = elements === (value as { data?: unknown }).data ? `${label}.data` : label;
  const bytes = new Uint8Array(limitedBits(elements.length * 8, label, limit) / 8);
  return bytes.map((_, index) => byteOf(elements[index], name, index));
}

/** Bytes that hold one number. */
export function numberBytes(
  value: unknown,
  label: string,
  limit: number = LIMITS.valueBits,
): Uint8Array {
  const bytes = bytesOf(value, label, limit);
  limitedBits(bytes.length * 8, label, limit);
  return bytes;
}
