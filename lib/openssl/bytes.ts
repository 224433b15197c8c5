// Converts numbers to and from bytes.
import type { RawName } from '../core/addon-types';
import { byteCount } from '../core/arguments';
import { type NewBuffer, newBufferFilledBy } from '../core/buffers';
import { type BytesLike, bytesWithinLimit } from '../core/byte-input';
import { LIMITS } from '../core/limits';
import { bitLength, byteLength } from '../core/magnitude';
import { bind, call, checksResultSize } from './bind';
import { value } from './operands';

// The MPI format starts with the length in 4 bytes. It may need one more byte to hold the sign bit.
const MPI_LENGTH_BYTES = 4;
const MPI_MAX_EXTRA_BYTES = MPI_LENGTH_BYTES + 1;

function mpiBytes(given: unknown, label: string): Uint8Array {
  return bytesWithinLimit(given, label, LIMITS.valueBits + 8 * MPI_MAX_EXTRA_BYTES);
}

function mpiSize(a: bigint): number {
  if (a === 0n) return MPI_LENGTH_BYTES;
  const bitsWithSign = bitLength(a) + 1;
  return MPI_LENGTH_BYTES + Math.ceil(bitsWithSign / 8);
}

/** Binds a function that writes bytes. `sizeOf` says how large a buffer it needs. */
function bindWriter(
  name: RawName,
  sizeOf: (a: bigint, size: unknown) => number,
): (a: unknown, size?: unknown) => NewBuffer {
  return (given, size) => {
    const a = value(given, `${name}: a`);
    return newBufferFilledBy(sizeOf(a, size), (bytes) => call(name, a, bytes));
  };
}

/** Binds a function that writes as many bytes as its caller asks for. */
function bindPaddedWriter(name: RawName): (a: unknown, size: unknown) => NewBuffer {
  return bindWriter(name, (_, size) => byteCount(size, `${name}: size`));
}

/**
 * Reads unsigned big-endian bytes. Empty input is 0.
 * @example BN_bin2bn([1, 0]) // 256n
 */
export const BN_bin2bn: (bytes: BytesLike) => bigint = bind('BN_bin2bn', {
  bytes: bytesWithinLimit,
});

/**
 * Reads unsigned little-endian bytes. Empty input is 0.
 * @example BN_lebin2bn([0, 1]) // 256n
 */
export const BN_lebin2bn: (bytes: BytesLike) => bigint = bind('BN_lebin2bn', {
  bytes: bytesWithinLimit,
});

/**
 * Reads unsigned bytes in the processor's order. That is little-endian wherever this package runs.
 */
export const BN_native2bn: (bytes: BytesLike) => bigint = bind('BN_native2bn', {
  bytes: bytesWithinLimit,
});

/**
 * Reads OpenSSL's MPI format, which {@link BN_bn2mpi} writes.
 * @throws OpenSSLError if the first 4 bytes are missing, or do not give the length of the rest.
 * @example BN_mpi2bn([0, 0, 0, 2, 0x80, 0x80]) // -128n
 */
export const BN_mpi2bn: (bytes: BytesLike) => bigint = bind(
  'BN_mpi2bn',
  { bytes: mpiBytes },
  checksResultSize,
);

/**
 * Writes |a| in as few big-endian bytes as possible. Zero gives an empty buffer.
 * @example BN_bn2bin(-256n) // <Buffer 01 00>
 */
export const BN_bn2bin: (a: bigint) => NewBuffer = bindWriter('BN_bn2bin', byteLength);

/**
 * Writes |a| in exactly `size` big-endian bytes, padded with zeros.
 * @throws OpenSSLError if |a| needs more than `size` bytes.
 * @example BN_bn2binpad(1n, 3) // <Buffer 00 00 01>
 */
export const BN_bn2binpad: (a: bigint, size: number) => NewBuffer =
  bindPaddedWriter('BN_bn2binpad');

/**
 * Writes |a| in exactly `size` little-endian bytes, padded with zeros.
 * @throws OpenSSLError if |a| needs more than `size` bytes.
 * @example BN_bn2lebinpad(1n, 3) // <Buffer 01 00 00>
 */
export const BN_bn2lebinpad: (a: bigint, size: number) => NewBuffer =
  bindPaddedWriter('BN_bn2lebinpad');

/**
 * Writes |a| in exactly `size` bytes, padded with zeros, in the processor's order. That is
 * little-endian wherever this package runs.
 * @throws OpenSSLError if |a| needs more than `size` bytes.
 */
export const BN_bn2nativepad: (a: bigint, size: number) => NewBuffer =
  bindPaddedWriter('BN_bn2nativepad');

/**
 * Writes `a` in OpenSSL's MPI format: a length in 4 big-endian bytes, and then |a| in that many
 * big-endian bytes, whose top bit is the sign.
 * @example BN_bn2mpi(-128n) // <Buffer 00 00 00 02 80 80>
 */
export const BN_bn2mpi: (a: bigint) => NewBuffer = bindWriter('BN_bn2mpi', mpiSize);
