// Hides how many zero bytes the protocols drop from S before they hash it. A client can compute the
// server's S for any password that it guesses, so that count would let it test guesses offline.
import { copyBytes, type NewBuffer } from '../core/buffers';

/**
 * Returns `digestOf(dropped)`. It computes the digest for each of the `usualCounts`, which must be
 * 0, 1, 2 and so on, and then picks one. So the time is the same for all of them.
 */
export function digestHidingLength(
  dropped: number,
  usualCounts: readonly number[],
  digestOf: (dropped: number) => NewBuffer,
): NewBuffer {
  const digests = usualCounts.map(digestOf);
  const picked = digests[dropped];
  const digest = picked ? copyBytes(picked) : digestOf(dropped);
  for (const each of digests) each.fill(0);
  return digest;
}

/** The number of zero bytes at the start. No branch depends on a byte. */
export function leadingZeroBytes(bytes: Uint8Array): number {
  let count = 0;
  let allZero = 1;
  for (const byte of bytes) {
    // Subtracting 1 sets the top bit only if the byte is 0.
    allZero &= (byte - 1) >>> 31;
    count += allZero;
  }
  return count;
}
