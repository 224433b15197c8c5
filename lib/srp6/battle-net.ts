import { textOf } from '../core/arguments';
import { BigNumber, type BigNumberLike } from '../big-number';
import {
  checkSendable,
  type Credentials,
  readCredentials,
  type RegisterOptions,
  saltFrom,
} from './account';
import {
  evidence,
  hashPadded,
  PROOF_BYTES,
  usernameOf,
  v1,
  v2,
  type Version,
} from './battle-net-formulas';
import {
  challengeError,
  type LoginOptions,
  matches,
  onlyOnce,
  privateKeyFrom,
  readChallenge,
} from './exchange';

/** The server's side of one login. */
export interface BattleNetServer {
  /** B. */
  readonly publicKey: BigNumber;
  /** The account's salt, 32 bytes. */
  readonly salt: Buffer;
  /** U: the hash of the e-mail address, in upper-case hex. */
  readonly username: string;
  /** The rounds of password hashing that the client must do. */
  readonly iterations: number;
  /**
   * Checks the client's A and M1, as numbers or hex text. A second call rejects.
   * @returns S and M2, or null if the client sent anything wrong.
   */
  verify(
    publicKey: BigNumberLike | string,
    proof: BigNumberLike | string,
  ): Promise<{ sessionKey: BigNumber; serverProof: BigNumber } | null>;
}

/** The client's side of one login. */
export interface BattleNetClient {
  /** A. */
  readonly publicKey: BigNumber;
  /** M1. */
  readonly proof: BigNumber;
  /** Checks the server's M2, a number or hex text, and gives the session key S, or null. */
  verify(serverProof: BigNumberLike | string): BigNumber | null;
}

/** SRP6 as current TrinityCore speaks it. The work runs off the event loop; bad arguments reject. */
export interface BattleNet {
  /** A copy of the modulus. */
  readonly N: BigNumber;
  /** A copy of the generator, 2. */
  readonly g: BigNumber;
  /** Makes the salt and verifier to store. Rejects what a game client could not send. */
  register(
    email: string,
    password: string,
    options?: RegisterOptions,
  ): Promise<Credentials<Buffer>>;
  /** Whether a password is the account's. Rejects credentials that cannot be right. */
  checkPassword(email: string, password: string, credentials: Credentials): Promise<boolean>;
  /** Starts the server's side of a login. Rejects credentials that cannot be right. */
  startLogin(
    email: string,
    credentials: Credentials,
    options?: LoginOptions,
  ): Promise<BattleNetServer>;
  /** The client's side of a login. Rejects a challenge that is malformed, or whose key is 0 mod N. */
  answerChallenge(
    email: string,
    password: string,
    challenge: { readonly salt: Uint8Array; readonly publicKey: BigNumberLike | string },
    options?: LoginOptions,
  ): Promise<BattleNetClient>;
}

const MAX_EMAIL_CHARACTERS = 320;
// TrinityCore writes a verifier without its high zero bytes.
const MIN_VERIFIER_BYTES = 1;

/** A copy of a peer's number, or null unless it is unsigned and of up to `width` bytes. */
function readNumber(value: unknown, width: number): BigNumber | null {
  try {
    const number = new BigNumber(value as BigNumberLike | string);
    return number.isNegative() || number.getNumBytes() > width ? null : number;
  } catch {
    return null;
  }
}

function isProof(received: unknown, expected: Buffer): boolean {
  return matches(readNumber(received, PROOF_BYTES)?.toBytesBE(PROOF_BYTES), expected);
}

function battleNet(version: Version): BattleNet {
  const { group, iterations } = version;

  const drawPrivateKey = (): BigNumber => BigNumber.randomBelow(group.N.sub(2)).add(1);

  function readPublicKey(value: unknown): BigNumber | null {
    const key = readNumber(value, group.width);
    return key && group.accepts(key) ? key : null;
  }

  async function verifierOf(email: string, password: string, salt: Buffer): Promise<Buffer> {
    const x = await version.passwordKey(usernameOf(email), password, salt);
    return (await group.solveOnPool(group.powerOfG(x))).toBytesLE(group.width);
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
      const salt = saltFrom(options);
      return { salt, verifier: await verifierOf(email, password, salt) };
    },

    async checkPassword(email, password, credentials) {
      textOf(email, 'checkPassword: email');
      textOf(password, 'checkPassword: password');
      const { salt, v } = readCredentials(credentials, group, 'checkPassword', MIN_VERIFIER_BYTES);
      return matches(await verifierOf(email, password, salt), v.toBytesLE(group.width));
    },

    async startLogin(email, credentials, options = {}) {
      const username = usernameOf(textOf(email, 'startLogin: email'));
      const { salt, v } = readCredentials(credentials, group, 'startLogin', MIN_VERIFIER_BYTES);
      const b = privateKeyFrom(options, 'startLogin') ?? drawPrivateKey();
      const B = await group.solveOnPool(group.serverKey(v, b));
      const attempt = onlyOnce();
      return {
        publicKey: new BigNumber(B),
        salt,
        username,
        iterations,
        async verify(publicKey, proof) {
          attempt();
          const A = readPublicKey(publicKey);
          const M1 = readNumber(proof, PROOF_BYTES);
          if (!A || !M1) return null;
          const u = hashPadded(group.width, A, B);
          if (u.isZero()) return null;
          const S = await group.solveOnPool(group.serverSecret(A, v, u, b));
          if (!isProof(M1, evidence(A, B, S))) return null;
          return { sessionKey: S, serverProof: BigNumber.fromBytesBE(evidence(A, M1, S)) };
        },
      };
    },

    async answerChallenge(email, password, challenge, options = {}) {
      const username = usernameOf(textOf(email, 'answerChallenge: email'));
      textOf(password, 'answerChallenge: password');
      const { salt, publicKey } = readChallenge(challenge);
      const B = readPublicKey(publicKey);
      if (!B) {
        throw challengeError(
          `challenge.publicKey must be a number of up to ${group.width} bytes, and not 0 mod N`,
        );
      }
      const a = privateKeyFrom(options, 'answerChallenge') ?? drawPrivateKey();
      const [A, x] = await Promise.all([
        group.solveOnPool(group.powerOfG(a)),
        version.passwordKey(username, password, salt),
      ]);
      const u = hashPadded(group.width, A, B);
      if (u.isZero()) throw challengeError('challenge.publicKey makes u zero');
      const S = await group.solveOnPool(group.clientSecret(B, x, u, a));
      const M1 = BigNumber.fromBytesBE(evidence(A, B, S));
      const M2 = evidence(A, M1, S);
      return { publicKey: A, proof: M1, verify: (proof) => (isProof(proof, M2) ? S : null) };
    },
  });
}

/** Version 1: a 1024-bit N, and passwords of up to 16 characters in which case does not count. */
export const battleNetV1 = battleNet(v1);

/** Version 2: a 2048-bit N, and passwords of up to 128 characters, hashed as typed by PBKDF2. */
export const battleNetV2 = battleNet(v2);
