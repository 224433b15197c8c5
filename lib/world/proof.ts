// The proof, in a client's session packet, that it has the session key.
import { fieldsOf, operandBetween, textOf } from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { upperCase } from '../srp6/account';
import { provesKey, withSessionKey } from '../srp6/exchange';
import { sha1 } from '../srp6/hash';

/** The random uint32 of each side, read little-endian from its packet. */
export interface WorldSeeds {
  readonly clientSeed: number;
  readonly serverSeed: number;
}

/** H(NAME, four zero bytes, client seed, server seed, K) */
function proofOf(method: string, name: unknown, K: Uint8Array, seeds: unknown): NewBuffer {
  const fields = fieldsOf(seeds, `${method}: seeds`);
  const seed = (key: keyof WorldSeeds): number =>
    Number(operandBetween(fields[key], `${method}: ${key}`, 0n, 0xffff_ffffn));
  const middle = Buffer.alloc(12);
  middle.writeUInt32LE(seed('clientSeed'), 4);
  middle.writeUInt32LE(seed('serverSeed'), 8);
  return sha1(upperCase(textOf(name, `${method}: name`)), middle, K);
}

/**
 * The 20 bytes that a client sends.
 * @throws TypeError or RangeError unless the key is 40 bytes and the seeds are uint32s.
 */
export function worldProof(name: string, sessionKey: BytesLike, seeds: WorldSeeds): NewBuffer {
  return withSessionKey(sessionKey, 'worldProof: sessionKey', (K) =>
    proofOf('worldProof', name, K, seeds),
  );
}

/**
 * Whether a client's proof is right, compared in constant time. A malformed one gives false, and so
 * does any for a key of all zeros, as in an unset column.
 * @throws TypeError or RangeError unless the key is 40 bytes and the seeds are uint32s.
 */
export function verifyWorldProof(
  name: string,
  sessionKey: BytesLike,
  answer: WorldSeeds & { readonly proof: BytesLike },
): boolean {
  return withSessionKey(sessionKey, 'verifyWorldProof: sessionKey', (K) => {
    const expected = proofOf('verifyWorldProof', name, K, answer);
    return provesKey(K, answer.proof, expected);
  });
}
