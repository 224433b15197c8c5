// The proof with which a client shows the world server that it has the session key.
import { fieldsOf, operandBetween, textOf } from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { sha1 } from '../protocol/hash';
import { upperCase } from '../protocol/letter-case';
import { isValidKeyProof, withSessionKey } from '../protocol/session-key';

/** The random numbers that the client and the world server exchange when the client connects. */
export interface WorldSeeds {
  /** The unsigned 32-bit number in the client's session packet, read little-endian. */
  readonly clientSeed: number;
  /** The unsigned 32-bit number in the server's challenge packet. Use a new one for each connection. */
  readonly serverSeed: number;
}

/** SHA-1(NAME, four zero bytes, client seed, server seed, K) */
function computeProof(method: string, name: unknown, K: Uint8Array, seeds: unknown): NewBuffer {
  const fields = fieldsOf(seeds, `${method}: seeds`);
  const seed = (key: keyof WorldSeeds): number =>
    Number(operandBetween(fields[key], `${method}: ${key}`, 0n, 0xffff_ffffn));
  const zerosAndSeeds = Buffer.alloc(12);
  zerosAndSeeds.writeUInt32LE(seed('clientSeed'), 4);
  zerosAndSeeds.writeUInt32LE(seed('serverSeed'), 8);
  return sha1(upperCase(textOf(name, `${method}: name`)), zerosAndSeeds, K);
}

/**
 * Computes a client's proof to the world server that it has the session key.
 * @param name The account name. The case of a-z is ignored.
 * @param sessionKey The 40-byte key from the classic login.
 * @param seeds The random numbers of both sides.
 * @returns The 20 bytes for the client's session packet.
 * @throws TypeError or RangeError unless the key is 40 bytes and each seed is an unsigned 32-bit integer.
 */
export function worldProof(name: string, sessionKey: BytesLike, seeds: WorldSeeds): NewBuffer {
  return withSessionKey(sessionKey, 'worldProof: sessionKey', (K) =>
    computeProof('worldProof', name, K, seeds),
  );
}

/**
 * Checks, in constant time, a client's proof that it has the session key.
 * @param name The account name in the client's session packet.
 * @param sessionKey The 40-byte key that the logon server stored for the account.
 * @param answer The seeds of both sides, and the client's `proof`.
 * @returns `false` if the proof is wrong or malformed. It is always `false` for an all-zero key, as an
 *   unset column gives, because anyone could compute that proof.
 * @throws TypeError or RangeError unless the key is 40 bytes and each seed is an unsigned 32-bit integer.
 * @example
 * const sessionKey = require('node:crypto').randomBytes(40);
 * const seeds = { clientSeed: 0x1234, serverSeed: 0x5678 };
 * const proof = worldProof('player', sessionKey, seeds);
 * verifyWorldProof('player', sessionKey, { ...seeds, proof }); // true
 */
export function verifyWorldProof(
  name: string,
  sessionKey: BytesLike,
  answer: WorldSeeds & {
    /** The 20-byte proof in the client's session packet. */
    readonly proof: BytesLike;
  },
): boolean {
  return withSessionKey(sessionKey, 'verifyWorldProof: sessionKey', (K) => {
    const expected = computeProof('verifyWorldProof', name, K, answer);
    return isValidKeyProof(K, answer.proof, expected);
  });
}
