// The public `classic` object: sign-up, login and reconnect.
import { BigNumber } from '../big-number';
import { fieldsOf, textOf } from '../core/arguments';
import { type NewBuffer, wipeAfter } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { constantTimeEquals, readExactBytes, tryReadBytes } from '../protocol/fields';
import { isValidKeyProof, withSessionKey, withStoredSessionKey } from '../protocol/session-key';
import {
  checkNameOrPassword,
  type Credentials,
  randomSalt,
  saltOption,
  readHexBytes,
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
import {
  type ClassicChallenge,
  type ClassicClient,
  type ClassicServer,
  createClient,
  createServer,
} from './classic-login';
import { challengeReader, type LoginOptions, privateKeyOption } from './exchange';
import { randomPrivateKey } from './group';
import { parseSavedLogin } from './saved-login';

/** The random bytes that each side contributes to a reconnect. */
export interface ReconnectData {
  /** The 16 random bytes that the client sends with its proof. */
  readonly clientData: BytesLike;
  /**
   * The 16 random bytes that the server sent in its reconnect challenge. The server must generate new
   * ones for every attempt, or an eavesdropper can replay an earlier proof.
   */
  readonly serverData: BytesLike;
}

// This is the limit of TrinityCore and AzerothCore. MaNGOS allows 16.
const MAX_NAME_CHARACTERS = 17;
const MAX_PASSWORD_CHARACTERS = 16;
const PRIVATE_KEY_BITS = 256;
const RECONNECT_DATA_BYTES = 16;

function computeVerifier(digest: Uint8Array, salt: Uint8Array): NewBuffer {
  return toWire(group.evaluate(group.powerOfG(passwordKey(digest, salt))));
}

function createCredentials(digest: Uint8Array, fixedSalt?: NewBuffer): Credentials<NewBuffer> {
  for (;;) {
    const salt = fixedSalt ?? randomSalt();
    const verifier = computeVerifier(digest, salt);
    // Try another salt if v ends in a zero byte. MaNGOS would store such a v with fewer than 64 hex
    // digits, and MaNGOS Zero would then discard it.
    if (fixedSalt || verifier.at(-1) !== 0) return { salt, verifier };
  }
}

function startClient(
  method: string,
  name: string,
  digest: Uint8Array,
  challenge: unknown,
  options: unknown,
): ClassicClient {
  const a = privateKeyOption(options, method) ?? randomPrivateKey(PRIVATE_KEY_BITS);
  return createClient(name, digest, challengeReader(challenge, method), a);
}

/**
 * The SRP6 login of World of Warcraft 1.12 to 3.3.5. Every method is synchronous. All bytes are in
 * the order in which the packets carry them, so nothing needs to be reversed or padded.
 */
export const classic = Object.freeze({
  /** A copy of the 256-bit prime modulus. The challenge packet carries its `toBytesLE(32)`. */
  get N(): BigNumber {
    return new BigNumber(group.N);
  },

  /** A copy of the generator, 7. The challenge packet carries its `toBytesLE(1)`. */
  get g(): BigNumber {
    return new BigNumber(group.g);
  },

  /**
   * Makes the salt and verifier to store for a new account or a new password.
   * @param name The account name, of 1 to 17 characters. The case of a-z is ignored.
   * @param password 1 to 16 characters. The case of a-z is ignored.
   * @param options A `salt` to use instead of a random one, such as one that is already stored.
   * @throws RangeError with the code `ERR_SRP6_INVALID_ACCOUNT` if the name or password is empty or
   *   too long.
   * @example
   * const { salt, verifier } = classic.register('player', 'secret');
   * [salt.length, verifier.length]; // [ 32, 32 ]
   */
  register(name: string, password: string, options: RegisterOptions = {}): Credentials<NewBuffer> {
    checkNameOrPassword(name, 'register: name', MAX_NAME_CHARACTERS);
    checkNameOrPassword(password, 'register: password', MAX_PASSWORD_CHARACTERS);
    return wipeAfter(passwordDigest(name, password), (digest) =>
      createCredentials(digest, saltOption(options, 'register')),
    );
  },

  /**
   * Computes the `sha_pass_hash` column of older servers: the SHA-1 of `NAME:PASSWORD`, as 40
   * upper-case hex digits. Keep it secret, because it is enough to log in.
   * @param name The account name. The case of a-z is ignored.
   * @param password The password. The case of a-z is ignored.
   * @example classic.passwordHash('player', 'player') // '3CE8A96D17C5AE88A30681024E86279F1A38C041'
   */
  passwordHash(name: string, password: string): string {
    textOf(name, 'passwordHash: name');
    textOf(password, 'passwordHash: password');
    return wipeAfter(passwordDigest(name, password), (digest) =>
      digest.toString('hex').toUpperCase(),
    );
  },

  /**
   * Makes the salt and verifier for an account of which you have only the `sha_pass_hash` column.
   * @param hash The column's 40 hex digits, in upper or lower case.
   * @param options A `salt` to use instead of a random one, such as one that is already stored.
   * @throws SyntaxError or RangeError unless `hash` is 40 hex digits.
   * @example
   * const credentials = classic.registerFromHash('3CE8A96D17C5AE88A30681024E86279F1A38C041');
   * classic.checkPassword('player', 'player', credentials); // true
   */
  registerFromHash(hash: string, options: RegisterOptions = {}): Credentials<NewBuffer> {
    return wipeAfter(readHexBytes(hash, 'registerFromHash: hash', DIGEST_BYTES), (digest) =>
      createCredentials(digest, saltOption(options, 'registerFromHash')),
    );
  },

  /**
   * Checks a password that the server has as plain text, such as one from a website's login form.
   * @param name The account name.
   * @param password The password to check.
   * @param credentials The account's stored salt and verifier. For MaNGOS, use `fromMangosRow`.
   * @throws TypeError or RangeError if the salt or verifier is malformed.
   * @example classic.checkPassword('player', 'guess', classic.register('player', 'secret')) // false
   */
  checkPassword(name: string, password: string, credentials: Credentials<BytesLike>): boolean {
    textOf(name, 'checkPassword: name');
    textOf(password, 'checkPassword: password');
    const { salt, v } = readCredentials(credentials, group, 'checkPassword');
    return wipeAfter(passwordDigest(name, password), (digest) =>
      constantTimeEquals(computeVerifier(digest, salt), toWire(v)),
    );
  },

  /**
   * Starts the server's side of a login. Send the result's `publicKey` and `salt` to the client, and
   * pass the client's answer to the result's `verify`.
   * @param name The account name that the client sent.
   * @param credentials The account's stored salt and verifier. For MaNGOS, use `fromMangosRow`.
   * @param options For tests, a fixed `privateKey`.
   * @throws TypeError or RangeError if the salt or verifier is malformed.
   * @example
   * const server = classic.startLogin('player', classic.register('player', 'secret'));
   * const client = classic.answerChallenge('player', 'secret', server);
   * server.verify(client.publicKey, client.proof)?.sessionKey.length; // 40
   */
  startLogin(
    name: string,
    credentials: Credentials<BytesLike>,
    options: LoginOptions = {},
  ): ClassicServer {
    textOf(name, 'startLogin: name');
    const { salt, v } = readCredentials(credentials, group, 'startLogin');
    const b = privateKeyOption(options, 'startLogin') ?? randomPrivateKey(PRIVATE_KEY_BITS);
    return createServer({ name, salt, v, b, B: group.evaluate(group.serverPublicKey(v, b)) });
  },

  /**
   * Restores the server's side of a saved login, in any process. Delete the string from your store
   * as you read it, because each resume allows one more guess at the password.
   * @param saved The string that `save` returned.
   * @throws RangeError with the code `ERR_SRP6_INVALID_SAVED_LOGIN` if the string is damaged or
   *   belongs to another variant.
   * @example
   * const server = classic.startLogin('player', classic.register('player', 'secret'));
   * classic.resumeLogin(server.save()).publicKey.equals(server.publicKey); // true
   */
  resumeLogin(saved: string): ClassicServer {
    return createServer(parseSavedLogin(saved, 'classic', group));
  },

  /**
   * Does the client's side of a login. Send the result's `publicKey` and `proof` to the server, and
   * pass the server's proof to the result's `verify`.
   * @param name The account name.
   * @param password The password that the player typed.
   * @param challenge The salt and public key that the server sent. If it also has `N` and `g`, or
   *   `modulus` and `generator`, they are only compared with this variant's. They may be numbers,
   *   bytes in either order, or hex, decimal or base64 text. One that cannot be read is ignored.
   * @param options For tests, a fixed `privateKey`.
   * @throws RangeError with the code `ERR_SRP6_INVALID_CHALLENGE` if the challenge is malformed, its
   *   public key is 0 mod N, or its `N` or `g` is that of another group.
   * @example
   * const server = classic.startLogin('player', classic.register('player', 'secret'));
   * const client = classic.answerChallenge('player', 'secret', server);
   * const result = server.verify(client.publicKey, client.proof);
   * if (result === null) throw new Error('Wrong password');
   * client.verify(result.serverProof)?.equals(result.sessionKey); // true
   */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it allows more fields. It must be the same in every variant, or a union of variants cannot be called
  answerChallenge<Extra = unknown>(
    name: string,
    password: string,
    // The first type lets TypeScript infer the result of a generic call that is passed here.
    challenge: ClassicChallenge | (ClassicChallenge & Extra),
    options: LoginOptions = {},
  ): ClassicClient {
    textOf(name, 'answerChallenge: name');
    textOf(password, 'answerChallenge: password');
    return wipeAfter(passwordDigest(name, password), (digest) =>
      startClient('answerChallenge', name, digest, challenge, options),
    );
  },

  /**
   * Does the client's side of a login, like `answerChallenge`, for a client that keeps the result
   * of `passwordHash` instead of the password.
   * @param name The account name that the hash was made with.
   * @param hash The 40 hex digits of `passwordHash`, in upper or lower case.
   * @param challenge The same as for `answerChallenge`.
   * @param options For tests, a fixed `privateKey`.
   * @throws SyntaxError or RangeError unless `hash` is 40 hex digits. For a bad challenge, the same
   *   as `answerChallenge`.
   * @example
   * const hash = classic.passwordHash('player', 'secret');
   * const server = classic.startLogin('player', classic.register('player', 'secret'));
   * const client = classic.answerChallengeFromHash('player', hash, server);
   * server.verify(client.publicKey, client.proof) !== null; // true
   */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- as in answerChallenge
  answerChallengeFromHash<Extra = unknown>(
    name: string,
    hash: string,
    challenge: ClassicChallenge | (ClassicChallenge & Extra),
    options: LoginOptions = {},
  ): ClassicClient {
    textOf(name, 'answerChallengeFromHash: name');
    return wipeAfter(readHexBytes(hash, 'answerChallengeFromHash: hash', DIGEST_BYTES), (digest) =>
      startClient('answerChallengeFromHash', name, digest, challenge, options),
    );
  },

  /**
   * Computes a reconnecting client's proof that it still has the session key.
   * @param name The account name.
   * @param sessionKey The 40-byte key from the client's last login.
   * @param data The random bytes of both sides.
   * @returns The 20 bytes to send to the server, together with `clientData`.
   * @throws TypeError or RangeError if the key or the random bytes have the wrong type or length.
   */
  reconnectProof(name: string, sessionKey: BytesLike, data: ReconnectData): NewBuffer {
    const { clientData, serverData } = fieldsOf(data, 'reconnectProof: data');
    textOf(name, 'reconnectProof: name');
    const client = readExactBytes(
      clientData,
      'reconnectProof: data.clientData',
      RECONNECT_DATA_BYTES,
    );
    const server = readExactBytes(
      serverData,
      'reconnectProof: data.serverData',
      RECONNECT_DATA_BYTES,
    );
    return withSessionKey(sessionKey, 'reconnectProof: sessionKey', (K) =>
      reconnectProof(name, client, server, K),
    );
  },

  /**
   * Checks a reconnecting client's proof that it still has the session key.
   * @param name The account name that the client sent.
   * @param sessionKey The 40-byte key that the server stored at the account's last login, or `null`
   *   if it has never logged in.
   * @param answer The `serverData` that the server generated for this attempt, and the client's
   *   `clientData` and `proof`.
   * @returns `false` if the client's values are wrong or malformed. It is always `false` for `null`,
   *   and for an all-zero key, whose proof anyone could compute.
   * @throws TypeError or RangeError if `sessionKey` or `serverData` has the wrong type or length.
   * @example
   * const { randomBytes } = require('node:crypto');
   * const sessionKey = randomBytes(40);
   * const data = { serverData: randomBytes(16), clientData: randomBytes(16) };
   * const proof = classic.reconnectProof('player', sessionKey, data);
   * classic.verifyReconnect('player', sessionKey, { ...data, proof }); // true
   */
  verifyReconnect(
    name: string,
    sessionKey: BytesLike | null,
    answer: ReconnectData & {
      /** The client's proof, 20 bytes. */
      readonly proof: BytesLike;
    },
  ): boolean {
    textOf(name, 'verifyReconnect: name');
    return withStoredSessionKey(sessionKey, 'verifyReconnect: sessionKey', (K) => {
      const { clientData, serverData, proof } = fieldsOf(answer, 'verifyReconnect: answer');
      const sent = readExactBytes(
        serverData,
        'verifyReconnect: answer.serverData',
        RECONNECT_DATA_BYTES,
      );
      const received = tryReadBytes(clientData, RECONNECT_DATA_BYTES);
      return (
        received !== undefined && isValidKeyProof(K, proof, reconnectProof(name, received, sent, K))
      );
    });
  },
});
