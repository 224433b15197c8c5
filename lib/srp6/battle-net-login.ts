// The server's and the client's side of one Battle.net login.
import { BigNumber, type BigNumberLike } from '../big-number';
import { copyBytes, type NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { attempt, rangeError, typeError } from '../core/errors';
import { type AbortOptions, readSignal } from '../pool/task';
import { constantTimeEquals, readExactBytes } from '../protocol/fields';
import { readHexBytes, SALT_BYTES } from './account';
import { evidence, hashPadded, PROOF_BYTES, type Version } from './battle-net-formulas';
import { checkChallengeGroup } from './challenge-group';
import { challengeError, challengeReader, readHexOrNumber, singleAttemptGuard } from './exchange';
import type { Group } from './group';
import { type PendingLogin, serializeLogin } from './saved-login';

/** The server's side of one Battle.net login, from `startLogin` or `resumeLogin`. It allows one attempt. */
export interface BattleNetServer {
  /** The server's public key, B. Send its `asHexStr()` to the client as `public_B`. */
  readonly publicKey: BigNumber;
  /** The account's salt, 32 bytes. Send its hex to the client as `salt`. */
  readonly salt: NewBuffer;
  /** The SHA-256 of the e-mail address, in upper-case hex. Send it to the client as `username`. */
  readonly username: string;
  /** The number of password hashing rounds: 1 or 15,000. Send it to the client as `iterations`. */
  readonly iterations: number;
  /**
   * Checks the client's answer, which proves that the client knows the password.
   * @param publicKey The client's public key, A: its `public_A`, as hex text or a number.
   * @param proof The client's proof, M1: its `client_evidence_M1`, as hex text or a number.
   * @param options A `signal` that aborts the call. An aborted call still uses up the attempt.
   * @returns The session key and the server's proof, or `null` if the password is wrong or the
   *   client's values are malformed.
   * @throws Rejects with `ERR_SRP6_ALREADY_VERIFIED` after an earlier `verify` or `save`.
   */
  verify(
    publicKey: BigNumberLike | string,
    proof: BigNumberLike | string,
    options?: AbortOptions,
  ): Promise<{
    /** The secret S that the server and the client now share. */
    sessionKey: BigNumber;
    /** The server's proof, M2. Send its `asHexStr()` to the client as `server_evidence_M2`. */
    serverProof: BigNumber;
  } | null>;
  /**
   * Turns this login into a string, so that another request or process can finish it with
   * `resumeLogin`. The string holds the private key and the verifier. Keep it where only the
   * server can read or write it, and never send it to the client.
   * @throws Error with the code `ERR_SRP6_ALREADY_VERIFIED` after an earlier `verify` or `save`.
   */
  save(): string;
}

/** The client's side of one Battle.net login, from `answerChallenge`. */
export interface BattleNetClient {
  /** The client's public key, A. Send its `asHexStr()` to the server as `public_A`. */
  readonly publicKey: BigNumber;
  /** The client's proof, M1. Send its `asHexStr()` to the server as `client_evidence_M1`. */
  readonly proof: BigNumber;
  /**
   * Checks the server's answer, which proves that the server has the account's verifier.
   * @param serverProof The server's proof, M2: its `server_evidence_M2`, as hex text or a number.
   * @returns The session key S, or `null` if the proof is wrong or malformed.
   */
  verify(serverProof: BigNumberLike | string): BigNumber | null;
}

/** The fields of the server's challenge that `answerChallenge` needs. A `BattleNetServer` has them. */
export interface BattleNetChallenge {
  /** The account's salt: 32 bytes, or their 64 hex digits. */
  readonly salt: BytesLike | string;
  /** The server's public key, B: its `public_B`, as hex text or a number. */
  readonly publicKey: BigNumberLike | string;
  /** The number of password hashing rounds. If given, it must be 1 for v1 and 15,000 for v2. */
  readonly iterations?: number | undefined;
}

/** Reads an unsigned number of up to `width` bytes into a new `BigNumber`. */
function readNumber(value: unknown, label: string, width: number): BigNumber {
  const number = new BigNumber(readHexOrNumber(value, label));
  if (!number.isNegative() && number.getNumBytes() <= width) return number;
  throw rangeError(`${label} must be an unsigned number of up to ${width} bytes`);
}

/** Reads a number that the peer sent. A malformed one is a failed login, and not an exception. */
function tryReadNumber(value: unknown, width: number): BigNumber | undefined {
  return attempt(() => readNumber(value, '', width));
}

function isExpectedProof(received: unknown, expected: Uint8Array): boolean {
  return constantTimeEquals(tryReadNumber(received, PROOF_BYTES)?.toBytesBE(PROOF_BYTES), expected);
}

export function createServer(
  { variant, group, iterations }: Version,
  login: PendingLogin,
): BattleNetServer {
  const { v, b, B } = login;
  const useAttempt = singleAttemptGuard();
  return {
    publicKey: new BigNumber(B),
    salt: copyBytes(login.salt),
    username: login.name,
    iterations,
    async verify(publicKey, proof, options) {
      const abortOptions = readSignal(options, 'verify');
      useAttempt('verify');
      const A = tryReadNumber(publicKey, group.width);
      const M1 = tryReadNumber(proof, PROOF_BYTES);
      if (!A || !M1 || !group.isValidPublicKey(A)) return null;
      const u = hashPadded(group.width, A, B);
      if (u.isZero()) return null;
      const S = await group.evaluateAsync(group.serverSecret(A, v, u, b), abortOptions);
      if (!isExpectedProof(M1, evidence(group, A, B, S))) return null;
      return { sessionKey: S, serverProof: BigNumber.fromBytesBE(evidence(group, A, M1, S)) };
    },
    save() {
      useAttempt('save');
      return serializeLogin(variant, login);
    },
  };
}

function readSalt(value: unknown, label: string): NewBuffer {
  return typeof value === 'string'
    ? readHexBytes(value, label, SALT_BYTES)
    : copyBytes(readExactBytes(value, label, SALT_BYTES));
}

function readServerKey(value: unknown, label: string, group: Group): BigNumber {
  if (value === undefined)
    throw typeError(label, 'given', value, "pass the login service's public_B as publicKey");
  const B = readNumber(value, label, group.width);
  if (group.isValidPublicKey(B)) return B;
  throw rangeError(`${label} must not be 0 mod N`);
}

function checkIterations(value: unknown, label: string, { variant, iterations }: Version): void {
  if (value === undefined || value === null || Number(value) === iterations) return;
  const hint = "the challenge's version says whether battleNetV1 or battleNetV2 answers it";
  throw rangeError(`${label} must be ${iterations} for ${variant}; ${hint}`);
}

function checkHashFunction(value: unknown, label: string): void {
  if (typeof value === 'string' && /^SHA-?(1|384|512)$/i.test(value))
    throw rangeError(`${label} must be SHA-256; this package supports no other`);
}

export async function createClient(
  version: Version,
  username: string,
  password: string,
  challenge: unknown,
  a: BigNumber,
  abortOptions: AbortOptions,
): Promise<BattleNetClient> {
  const { group } = version;
  const readField = challengeReader(challenge, 'answerChallenge');
  readField('iterations', (value, label) => {
    checkIterations(value, label, version);
  });
  readField('hash_function', checkHashFunction);
  checkChallengeGroup(readField, group, version.variant);
  const salt = readField('salt', readSalt);
  const B = readField('publicKey', (value, label) => readServerKey(value, label, group));
  const [A, x] = await Promise.all([
    group.evaluateAsync(group.powerOfG(a), abortOptions),
    version.passwordKey(username, password, salt, abortOptions),
  ]);
  const u = hashPadded(group.width, A, B);
  if (u.isZero()) throw challengeError('answerChallenge: challenge.publicKey makes u zero');
  const S = await group.evaluateAsync(group.clientSecret(B, x, u, a), abortOptions);
  const M1 = BigNumber.fromBytesBE(evidence(group, A, B, S));
  const M2 = evidence(group, A, M1, S);
  return {
    publicKey: A,
    proof: M1,
    verify: (proof) => (isExpectedProof(proof, M2) ? new BigNumber(S) : null),
  };
}
