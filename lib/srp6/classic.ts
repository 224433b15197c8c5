// Classic SRP6: what a program calls, from sign-up to reconnecting.
import { BigNumber } from '../big-number';
import { fieldsOf, textOf } from '../core/arguments';
import { type NewBuffer, wipeAfter } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import {
  checkSendable,
  type Credentials,
  drawSalt,
  givenSalt,
  hexBytes,
  readCredentials,
  type RegisterOptions,
} from './account';
import {
  DIGEST_BYTES,
  group,
  passwordDigest,
  passwordKey,
  reconnectProof,
  toWire,
} from './classic-formulas';
import { type ClassicClient, type ClassicServer, clientOf, serverOf } from './classic-login';
import {
  exactBytes,
  type LoginOptions,
  matches,
  peerBytes,
  privateKeyFrom,
  provesKey,
  withSessionKey,
} from './exchange';
import { readSaved } from './saved-login';

/** The 16 random bytes that each side adds to a reconnect. */
interface ReconnectData {
  readonly clientData: BytesLike;
  readonly serverData: BytesLike;
}

// TrinityCore's and AzerothCore's. MaNGOS stops at 16.
const MAX_NAME_CHARACTERS = 17;
const MAX_PASSWORD_CHARACTERS = 16;
const PRIVATE_KEY_BITS = 256;
const RECONNECT_DATA_BYTES = 16;

function verifierOf(digest: Uint8Array, salt: Uint8Array): NewBuffer {
  return toWire(group.solve(group.powerOfG(passwordKey(digest, salt))));
}

function credentialsOf(digest: Uint8Array, fixedSalt?: NewBuffer): Credentials<NewBuffer> {
  for (;;) {
    const salt = fixedSalt ?? drawSalt();
    const verifier = verifierOf(digest, salt);
    // With a zero last byte, v has under 64 digits as MaNGOS text, and MaNGOS Zero discards it.
    if (fixedSalt || verifier.at(-1) !== 0) return { salt, verifier };
  }
}

/** SRP6 as game versions 1.12 to 3.3.5 speak it. All bytes are in wire order. */
export const classic = Object.freeze({
  /** A copy of the modulus. */
  get N(): BigNumber {
    return new BigNumber(group.N);
  },

  /** A copy of the generator, 7. */
  get g(): BigNumber {
    return new BigNumber(group.g);
  },

  /**
   * Makes the salt and verifier to store for an account.
   * @throws RangeError for an empty name or password, or one of over 17 or 16 characters.
   */
  register(name: string, password: string, options: RegisterOptions = {}): Credentials<NewBuffer> {
    checkSendable(name, 'register: name', MAX_NAME_CHARACTERS);
    checkSendable(password, 'register: password', MAX_PASSWORD_CHARACTERS);
    return wipeAfter(passwordDigest(name, password), (digest) =>
      credentialsOf(digest, givenSalt(options, 'register')),
    );
  },

  /** The old `sha_pass_hash` column: 40 upper-case hex digits. It is as good as the password. */
  passwordHash(name: string, password: string): string {
    textOf(name, 'passwordHash: name');
    textOf(password, 'passwordHash: password');
    return wipeAfter(passwordDigest(name, password), (digest) =>
      digest.toString('hex').toUpperCase(),
    );
  },

  /**
   * What `register` would make from the password, for an account that has only `sha_pass_hash`.
   * @throws SyntaxError or RangeError unless `hash` is 40 hex digits.
   */
  registerFromHash(hash: string, options: RegisterOptions = {}): Credentials<NewBuffer> {
    return wipeAfter(hexBytes(hash, 'registerFromHash: hash', DIGEST_BYTES), (digest) =>
      credentialsOf(digest, givenSalt(options, 'registerFromHash')),
    );
  },

  /**
   * Whether a password is the account's, as a website would ask.
   * @throws TypeError or RangeError if the credentials cannot be right.
   */
  checkPassword(name: string, password: string, credentials: Credentials<BytesLike>): boolean {
    textOf(name, 'checkPassword: name');
    textOf(password, 'checkPassword: password');
    const { salt, v } = readCredentials(credentials, group, 'checkPassword');
    return wipeAfter(passwordDigest(name, password), (digest) =>
      matches(verifierOf(digest, salt), toWire(v)),
    );
  },

  /**
   * Starts the server's side of a login. Send the client `publicKey` and `salt`.
   * @throws TypeError or RangeError if the credentials cannot be right.
   */
  startLogin(
    name: string,
    credentials: Credentials<BytesLike>,
    options: LoginOptions = {},
  ): ClassicServer {
    textOf(name, 'startLogin: name');
    const { salt, v } = readCredentials(credentials, group, 'startLogin');
    const b = privateKeyFrom(options, 'startLogin') ?? BigNumber.random(PRIVATE_KEY_BITS);
    return serverOf({ name, salt, v, b, B: group.solve(group.serverKey(v, b)) });
  },

  /**
   * Goes on with a login that `save` gave, in any process. Take the string out of the store as you
   * read it: each resume allows one more guess at the password.
   * @throws RangeError if the string was cut or changed, or is of another variant.
   */
  resumeLogin(saved: string): ClassicServer {
    return serverOf(readSaved(saved, 'classic', group));
  },

  /**
   * The client's side of a login. Send the server `publicKey` and `proof`.
   * @throws RangeError if the challenge is malformed, or its key is 0 mod N.
   */
  answerChallenge(
    name: string,
    password: string,
    challenge: { readonly salt: BytesLike; readonly publicKey: BytesLike },
    options: LoginOptions = {},
  ): ClassicClient {
    textOf(name, 'answerChallenge: name');
    textOf(password, 'answerChallenge: password');
    const a = privateKeyFrom(options, 'answerChallenge') ?? BigNumber.random(PRIVATE_KEY_BITS);
    return clientOf(name, password, challenge, a);
  },

  /**
   * A returning client's proof that it still has the session key, 20 bytes.
   * @throws TypeError or RangeError unless the key is 40 bytes and both data 16.
   */
  reconnectProof(name: string, sessionKey: BytesLike, data: ReconnectData): NewBuffer {
    const { clientData, serverData } = fieldsOf(data, 'reconnectProof: data');
    textOf(name, 'reconnectProof: name');
    const client = exactBytes(clientData, 'reconnectProof: data.clientData', RECONNECT_DATA_BYTES);
    const server = exactBytes(serverData, 'reconnectProof: data.serverData', RECONNECT_DATA_BYTES);
    return withSessionKey(sessionKey, 'reconnectProof: sessionKey', (K) =>
      reconnectProof(name, client, server, K),
    );
  },

  /**
   * Whether a returning client still has the session key. `serverData` is the 16 random bytes that
   * the server sent for this attempt; `clientData` and `proof` are the client's answer. A key of
   * all zeros, as in an unset column, always gives false.
   * @throws TypeError or RangeError if `sessionKey` or `serverData` cannot be right.
   */
  verifyReconnect(
    name: string,
    sessionKey: BytesLike,
    answer: ReconnectData & { readonly proof: BytesLike },
  ): boolean {
    textOf(name, 'verifyReconnect: name');
    return withSessionKey(sessionKey, 'verifyReconnect: sessionKey', (K) => {
      const { clientData, serverData, proof } = fieldsOf(answer, 'verifyReconnect: answer');
      const sent = exactBytes(
        serverData,
        'verifyReconnect: answer.serverData',
        RECONNECT_DATA_BYTES,
      );
      const received = peerBytes(clientData, RECONNECT_DATA_BYTES);
      return received !== undefined && provesKey(K, proof, reconnectProof(name, received, sent, K));
    });
  },
});
