// The server's and the client's side of one classic login.
import { BigNumber } from '../big-number';
import { copyBytes, type NewBuffer, wipeAfter } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { rangeError } from '../core/errors';
import { constantTimeEquals, readExactBytes, tryReadBytes } from '../protocol/fields';
import { SALT_BYTES } from './account';
import { checkChallengeGroup } from './challenge-group';
import {
  clientProof,
  group,
  passwordKey,
  scrambler,
  serverProof,
  sessionKeyFrom,
  toWire,
} from './classic-formulas';
import { type ChallengeReader, singleAttemptGuard } from './exchange';
import { type PendingLogin, serializeLogin } from './saved-login';

/** The server's side of one classic login, from `startLogin` or `resumeLogin`. It allows one attempt. */
export interface ClassicServer {
  /** The server's public key, B, 32 bytes. Send it in the challenge packet. */
  readonly publicKey: NewBuffer;
  /** The account's salt, 32 bytes. Send it in the challenge packet. */
  readonly salt: NewBuffer;
  /**
   * Checks the client's proof packet, which proves that the client knows the password.
   * @param publicKey The client's public key, A, 32 bytes.
   * @param proof The client's proof, M1, 20 bytes.
   * @returns The session key and the server's proof, or `null` if the password is wrong or the
   *   client's values are malformed.
   * @throws Error with the code `ERR_SRP6_ALREADY_VERIFIED` after an earlier `verify` or `save`.
   */
  verify(
    publicKey: BytesLike,
    proof: BytesLike,
  ): {
    /** The session key K, 40 bytes. Store it for the world server and for reconnects. */
    sessionKey: NewBuffer;
    /** The server's proof, M2, 20 bytes. Send it to the client. */
    serverProof: NewBuffer;
  } | null;
  /**
   * Turns this login into a string, so that another request or process can finish it with
   * `resumeLogin`. The string holds the private key and the verifier. Keep it where only the
   * server can read or write it, and never send it to the client.
   * @throws Error with the code `ERR_SRP6_ALREADY_VERIFIED` after an earlier `verify` or `save`.
   */
  save(): string;
}

/** The client's side of one classic login, from `answerChallenge`. */
export interface ClassicClient {
  /** The client's public key, A, 32 bytes. Send it in the proof packet. */
  readonly publicKey: NewBuffer;
  /** The client's proof, M1, 20 bytes. Send it in the proof packet. */
  readonly proof: NewBuffer;
  /**
   * Checks the server's answer, which proves that the server has the account's verifier.
   * @param serverProof The server's proof, M2, 20 bytes.
   * @returns The session key K, 40 bytes, or `null` if the proof is wrong or malformed.
   */
  verify(serverProof: BytesLike): NewBuffer | null;
}

/** The fields of the server's challenge that `answerChallenge` needs. A `ClassicServer` has them. */
export interface ClassicChallenge {
  /** The account's salt, 32 bytes. */
  readonly salt: BytesLike;
  /** The server's public key, B, 32 bytes. */
  readonly publicKey: BytesLike;
}

const deriveSessionKey = (S: BigNumber): NewBuffer => wipeAfter(toWire(S), sessionKeyFrom);

export function createServer(login: PendingLogin): ClassicServer {
  const { name, salt, v, b } = login;
  const B = toWire(login.B);
  const useAttempt = singleAttemptGuard();
  return {
    publicKey: copyBytes(B),
    salt: copyBytes(salt),
    verify(publicKey, proof) {
      useAttempt('verify');
      const A = tryReadBytes(publicKey, group.width);
      const clientKey = A && BigNumber.fromBytesLE(A);
      if (!clientKey || !group.isValidPublicKey(clientKey)) return null;
      const u = scrambler(A, B);
      const S = group.evaluate(group.serverSecret(clientKey, v, u, b));
      const K = deriveSessionKey(S);
      const M1 = clientProof(name, salt, A, B, K);
      if (constantTimeEquals(proof, M1))
        return { sessionKey: K, serverProof: serverProof(A, M1, K) };
      K.fill(0);
      return null;
    },
    save() {
      useAttempt('save');
      return serializeLogin('classic', login);
    },
  };
}

function readServerKey(value: unknown, label: string): Uint8Array {
  const B = readExactBytes(value, label, group.width);
  if (group.isValidPublicKey(BigNumber.fromBytesLE(B))) return B;
  throw rangeError(`${label} must not be 0 mod N`);
}

/** `digest` is H(NAME ":" PASSWORD). */
export function createClient(
  name: string,
  digest: Uint8Array,
  readField: ChallengeReader,
  a: BigNumber,
): ClassicClient {
  checkChallengeGroup(readField, group, 'classic');
  const salt = readField('salt', (value, label) => readExactBytes(value, label, SALT_BYTES));
  const B = readField('publicKey', readServerKey);
  const A = toWire(group.evaluate(group.powerOfG(a)));
  const x = passwordKey(digest, salt);
  const u = scrambler(A, B);
  const S = group.evaluate(group.clientSecret(BigNumber.fromBytesLE(B), x, u, a));
  // K is wiped here and `verify` derives it again, so the caller gets the only copy and can wipe it.
  return wipeAfter(deriveSessionKey(S), (K) => {
    const M1 = clientProof(name, salt, A, B, K);
    const M2 = serverProof(A, M1, K);
    return {
      publicKey: A,
      proof: M1,
      verify: (proof) => (constantTimeEquals(proof, M2) ? deriveSessionKey(S) : null),
    };
  });
}
