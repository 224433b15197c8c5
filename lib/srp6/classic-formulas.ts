// The hashes of classic SRP6, where H is SHA-1. group.ts explains the letters.
//
// x, K, M1 and M2 are those of RFC 2945, and u is that of RFC 5054. The game differs in these ways:
// - Numbers are written little-endian, and digests are read that way. The RFCs use big-endian.
// - A and B always take 32 bytes. RFC 2945 drops a number's high zero bytes.
// - K skips the low-order zero bytes of S. RFC 2945 skips the high-order ones.
// - N has only 256 bits, and g is 7.
// - k is the constant 3. RFC 5054 hashes N and g for it, and RFC 2945 has no k.
// - The name and the password are upper-cased.
// - The reconnect proof is the game's own.
import { BigNumber } from '../big-number';
import { type NewBuffer, wipeAfter } from '../core/buffers';
import { sha1 } from '../protocol/hash';
import { upperCase } from '../protocol/letter-case';
import { SESSION_KEY_BYTES } from '../protocol/session-key';
import { Group } from './group';
import { digestHidingLength, leadingZeroBytes } from './hidden-length';

export const group = new Group(
  new BigNumber('894B645E89E1535BBDAD5B8B290650530801B18EBFBF5E8FAB3C82872A3E9BB7'),
  new BigNumber(7),
  new BigNumber(3),
);

export const DIGEST_BYTES = 20;

/** A number as the protocol sends and hashes it: 32 bytes, little-endian. */
export function toWire(number: BigNumber): NewBuffer {
  return number.toBytesLE(group.width);
}

/** H(N) xor H(g) */
const GROUP_HASH = BigNumber.fromBytesLE(sha1(toWire(group.N)))
  .xor(BigNumber.fromBytesLE(sha1(group.g.toBytesLE(1))))
  .toBytesLE(DIGEST_BYTES);

/** H(NAME ":" PASSWORD) */
export function passwordDigest(name: string, password: string): NewBuffer {
  return wipeAfter(upperCase(`${name}:${password}`), sha1);
}

/** x = H(salt, H(NAME ":" PASSWORD)) */
export function passwordKey(digest: Uint8Array, salt: Uint8Array): BigNumber {
  return wipeAfter(sha1(salt, digest), (x) => BigNumber.fromBytesLE(x));
}

/** u = H(A, B) */
export function scrambler(A: Uint8Array, B: Uint8Array): BigNumber {
  return BigNumber.fromBytesLE(sha1(A, B));
}

/** The digests of the even and the odd bytes of S from `start` on, interleaved. */
export function interleavedDigests(S: Buffer, start: number): NewBuffer {
  const K = Buffer.alloc(SESSION_KEY_BYTES);
  const half = Buffer.alloc((S.length - start) / 2);
  for (const parity of [0, 1]) {
    for (let i = 0; i < half.length; i++) half[i] = S[start + 2 * i + parity] ?? 0;
    const digest = sha1(half);
    for (let i = 0; i < digest.length; i++) K[2 * i + parity] = digest[i] ?? 0;
    digest.fill(0);
  }
  half.fill(0);
  return K;
}

/** K = SHA_Interleave(S) of RFC 2945 */
export function sessionKeyFrom(S: Buffer): NewBuffer {
  // Drop the zero bytes at the start, and one more byte if their count is odd. More than one pair
  // of bytes is dropped once in 2^24 logins.
  const droppedPairs = (leadingZeroBytes(S) + 1) >>> 1;
  return digestHidingLength(droppedPairs, [0, 1], (pairs) => interleavedDigests(S, 2 * pairs));
}

/** M1 = H(H(N) xor H(g), H(NAME), salt, A, B, K) */
export function clientProof(
  name: string,
  salt: Uint8Array,
  A: Uint8Array,
  B: Uint8Array,
  K: Uint8Array,
): NewBuffer {
  return sha1(GROUP_HASH, sha1(upperCase(name)), salt, A, B, K);
}

/** M2 = H(A, M1, K) */
export function serverProof(A: Uint8Array, M1: Uint8Array, K: Uint8Array): NewBuffer {
  return sha1(A, M1, K);
}

/** H(NAME, clientData, serverData, K) */
export function reconnectProof(
  name: string,
  clientData: Uint8Array,
  serverData: Uint8Array,
  K: Uint8Array,
): NewBuffer {
  return sha1(upperCase(name), clientData, serverData, K);
}
