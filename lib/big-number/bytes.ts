// Numbers to and from bytes, through OpenSSL's own conversions.
import { addon } from '../core/addon';
import { byteCount } from '../core/arguments';
import { type NewBuffer, writtenBytes } from '../core/buffers';
import { numberBytes } from '../core/byte-input';
import { bitLength, byteLength } from '../core/magnitude';
import { rangeError } from '../core/errors';
import { limitedBits } from '../core/limits';

const { readBE, readLE, writeBE, writeLE } = addon;

function tooSmall(label: string, size: number, needed: number): RangeError {
  const message = `${label} is ${size}, but the value needs ${needed} bytes`;
  return rangeError(message, 'ERR_BN_DOES_NOT_FIT');
}

export function readUnsigned(bytes: unknown, littleEndian: boolean, label: string): bigint {
  const checked = numberBytes(bytes, label);
  return littleEndian ? readLE(checked) : readBE(checked);
}

export function readSigned(bytes: unknown, littleEndian: boolean, label: string): bigint {
  const checked = numberBytes(bytes, label);
  return BigInt.asIntN(checked.length * 8, readUnsigned(checked, littleEndian, label));
}

/** Writes the magnitude to `target[0..size)`, or throws and writes nothing. */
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
  const window = size === target.length ? target : target.subarray(0, size);
  if (!(littleEndian ? writeLE(value, window) : writeBE(value, window))) {
    throw tooSmall(label, size, byteLength(value));
  }
}

/** The magnitude in exactly `size` bytes. */
export function magnitudeBytes(
  value: bigint,
  size: number,
  littleEndian: boolean,
  label: string,
): NewBuffer {
  return writtenBytes(size, (bytes) => {
    writeMagnitude(value, bytes, size, littleEndian, label);
  });
}

export function unsignedBytes(
  value: bigint,
  size: unknown,
  littleEndian: boolean,
  method: string,
): NewBuffer {
  if (value < 0n) {
    throw rangeError(
      `${method}: the value is negative, and this form has no sign`,
      'ERR_BN_DOES_NOT_FIT',
    );
  }
  const label = `${method}: size`;
  const length = size === undefined ? byteLength(value) : byteCount(size, label);
  return magnitudeBytes(value, length, littleEndian, label);
}

export function signedBytes(
  value: bigint,
  size: unknown,
  littleEndian: boolean,
  method: string,
): NewBuffer {
  const label = `${method}: size`;
  const needed = (bitLength(value < 0n ? ~value : value) >>> 3) + 1;
  const length = size === undefined ? needed : byteCount(size, label);
  if (length < needed) throw tooSmall(label, length, needed);
  const bits = limitedBits(length * 8, label);
  return magnitudeBytes(BigInt.asUintN(bits, value), length, littleEndian, label);
}
