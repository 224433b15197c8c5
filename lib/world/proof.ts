// The proof with which a client shows the world server that it has the session key.
import { fieldsOf, operandBetween, textOf } from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import { type BytesLike, isByteContainer } from '../core/byte-input';
import { typeError } from '../core/errors';
import { readExactBytes, tryReadBytes } from '../protocol/fields';
import { sha1 } from '../protocol/hash';
import { upperCase } from '../protocol/letter-case';
import { isValidKeyProof, withSessionKey, withStoredSessionKey } from '../protocol/session-key';

/** The random numbers that the client and the world server exchange when the client connects. */
export interface WorldSeeds {
  /** The unsigned 32-bit number in the client's session packet, read little-endian. */
  readonly clientSeed: number;
  /** The unsigned 32-bit number in the server's challenge packet. Use a new one for each connection. */
  readonly serverSeed: number;
}

/** The seeds of `WorldSeeds`, each as a number or as its four bytes from the packet. */
export interface WorldSeedsLike {
  /** The seed in the client's session packet. */
  readonly clientSeed: number | BytesLike;
  /** The seed in the server's challenge packet. Use a new one for each connection. */
  readonly serverSeed: number | BytesLike;
}

const SEED_BYTES = 4;
const ZEROS = Buffer.alloc(4);

/** A seed as its bytes in the packet. */
function readSeed(value: unknown, label: string): Uint8Array {
  if (isByteContainer(value)) return readExactBytes(value, label, SEED_BYTES);
  if (typeof value === 'string') throw typeError(label, 'a number or four bytes', value);
  const bytes = Buffer.alloc(SEED_BYTES);
  bytes.writeUInt32LE(Number(operandBetween(value, label, 0n, 0xffff_ffffn)));
  return bytes;
}

/** SHA-1(NAME, four zero bytes, client seed, server seed, K) */
function computeProof(
  name: string,
  client: Uint8Array,
  server: Uint8Array,
  K: Uint8Array,
): NewBuffer {
  return sha1(upperCase(name), ZEROS, client, server, K);
}

/**
 * Computes a client's proof to the world server that it has the session key.
 * @param name The account name. The case of a-z is ignored.
 * @param sessionKey The 40-byte key from the classic login.
 * @param seeds The random numbers of both sides.
 * @returns The 20 bytes for the client's session packet.
 * @throws TypeError or RangeError unless the key is 40 bytes and each seed is an unsigned 32-bit
 *   integer or four bytes.
 */
export function worldProof(name: string, sessionKey: BytesLike, seeds: WorldSeedsLike): NewBuffer {
  return withSessionKey(sessionKey, 'worldProof: sessionKey', (K) => {
    const { clientSeed, serverSeed } = fieldsOf(seeds, 'worldProof: seeds');
    const client = readSeed(clientSeed, 'worldProof: clientSeed');
    const server = readSeed(serverSeed, 'worldProof: serverSeed');
    return computeProof(textOf(name, 'worldProof: name'), client, server, K);
  });
}

/**
 * Checks, in constant time, a client's proof that it has the session key.
 * @param name The account name in the client's session packet.
 * @param sessionKey The 40-byte key that the logon server stored for the account, or `null` if it
 *   has never logged in.
 * @param answer The seeds of both sides, and the client's `proof`.
 * @returns `false` if the proof is wrong, or the client's bytes are malformed. It is always `false`
 *   for `null`, and for an all-zero key, whose proof anyone could compute.
 * @throws TypeError or RangeError unless the key is 40 bytes or `null`, and each seed is an unsigned
 *   32-bit integer or four bytes.
 * @example
 * const sessionKey = require('node:crypto').randomBytes(40);
 * const seeds = { clientSeed: 0x1234, serverSeed: 0x5678 };
 * const proof = worldProof('player', sessionKey, seeds);
 * verifyWorldProof('player', sessionKey, { ...seeds, proof }); // true
 */
export function verifyWorldProof(
  name: string,
  sessionKey: BytesLike | null,
  answer: WorldSeedsLike & {
    /** The 20-byte proof in the client's session packet. */
    readonly proof: BytesLike;
  },
): boolean {
  return withStoredSessionKey(sessionKey, 'verifyWorldProof: sessionKey', (K) => {
    const { clientSeed, serverSeed, proof } = fieldsOf(answer, 'verifyWorldProof: seeds');
    // Bytes of the wrong length come from a packet that the client cut short.
    const client = isByteContainer(clientSeed)
      ? tryReadBytes(clientSeed, SEED_BYTES)
      : readSeed(clientSeed, 'verifyWorldProof: clientSeed');
    const server = readSeed(serverSeed, 'verifyWorldProof: serverSeed');
    textOf(name, 'verifyWorldProof: name');
    return client !== undefined && isValidKeyProof(K, proof, computeProof(name, client, server, K));
  });
}
