// What differs between the variants of the login, for the kit. The formulas are those of lib/srp6.
import { BigNumber } from '../../big-number';
import { sha256 } from '../../protocol/hash';
import { SESSION_KEY_BYTES } from '../../protocol/session-key';
import { SALT_BYTES } from '../../srp6/account';
import * as battleNet from '../../srp6/battle-net-formulas';
import * as classic from '../../srp6/classic-formulas';
import type { Group } from '../../srp6/group';
import type { LoginOperation, LoginValueName, LoginVariant } from './types';

/** The public values that a proof depends on. */
type Exchange = Readonly<Record<'salt' | 'A' | 'B', bigint> & { name: string }>;

export interface Variant {
  readonly name: LoginVariant;
  readonly group: Group;
  /** Keys and proofs are little-endian bytes in a classic login, and otherwise hex text. */
  readonly isClassic: boolean;
  /** Whether hashing a password takes so long that the kit must use each account many times. */
  readonly isSlow: boolean;
  /** The full width of each value, in bytes. */
  readonly widths: Readonly<Record<LoginValueName, number>>;
  /** The default number of logins in each role. */
  readonly loginCounts: Readonly<Record<LoginOperation, number>>;
  /** `x` is the password's hash as an unsigned number, and `exponent` is what the formulas take. */
  hashPassword(
    name: string,
    password: string,
    salt: Buffer,
  ): Promise<{ x: bigint; exponent: BigNumber }>;
  scrambler(A: bigint, B: bigint): BigNumber;
  proofs(exchange: Exchange & { readonly S: bigint }): Record<'K' | 'M1' | 'M2', bigint>;
  /** The numbers of bytes in which ports write an S of 0, and the M1 for such an S. */
  readonly zeroSecretWidths: readonly number[];
  zeroSecretProof(exchange: Exchange, width: number): bigint;
}

export const toBytes = (value: bigint, width: number): Buffer =>
  new BigNumber(value).toBytesLE(width);
export const fromBytes = (bytes: Uint8Array): bigint => BigNumber.fromBytesLE(bytes).toBigInt();

// A fault of 1 login in 256 shows in none of 2,354 logins once in 10,000 runs. With 4,000, it nearly
// always shows often enough to be named, too.
const MANY_LOGINS = { register: 4000, answerChallenge: 4000, startLogin: 4000 };
// The kit chooses the salts, so sign-up needs few. A client is too slow to have more.
const FEW_LOGINS = { register: 300, answerChallenge: 1000, startLogin: 2400 };

function widthsOf(
  width: number,
  digest: number,
  others: Partial<Variant['widths']>,
): Variant['widths'] {
  const numbers = { v: width, A: width, B: width, S: width, K: width };
  return { salt: SALT_BYTES, x: digest, u: digest, M1: digest, M2: digest, ...numbers, ...others };
}

const wire = (value: bigint): Buffer => toBytes(value, classic.group.width);

const classicProof = ({ name, salt, A, B }: Exchange, K: Buffer): Buffer =>
  classic.clientProof(name, wire(salt), wire(A), wire(B), K);

export const CLASSIC: Variant = {
  name: 'classic',
  group: classic.group,
  isClassic: true,
  isSlow: false,
  widths: widthsOf(classic.group.width, classic.DIGEST_BYTES, { K: SESSION_KEY_BYTES }),
  loginCounts: MANY_LOGINS,
  hashPassword(name, password, salt) {
    const exponent = classic.passwordKey(classic.passwordDigest(name, password), salt);
    return Promise.resolve({ x: exponent.toBigInt(), exponent });
  },
  scrambler: (A, B) => classic.scrambler(wire(A), wire(B)),
  proofs(exchange) {
    const K = classic.sessionKeyFrom(wire(exchange.S));
    const M1 = classicProof(exchange, K);
    const M2 = classic.serverProof(wire(exchange.A), M1, K);
    return { K: fromBytes(K), M1: fromBytes(M1), M2: fromBytes(M2) };
  },
  zeroSecretWidths: [0, classic.group.width],
  zeroSecretProof: (exchange, width) =>
    fromBytes(classicProof(exchange, classic.interleavedDigests(Buffer.alloc(width), 0))),
};

function battleNetVariant(version: battleNet.Version): Variant {
  const { group } = version;
  const isV2 = version === battleNet.v2;
  const order = group.N.sub(1);
  const widths = widthsOf(group.width, battleNet.PROOF_BYTES, isV2 ? { x: 64 } : {});
  const evidence = (A: bigint, middle: bigint, S: bigint): bigint => {
    const digest = battleNet.evidence(
      group,
      new BigNumber(A),
      new BigNumber(middle),
      new BigNumber(S),
    );
    return BigNumber.fromBytesBE(digest).toBigInt();
  };
  return {
    name: version.variant,
    group,
    isClassic: false,
    isSlow: isV2,
    widths,
    loginCounts: isV2 ? FEW_LOGINS : MANY_LOGINS,
    async hashPassword(email, password, salt) {
      const key = await version.passwordKey(battleNet.usernameOf(email), password, salt, {});
      // The key of version 2 is its signed hash plus N - 1.
      const hash = isV2 ? key.sub(order) : key;
      return { x: BigInt.asUintN(8 * widths.x, hash.toBigInt()), exponent: hash.mod(order) };
    },
    scrambler: (A, B) => battleNet.hashPadded(group.width, new BigNumber(A), new BigNumber(B)),
    proofs({ A, B, S }) {
      const M1 = evidence(A, B, S);
      return { K: S, M1, M2: evidence(A, M1, S) };
    },
    zeroSecretWidths: [0, 1, group.width],
    zeroSecretProof({ A, B }, width) {
      const keys = [A, B].map((key) => new BigNumber(key).toSignedBytesBE());
      return BigNumber.fromBytesBE(sha256(...keys, Buffer.alloc(width))).toBigInt();
    },
  };
}

export const VARIANTS: readonly Variant[] = [
  CLASSIC,
  battleNetVariant(battleNet.v1),
  battleNetVariant(battleNet.v2),
];
