// The two sides of one Battle.net login.
import { BigNumber, type BigNumberLike } from '../big-number';
import { copyBytes, type NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { rangeError, typeError } from '../core/errors';
import { type AbortOptions, readSignal } from '../pool/task';
import { hexBytes, SALT_BYTES } from './account';
import { evidence, hashPadded, PROOF_BYTES, type Version } from './battle-net-formulas';
import {
  challengeError,
  challengeField,
  exactBytes,
  hexOrNumber,
  matches,
  onlyOnce,
} from './exchange';
import type { Group } from './group';
import { type PendingLogin, writeSaved } from './saved-login';

/** The server's side of one login. */
export interface BattleNetServer {
  /** B. */
  readonly publicKey: BigNumber;
  /** The account's salt, 32 bytes. */
  readonly salt: NewBuffer;
  /** U: the hash of the e-mail address, in upper-case hex. */
  readonly username: string;
  /** The rounds of password hashing that the client must do. */
  readonly iterations: number;
  /**
   * Checks the client's A and M1, as numbers or hex text. A second call rejects, also after
   * an abort, and so does one after `save`.
   * @returns S and M2, or null if the client sent anything wrong.
   */
  verify(
    publicKey: BigNumberLike | string,
    proof: BigNumberLike | string,
    options?: AbortOptions,
  ): Promise<{ sessionKey: BigNumber; serverProof: BigNumber } | null>;
  /**
   * This login as a string for `resumeLogin`. It holds secrets: only the server may read the store.
   * @throws Error after `verify` or `save`, since it counts as this object's one attempt.
   */
  save(): string;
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

/** What a client needs of the login service's challenge. */
export interface BattleNetChallenge {
  /** 32 bytes, or their 64 hex digits. */
  readonly salt: BytesLike | string;
  /** B: the login service's `public_B`. */
  readonly publicKey: BigNumberLike | string;
  /** If given, it must be this version's. */
  readonly iterations?: number | undefined;
}

/** A copy of a number, which must be unsigned and of up to `width` bytes. */
function readNumber(value: unknown, label: string, width: number): BigNumber {
  const number = new BigNumber(hexOrNumber(value, label));
  if (!number.isNegative() && number.getNumBytes() <= width) return number;
  throw rangeError(`${label} must be an unsigned number of up to ${width} bytes`);
}

function peerNumber(value: unknown, width: number): BigNumber | undefined {
  try {
    return readNumber(value, '', width);
  } catch {
    return undefined;
  }
}

function isProof(received: unknown, expected: Uint8Array): boolean {
  return matches(peerNumber(received, PROOF_BYTES)?.toBytesBE(PROOF_BYTES), expected);
}

export function serverOf(
  { variant, group, iterations }: Version,
  login: PendingLogin,
): BattleNetServer {
  const { v, b, B } = login;
  const attempt = onlyOnce();
  return {
    publicKey: new BigNumber(B),
    salt: copyBytes(login.salt),
    username: login.name,
    iterations,
    async verify(publicKey, proof, options) {
      const abort = readSignal(options, 'verify');
      attempt('verify');
      const A = peerNumber(publicKey, group.width);
      const M1 = peerNumber(proof, PROOF_BYTES);
      if (!A || !M1 || !group.accepts(A)) return null;
      const u = hashPadded(group.width, A, B);
      if (u.isZero()) return null;
      const S = await group.solveOnPool(group.serverSecret(A, v, u, b), abort);
      if (!isProof(M1, evidence(A, B, S))) return null;
      return { sessionKey: S, serverProof: BigNumber.fromBytesBE(evidence(A, M1, S)) };
    },
    save() {
      attempt('save');
      return writeSaved(variant, login);
    },
  };
}

function readSalt(value: unknown, label: string): NewBuffer {
  return typeof value === 'string'
    ? hexBytes(value, label, SALT_BYTES)
    : copyBytes(exactBytes(value, label, SALT_BYTES));
}

function readServerKey(value: unknown, label: string, group: Group): BigNumber {
  if (value === undefined)
    throw typeError(label, 'given', value, "pass the login service's public_B as publicKey");
  const B = readNumber(value, label, group.width);
  if (group.accepts(B)) return B;
  throw rangeError(`${label} must not be 0 mod N`);
}

function checkIterations(value: unknown, label: string, { variant, iterations }: Version): void {
  if (value === undefined || value === null || Number(value) === iterations) return;
  const hint = "the challenge's version says whether battleNetV1 or battleNetV2 answers it";
  throw rangeError(`${label} must be ${iterations} for ${variant}; ${hint}`);
}

export async function clientOf(
  version: Version,
  username: string,
  password: string,
  challenge: unknown,
  a: BigNumber,
  abort: AbortOptions,
): Promise<BattleNetClient> {
  const { group } = version;
  challengeField(challenge, 'iterations', (value, label) => {
    checkIterations(value, label, version);
  });
  const salt = challengeField(challenge, 'salt', readSalt);
  const B = challengeField(challenge, 'publicKey', (value, label) =>
    readServerKey(value, label, group),
  );
  const [A, x] = await Promise.all([
    group.solveOnPool(group.powerOfG(a), abort),
    version.passwordKey(username, password, salt, abort),
  ]);
  const u = hashPadded(group.width, A, B);
  if (u.isZero()) throw challengeError('answerChallenge: challenge.publicKey makes u zero');
  const S = await group.solveOnPool(group.clientSecret(B, x, u, a), abort);
  const M1 = BigNumber.fromBytesBE(evidence(A, B, S));
  const M2 = evidence(A, M1, S);
  return {
    publicKey: A,
    proof: M1,
    verify: (proof) => (isProof(proof, M2) ? new BigNumber(S) : null),
  };
}
