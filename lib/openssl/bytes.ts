// Numbers to and from bytes.
import type { RawName } from '../core/addon-types';
import { byteCount } from '../core/arguments';
import { type NewBuffer, writtenBytes } from '../core/buffers';
import { type BytesLike, numberBytes } from '../core/byte-input';
import { LIMITS } from '../core/limits';
import { bitLength, byteLength } from '../core/magnitude';
import { bind, call, growing } from './bind';
import { value } from './operands';

type Reader = (bytes: BytesLike) => bigint;
type Writer = (a: bigint) => NewBuffer;
type PaddedWriter = (a: bigint, size: number) => NewBuffer;

// Four bytes of length, and one that may hold only the sign.
const MPI_OVERHEAD = 5;

function mpiBytes(given: unknown, label: string): Uint8Array {
  return numberBytes(given, label, LIMITS.valueBits + 8 * MPI_OVERHEAD);
}

function writer(
  name: RawName,
  sizeOf: (a: bigint, size: unknown) => number,
): (a: unknown, size?: unknown) => NewBuffer {
  return (given, size) => {
    const a = value(given, `${name}: a`);
    return writtenBytes(sizeOf(a, size), (bytes) => call(name, a, bytes));
  };
}

function padded(name: RawName): PaddedWriter {
  return writer(name, (_, size) => byteCount(size, `${name}: size`));
}

/** Reads unsigned big-endian bytes. */
export const BN_bin2bn: Reader = bind('BN_bin2bn', { bytes: numberBytes });
/** Reads unsigned little-endian bytes. */
export const BN_lebin2bn: Reader = bind('BN_lebin2bn', { bytes: numberBytes });
/** Reads unsigned bytes in the processor's order: little-endian, wherever this package runs. */
export const BN_native2bn: Reader = bind('BN_native2bn', { bytes: numberBytes });
/** Reads what `BN_bn2mpi` writes. */
export const BN_mpi2bn: Reader = bind('BN_mpi2bn', { bytes: mpiBytes }, growing);
/** The magnitude in the fewest big-endian bytes: none for 0. */
export const BN_bn2bin: Writer = writer('BN_bn2bin', byteLength);
/** The magnitude in exactly `size` big-endian bytes. */
export const BN_bn2binpad: PaddedWriter = padded('BN_bn2binpad');
/** The magnitude in exactly `size` little-endian bytes. */
export const BN_bn2lebinpad: PaddedWriter = padded('BN_bn2lebinpad');
/** The magnitude in exactly `size` bytes, in the processor's order. */
export const BN_bn2nativepad: PaddedWriter = padded('BN_bn2nativepad');
/**
 * A big-endian length in 4 bytes, then the big-endian magnitude with the sign as its top bit.
 * @example BN_bn2mpi(-128n) // <Buffer 00 00 00 02 80 80>
 */
export const BN_bn2mpi: Writer = writer('BN_bn2mpi', (a) =>
  a === 0n ? 4 : (bitLength(a) >>> 3) + MPI_OVERHEAD,
);
