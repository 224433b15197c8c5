// Battle.net's SRP6: what a program calls, in both versions.
import { BigNumber } from '../big-number';
import { textOf } from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { type AbortOptions, readSignal } from '../pool/task';
import {
  checkSendable,
  type Credentials,
  credentialsError,
  drawSalt,
  givenSalt,
  readCredentials,
  type RegisterOptions,
  variableColumn,
  VERSION_HINT,
} from './account';
import { usernameOf, v1, v2, type Version } from './battle-net-formulas';
import {
  type BattleNetChallenge,
  type BattleNetClient,
  type BattleNetServer,
  clientOf,
  serverOf,
} from './battle-net-login';
import { type LoginOptions, matches, privateKeyFrom } from './exchange';
import { readSaved } from './saved-login';

/**
 * SRP6 as current TrinityCore speaks it. The work runs off the event loop, until `options.signal`
 * aborts. Bad arguments reject.
 */
export interface BattleNet {
  /** A copy of the modulus. */
  readonly N: BigNumber;
  /** A copy of the generator, 2. */
  readonly g: BigNumber;
  /** Makes the salt and verifier to store. Rejects what a game client could not send. */
  register(
    email: string,
    password: string,
    options?: RegisterOptions & AbortOptions,
  ): Promise<Credentials<NewBuffer>>;
  /** Whether a password is the account's. Rejects credentials that cannot be right. */
  checkPassword(
    email: string,
    password: string,
    credentials: Credentials<BytesLike>,
    options?: AbortOptions,
  ): Promise<boolean>;
  /** Starts the server's side of a login. Rejects credentials that cannot be this version's. */
  startLogin(
    email: string,
    credentials: Credentials<BytesLike>,
    options?: LoginOptions & AbortOptions,
  ): Promise<BattleNetServer>;
  /**
   * Goes on with a login that `save` gave, in any process. Take the string out of the store as you
   * read it: each resume allows one more guess. Rejects one that is damaged or of another variant.
   */
  resumeLogin(saved: string): Promise<BattleNetServer>;
  /** The client's side of a login. Rejects a challenge that is malformed or of the other version. */
  answerChallenge(
    email: string,
    password: string,
    challenge: BattleNetChallenge,
    options?: LoginOptions & AbortOptions,
  ): Promise<BattleNetClient>;
}

const MAX_EMAIL_CHARACTERS = 320;
// As in OpenSSL's own SRP. A key as wide as N would be slower and no safer: see docs/security.md.
const PRIVATE_KEY_BITS = 384;

function battleNet(version: Version): BattleNet {
  const { group } = version;

  async function verifierOf(
    email: string,
    password: string,
    salt: NewBuffer,
    abort: AbortOptions,
  ): Promise<NewBuffer> {
    const x = await version.passwordKey(usernameOf(email), password, salt, abort);
    return (await group.solveOnPool(group.powerOfG(x), abort)).toBytesLE(group.width);
  }

  return Object.freeze<BattleNet>({
    get N() {
      return new BigNumber(group.N);
    },

    get g() {
      return new BigNumber(group.g);
    },

    async register(email, password, options = {}) {
      checkSendable(email, 'register: email', MAX_EMAIL_CHARACTERS);
      checkSendable(password, 'register: password', version.maxPasswordCharacters);
      const salt = givenSalt(options, 'register') ?? drawSalt();
      const abort = readSignal(options, 'register');
      return { salt, verifier: await verifierOf(email, password, salt, abort) };
    },

    async checkPassword(email, password, credentials, options) {
      textOf(email, 'checkPassword: email');
      textOf(password, 'checkPassword: password');
      const { salt, v } = readCredentials(credentials, group, 'checkPassword', variableColumn);
      const abort = readSignal(options, 'checkPassword');
      return matches(await verifierOf(email, password, salt, abort), v.toBytesLE(group.width));
    },

    async startLogin(email, credentials, options = {}) {
      const username = usernameOf(textOf(email, 'startLogin: email'));
      const { salt, v } = readCredentials(credentials, group, 'startLogin', variableColumn);
      // Only when starting a login: a program may well try checkPassword in each version in turn.
      if (version === v2 && v.lt(v1.group.N)) {
        throw credentialsError(
          `startLogin: credentials.verifier is too short for version 2; ${VERSION_HINT}`,
        );
      }
      const b = privateKeyFrom(options, 'startLogin') ?? BigNumber.random(PRIVATE_KEY_BITS);
      const B = await group.solveOnPool(group.serverKey(v, b), readSignal(options, 'startLogin'));
      return serverOf(version, { name: username, salt, v, b, B });
    },

    // eslint-disable-next-line @typescript-eslint/require-await -- a bad string rejects, as elsewhere
    async resumeLogin(saved) {
      return serverOf(version, readSaved(saved, version.variant, group));
    },

    async answerChallenge(email, password, challenge, options = {}) {
      const username = usernameOf(textOf(email, 'answerChallenge: email'));
      textOf(password, 'answerChallenge: password');
      const a = privateKeyFrom(options, 'answerChallenge') ?? BigNumber.random(PRIVATE_KEY_BITS);
      return clientOf(
        version,
        username,
        password,
        challenge,
        a,
        readSignal(options, 'answerChallenge'),
      );
    },
  });
}

/** Version 1: a 1024-bit N, and passwords of up to 16 characters in which case does not count. */
export const battleNetV1 = battleNet(v1);

/** Version 2: a 2048-bit N, and passwords of up to 128 characters, hashed as typed by PBKDF2. */
export const battleNetV2 = battleNet(v2);
