// The two sides of one classic login.
import { BigNumber } from '../big-number';
import { copyBytes, type NewBuffer, wipeAfter } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { SALT_BYTES } from './account';
import {
  clientProof,
  group,
  passwordDigest,
  passwordKey,
  scrambler,
  serverProof,
  sessionKeyFrom,
  toWire,
} from './classic-formulas';
import {
  challengeError,
  challengeField,
  exactBytes,
  matches,
  onlyOnce,
  peerBytes,
} from './exchange';
import { type PendingLogin, writeSaved } from './saved-login';

/** The server's side of one login. */
export interface ClassicServer {
  /** B, 32 bytes. */
  readonly publicKey: NewBuffer;
  /** The account's salt, 32 bytes. */
  readonly salt: NewBuffer;
  /**
   * Checks the client's A and M1.
   * @returns K (40 bytes) and M2 (20 bytes), or null if the client sent anything wrong.
   * @throws Error on a second call, or after `save`.
   */
  verify(
    publicKey: BytesLike,
    proof: BytesLike,
  ): { sessionKey: NewBuffer; serverProof: NewBuffer } | null;
  /**
   * This login as a string for `resumeLogin`. It holds secrets: only the server may read the store.
   * @throws Error after `verify` or `save`, since it counts as this object's one attempt.
   */
  save(): string;
}

/** The client's side of one login. */
export interface ClassicClient {
  /** A, 32 bytes. */
  readonly publicKey: NewBuffer;
  /** M1, 20 bytes. */
  readonly proof: NewBuffer;
  /** Checks the server's M2, and gives the session key K, or null. */
  verify(serverProof: BytesLike): NewBuffer | null;
}

const keyFrom = (S: BigNumber): NewBuffer => wipeAfter(toWire(S), sessionKeyFrom);

export function serverOf(login: PendingLogin): ClassicServer {
  const { name, salt, v, b } = login;
  const B = toWire(login.B);
  const attempt = onlyOnce();
  return {
    publicKey: copyBytes(B),
    salt: copyBytes(salt),
    verify(publicKey, proof) {
      attempt('verify');
      const A = peerBytes(publicKey, group.width);
      const clientKey = A && BigNumber.fromBytesLE(A);
      if (!clientKey || !group.accepts(clientKey)) return null;
      const K = keyFrom(group.solve(group.serverSecret(clientKey, v, scrambler(A, B), b)));
      const M1 = clientProof(name, salt, A, B, K);
      if (matches(proof, M1)) return { sessionKey: K, serverProof: serverProof(A, M1, K) };
      K.fill(0);
      return null;
    },
    save() {
      attempt('save');
      return writeSaved('classic', login);
    },
  };
}

export function clientOf(
  name: string,
  password: string,
  challenge: unknown,
  a: BigNumber,
): ClassicClient {
  const salt = challengeField(challenge, 'salt', (value, label) =>
    exactBytes(value, label, SALT_BYTES),
  );
  const B = challengeField(challenge, 'publicKey', (value, label) =>
    exactBytes(value, label, group.width),
  );
  const serverKey = BigNumber.fromBytesLE(B);
  if (!group.accepts(serverKey))
    throw challengeError('answerChallenge: challenge.publicKey must not be 0 mod N');
  const A = toWire(group.solve(group.powerOfG(a)));
  const x = wipeAfter(passwordDigest(name, password), (digest) => passwordKey(digest, salt));
  const S = group.solve(group.clientSecret(serverKey, x, scrambler(A, B), a));
  // K is not kept: `verify` makes it again, so that the caller has the only copy and can wipe it.
  return wipeAfter(keyFrom(S), (K) => {
    const M1 = clientProof(name, salt, A, B, K);
    const M2 = serverProof(A, M1, K);
    return { publicKey: A, proof: M1, verify: (proof) => (matches(proof, M2) ? keyFrom(S) : null) };
  });
}
