// The adapter for a JavaScript port of the logins.
import { copyBytes } from '../../core/buffers';
import { typeError } from '../../core/errors';
import {
  type Adapter,
  copyIfBytes,
  hasFunction,
  type Members,
  membersOf,
} from '../ports/in-process';
import { formatValue } from '../vocabulary/format';
import { type Response, SKIP } from '../vocabulary/request';
import type { Reply } from './attempt';
import { ROLES } from './roles';
import type { LoginVariant } from './types';

/**
 * A port for `checkLogin`. It has the shape of `classic`, `battleNetV1` and `battleNetV2`, and any of
 * their three roles. Each function may be async, and may return `SKIP`. The port draws its own
 * private keys.
 *
 * It may return bytes as any `Uint8Array` or as an array. Salts and verifiers are bytes in every
 * variant. Keys and proofs are bytes in the packets' order for `'classic'`. For Battle.net, the port
 * gets them as hex text, and may return hex text, a `bigint` or a `BigNumber`.
 * @typeParam Variant The option `variant`, which decides the type of a key.
 */
export interface LoginPort<Variant extends LoginVariant = 'classic'> {
  /** Sign-up. Returns `{ verifier }`, with `salt` too if the port draws its own. */
  register?(
    name: string,
    password: string,
    options: {
      /** The salt that the kit proposes. */
      salt: Buffer;
    },
  ): unknown;
  /**
   * The client. Returns `{ publicKey, proof }`, and optionally `verify(serverProof)`, which gives the
   * session key, or `null` for a refusal.
   */
  answerChallenge?(
    name: string,
    password: string,
    challenge: {
      /** The account's salt. */
      salt: Buffer;
      /** The server's public key B. */
      publicKey: Variant extends 'classic' ? Buffer : string;
    },
  ): unknown;
  /**
   * The server. Returns `{ publicKey, verify(publicKey, proof) }`. `verify` gives `{ serverProof }`,
   * optionally with `sessionKey`, or `null` for a refusal.
   */
  startLogin?(
    name: string,
    credentials: {
      /** The account's salt. */
      salt: Buffer;
      /** The account's verifier, little-endian. */
      verifier: Buffer;
    },
  ): unknown;
}

const isByte = (item: unknown): item is number =>
  typeof item === 'number' && Number.isInteger(item) && item >= -128 && item < 256;

/** A copy of bytes, or the value of a big number of this package or of a port of its class. */
function plainValueOf(value: unknown): unknown {
  // jsbn and ports of Java code have signed bytes.
  if (Array.isArray(value) && value.every(isByte)) return copyBytes(value);
  const number = value as { toBigInt?: () => unknown; asHexStr?: () => unknown } | null | undefined;
  return number?.toBigInt?.() ?? number?.asHexStr?.() ?? copyIfBytes(value);
}

const replyOf = (...values: unknown[]): Reply => ({ values: values.map(plainValueOf) });

export function loginAdapter(given: unknown, label: string): Adapter {
  const port = membersOf(given, label);
  /** What the last `answerChallenge` or `startLogin` returned. */
  let side: Members = {};

  async function invoke(owner: Members, name: string, ...args: unknown[]): Promise<Members> {
    const method = owner[name];
    if (typeof method !== 'function') throw typeError(name, 'a function', method);
    const result: unknown = await method.apply(owner, args);
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- SKIP ends the whole login
    if (result === SKIP) throw SKIP;
    if (!result) throw new Error(`${name} returned ${formatValue(result)}`);
    return result as Members;
  }

  const calls: Record<string, (...args: unknown[]) => Promise<Reply>> = {
    async register(name, password, salt) {
      const account = await invoke(port, 'register', name, password, { salt });
      return replyOf(account.verifier, account.salt);
    },
    async answerChallenge(name, password, salt, publicKey) {
      side = await invoke(port, 'answerChallenge', name, password, { salt, publicKey });
      return {
        ...replyOf(side.publicKey, side.proof),
        canVerify: side.verify !== undefined && side.verify !== null,
      };
    },
    verifyServer: async (proof) => replyOf(await invoke(side, 'verify', proof)),
    async startLogin(name, salt, verifier) {
      side = await invoke(port, 'startLogin', name, { salt, verifier });
      return replyOf(side.publicKey);
    },
    async verify(publicKey, proof) {
      const session = await invoke(side, 'verify', publicKey, proof);
      return replyOf(session.serverProof, session.sessionKey);
    },
  };

  return {
    // A call that is not a role goes to what a role has returned.
    offers: (name) => !ROLES.some((role) => role.name === name) || hasFunction(port, name, label),
    // A login cannot be repeated, so this makes its own copies of bytes, and is not run with views.
    async run({ name, args }): Promise<Response> {
      try {
        return { result: await calls[name]?.(...args.map(copyIfBytes)) };
      } catch (error) {
        return error === SKIP ? 'skip' : { error };
      }
    },
  };
}
