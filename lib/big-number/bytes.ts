// Converts numbers to and from bytes, with OpenSSL's own functions.
import { addon } from '../core/addon';
import { byteCount } from '../core/arguments';
import { type NewBuffer, newBufferFilledBy } from '../core/buffers';
import { bytesWithinLimit } from '../core/byte-input';
import { bitLength, byteLength } from '../core/magnitude';
import { rangeError } from '../core/errors';
import { bitsWithinLimit } from '../core/limits';

const { readBE, readLE, writeBE, writeLE } = addon;

function sizeTooSmall(label: string, size: number, needed: number): RangeError {
  const message = `${label} is ${size}, but the value needs ${needed} bytes`;
  return rangeError(message, 'ERR_BN_DOES_NOT_FIT');
}

function read(bytes: Uint8Array, littleEndian: boolean): bigint {
  return littleEndian ? readLE(bytes) : readBE(bytes);
}

export function readUnsigned(bytes: unknown, littleEndian: boolean, label: string): bigint {
  return read(bytesWithinLimit(bytes, label), littleEndian);
}

/** Reads two's complement. */
export function readSigned(bytes: unknown, littleEndian: boolean, label: string): bigint {
  const checked = bytesWithinLimit(bytes, label);
  return BigInt.asIntN(checked.length * 8, read(checked, littleEndian));
}

/**
 * Writes the absolute value to the first `size` bytes of `target`, or throws and writes nothing.
 */
export function writeMagnitude(
  value: bigint,
  target: Uint8Array,
  size: number,
  littleEndian: boolean,
  label: string,
): void {
  if (size > target.length) {
    throw rangeError(`${label} is ${size}, but the buffer has ${target.length} bytes`);
  }
  const bytes = size === target.length ? target : target.subarray(0, size);
  const fits = littleEndian ? writeLE(value, bytes) : writeBE(value, bytes);
  if (!fits) throw sizeTooSmall(label, size, byteLength(value));
}

/** Writes the absolute value to a new buffer of exactly `size` bytes. */
export function magnitudeBytes(
  value: bigint,
  size: number,
  littleEndian: boolean,
  label: string,
): NewBuffer {
  return newBufferFilledBy(size, (bytes) => {
    writeMagnitude(value, bytes, size, littleEndian, label);
  });
}

/** Writes `size` bytes, or as few as possible if `size` is undefined. Refuses a negative value. */
export function unsignedBytes(
  value: bigint,
  size: unknown,
  littleEndian: boolean,
  method: string,
): NewBuffer {
  if (value < 0n) {
    throw rangeError(
      `${method}: the value is negative, and this format has no sign`,
      'ERR_BN_DOES_NOT_FIT',
    );
  }
  const label = `${method}: size`;
  const length = size === undefined ? byteLength(value) : byteCount(size, label);
  return magnitudeBytes(value, length, littleEndian, label);
}

/** Writes two's complement in `size` bytes, or in as few as possible if `size` is undefined. */
export function signedBytes(
  value: bigint,
  size: unknown,
  littleEndian: boolean,
  method: string,
): NewBuffer {
  const label = `${method}: size`;
  // A negative number needs as many bits as its complement: -128 fits wherever 127 does.
  const bitsWithSign = bitLength(value < 0n ? ~value : value) + 1;
  const needed = (bitsWithSign + 7) >>> 3;
  const length = size === undefined ? needed : byteCount(size, label);
  if (length < needed) throw sizeTooSmall(label, length, needed);
  // The sign bit can take the largest values over the limit. Those bytes could not be read back.
  const bits = bitsWithinLimit(length * 8, label);
  return magnitudeBytes(BigInt.asUintN(bits, value), length, littleEndian, label);
}
