// Reads and compares the fields of a packet that have a fixed length, such as keys and proofs.
import { timingSafeEqual } from 'node:crypto';
import { bytesOf } from '../core/byte-input';
import { attempt, rangeError } from '../core/errors';

/** Reads `length` bytes that the peer sent. Anything else is a failed login, and not an exception. */
export function tryReadBytes(value: unknown, length: number): Uint8Array | undefined {
  const bytes = attempt(() => bytesOf(value, '', 8 * length));
  return bytes?.length === length ? bytes : undefined;
}

/** Reads `length` bytes that the caller supplied, and throws on anything else. */
export function readExactBytes(value: unknown, label: string, length: number): Uint8Array {
  const bytes = bytesOf(value, label);
  if (bytes.length === length) return bytes;
  throw rangeError(`${label} must be ${length} bytes, not ${bytes.length}`);
}

/** Compares in constant time. Anything but bytes of the right length is a mismatch. */
export function constantTimeEquals(received: unknown, expected: Uint8Array): boolean {
  const bytes = tryReadBytes(received, expected.length);
  return bytes !== undefined && timingSafeEqual(bytes, expected);
}
