// The public `battleNetV1` and `battleNetV2` objects.
import { BigNumber } from '../big-number';
import { textOf } from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { type AbortOptions, readSignal } from '../pool/task';
import { constantTimeEquals } from '../protocol/fields';
import {
  checkNameOrPassword,
  type Credentials,
  credentialsError,
  randomSalt,
  saltOption,
  readCredentials,
  type RegisterOptions,
  readVariableLength,
  VERSION_HINT,
} from './account';
import { usernameOf, v1, v2, type Version } from './battle-net-formulas';
import {
  type BattleNetChallenge,
  type BattleNetClient,
  type BattleNetServer,
  createClient,
  createServer,
} from './battle-net-login';
import { type LoginOptions, privateKeyOption } from './exchange';
import { randomPrivateKey } from './group';
import { parseSavedLogin } from './saved-login';

/**
 * The SRP6 login of Battle.net, as current TrinityCore implements it. `battleNetV1` and `battleNetV2`
 * have this type. Every method is async, does its slow work on the thread pool, and rejects on a bad
 * argument. For an argument or a column of the wrong type, the error is a `TypeError`.
 */
export interface BattleNet {
  /** A copy of the prime modulus. Send its `asHexStr()` to the client as `modulus`. */
  readonly N: BigNumber;
  /** A copy of the generator, 2. Send its `asHexStr()` to the client as `generator`. */
  readonly g: BigNumber;
  /**
   * Makes the salt and verifier to store for a new account or a new password.
   * @param email The account's e-mail address, of 1 to 320 characters. The case of a-z is ignored.
   * @param password 1 to 16 characters for v1, which ignores the case of a-z; 1 to 128 for v2.
   * @param options A `signal` that aborts the call, and a `salt` to use instead of a random one.
   * @throws Rejects with `ERR_SRP6_INVALID_ACCOUNT` if the address or password is empty or too long.
   * @example
   * const { salt, verifier } = await battleNetV2.register('me@example.test', 'Secret');
   * [salt.length, verifier.length]; // [ 32, 256 ]
   */
  register(
    email: string,
    password: string,
    options?: RegisterOptions & AbortOptions,
  ): Promise<Credentials<NewBuffer>>;
  /**
   * Checks a password that the server has as plain text, such as one from a website's login form.
   * @param email The account's e-mail address.
   * @param password The password to check.
   * @param credentials The account's stored salt and verifier.
   * @param options A `signal` that aborts the call.
   * @throws Rejects with `ERR_SRP6_INVALID_CREDENTIALS` if the salt or verifier is malformed.
   * @example
   * const credentials = await battleNetV2.register('me@example.test', 'Secret');
   * await battleNetV2.checkPassword('me@example.test', 'secret', credentials); // false
   */
  checkPassword(
    email: string,
    password: string,
    credentials: Credentials<BytesLike>,
    options?: AbortOptions,
  ): Promise<boolean>;
  /**
   * Starts the server's side of a login. The result has the fields of the challenge to send.
   * @param email The account's e-mail address.
   * @param credentials The account's stored salt and verifier.
   * @param options A `signal` that aborts the call, and for tests a fixed `privateKey`.
   * @throws Rejects with `ERR_SRP6_INVALID_CREDENTIALS` if the salt or verifier is malformed, or
   *   belongs to the other version.
   * @example
   * const credentials = await battleNetV2.register('me@example.test', 'Secret');
   * const server = await battleNetV2.startLogin('me@example.test', credentials);
   * server.iterations; // 15000
   * await server.verify('1234', 'ABCD'); // null
   */
  startLogin(
    email: string,
    credentials: Credentials<BytesLike>,
    options?: LoginOptions & AbortOptions,
  ): Promise<BattleNetServer>;
  /**
   * Restores the server's side of a saved login, in any process. Delete the string from your store
   * as you read it, because each resume allows one more guess at the password.
   * @param saved The string that `save` returned.
   * @throws Rejects with `ERR_SRP6_INVALID_SAVED_LOGIN` if the string is damaged or belongs to
   *   another variant.
   * @example
   * const credentials = await battleNetV2.register('me@example.test', 'Secret');
   * const server = await battleNetV2.startLogin('me@example.test', credentials);
   * const resumed = await battleNetV2.resumeLogin(server.save());
   * resumed.publicKey.equals(server.publicKey); // true
   */
  resumeLogin(saved: string): Promise<BattleNetServer>;
  /**
   * Does the client's side of a login. Send the result's `publicKey` and `proof` to the server.
   * @param email The account's e-mail address.
   * @param password The password that the player typed.
   * @param challenge The salt and public key that the server sent. If it also has `N` and `g`, or
   *   `modulus` and `generator`, they are only compared with this variant's. They may be numbers,
   *   bytes in either order, or hex, decimal or base64 text. One that cannot be read is ignored.
   * @param options A `signal` that aborts the call, and for tests a fixed `privateKey`.
   * @throws Rejects with `ERR_SRP6_INVALID_CHALLENGE` if the challenge is malformed, or its
   *   `iterations`, `modulus` or `generator` is not that of this version.
   * @example
   * const credentials = await battleNetV2.register('me@example.test', 'Secret');
   * const server = await battleNetV2.startLogin('me@example.test', credentials);
   * const client = await battleNetV2.answerChallenge('me@example.test', 'Secret', server);
   * const result = await server.verify(client.publicKey, client.proof);
   * if (result === null) throw new Error('Wrong password');
   * client.verify(result.serverProof)?.equals(result.sessionKey); // true
   */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- as in classic.answerChallenge
  answerChallenge<Extra = unknown>(
    email: string,
    password: string,
    challenge: BattleNetChallenge | (BattleNetChallenge & Extra),
    options?: LoginOptions & AbortOptions,
  ): Promise<BattleNetClient>;
}

const MAX_EMAIL_CHARACTERS = 320;
// OpenSSL's own SRP uses this size. A key as wide as N is slower and no safer: see docs/security.md.
const PRIVATE_KEY_BITS = 384;

function battleNet(version: Version): BattleNet {
  const { group } = version;

  async function computeVerifier(
    email: string,
    password: string,
    salt: NewBuffer,
    abortOptions: AbortOptions,
  ): Promise<NewBuffer> {
    const x = await version.passwordKey(usernameOf(email), password, salt, abortOptions);
    return (await group.evaluateAsync(group.powerOfG(x), abortOptions)).toBytesLE(group.width);
  }

  return Object.freeze<BattleNet>({
    get N() {
      return new BigNumber(group.N);
    },

    get g() {
      return new BigNumber(group.g);
    },

    async register(email, password, options = {}) {
      checkNameOrPassword(email, 'register: email', MAX_EMAIL_CHARACTERS);
      checkNameOrPassword(password, 'register: password', version.maxPasswordCharacters);
      const salt = saltOption(options, 'register') ?? randomSalt();
      const abortOptions = readSignal(options, 'register');
      return { salt, verifier: await computeVerifier(email, password, salt, abortOptions) };
    },

    async checkPassword(email, password, credentials, options) {
      textOf(email, 'checkPassword: email');
      textOf(password, 'checkPassword: password');
      const { salt, v } = readCredentials(credentials, group, 'checkPassword', readVariableLength);
      const abortOptions = readSignal(options, 'checkPassword');
      return constantTimeEquals(
        await computeVerifier(email, password, salt, abortOptions),
        v.toBytesLE(group.width),
      );
    },

    async startLogin(email, credentials, options = {}) {
      const username = usernameOf(textOf(email, 'startLogin: email'));
      const { salt, v } = readCredentials(credentials, group, 'startLogin', readVariableLength);
      // A verifier this small is almost certainly from version 1. checkPassword does not refuse one,
      // so that a program can try a password against both versions.
      if (version === v2 && v.lt(v1.group.N)) {
        throw credentialsError(
          `startLogin: credentials.verifier is too short for version 2; ${VERSION_HINT}`,
        );
      }
      const b = privateKeyOption(options, 'startLogin') ?? randomPrivateKey(PRIVATE_KEY_BITS);
      const abortOptions = readSignal(options, 'startLogin');
      const B = await group.evaluateAsync(group.serverPublicKey(v, b), abortOptions);
      return createServer(version, { name: username, salt, v, b, B });
    },

    // eslint-disable-next-line @typescript-eslint/require-await -- async, so that a bad string rejects and does not throw
    async resumeLogin(saved) {
      return createServer(version, parseSavedLogin(saved, version.variant, group));
    },

    async answerChallenge(email, password, challenge, options = {}) {
      const username = usernameOf(textOf(email, 'answerChallenge: email'));
      textOf(password, 'answerChallenge: password');
      const a = privateKeyOption(options, 'answerChallenge') ?? randomPrivateKey(PRIVATE_KEY_BITS);
      const abortOptions = readSignal(options, 'answerChallenge');
      return createClient(version, username, password, challenge, a, abortOptions);
    },
  });
}

/**
 * Battle.net logins for an account whose `srp_version` is 1. N has 1024 bits. A password has up to 16
 * characters, and the case of a-z is ignored.
 */
export const battleNetV1 = battleNet(v1);

/**
 * Battle.net logins for an account whose `srp_version` is 2. N has 2048 bits. A password has up to
 * 128 characters, is case-sensitive, and is hashed with PBKDF2.
 */
export const battleNetV2 = battleNet(v2);
