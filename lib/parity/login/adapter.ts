// The adapter for a JavaScript port of the logins.
import { isUint8Array } from 'node:util/types';
import { typeError } from '../../core/errors';
import {
  type Adapter,
  asView,
  copyIfBytes,
  hasFunction,
  type Members,
  membersOf,
} from '../ports/in-process';
import { formatValue } from '../vocabulary/format';
import { type Response, SKIP } from '../vocabulary/request';
import { isMisspelling, unknownNameError } from '../vocabulary/spelling';
import type { CallName, Reply } from './calls';
import { ROLES, SERVER_FROM_HASH } from './roles';
import type { LoginVariant } from './types';

/**
 * A port for `checkLogin`. It has the shape of `classic`, `battleNetV1` and `battleNetV2`, and any of
 * their three roles. Each function may be async, and may return `SKIP`. The port draws its own
 * private keys.
 *
 * It may return bytes as a `Uint8Array`, an `Int8Array` or an array. Salts and verifiers are bytes in
 * every variant. Keys and proofs are bytes in the packets' order for `'classic'`. For Battle.net, the
 * port gets them as hex text, and may return hex text, a `bigint` or a `BigNumber`.
 * @typeParam Variant The option `variant`, which decides the type of a key.
 */
export interface LoginPort<Variant extends LoginVariant = 'classic'> {
  /**
   * Sign-up. Returns `{ verifier }`, with `salt` too if the port draws its own. To refuse a name or a
   * password, it throws or returns no verifier.
   */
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
  /**
   * In place of `startLogin`, for a classic server that stores only the password's hash and draws
   * its own salt. Returns what `startLogin` does, with `salt`.
   * @param hash The 20 bytes of H(NAME ":" PASSWORD).
   */
  startLoginFromHash?(name: string, hash: Buffer): unknown;
}

export const ROLE_DESCRIPTION = 'role of a login';
const FUNCTION_NAMES: readonly string[] = [...ROLES, SERVER_FROM_HASH].map(
  ({ firstCall }) => firstCall,
);

/** A copy of bytes, or the value of a big number of this package or of a port of its class. */
function plainValueOf(value: unknown): unknown {
  // Here a hole in an array counts as a zero byte, because released versions pass such a port.
  if (Array.isArray(value)) return copyIfBytes(Object.assign(Array(value.length).fill(0), value));
  const number = value as { toBigInt?: () => unknown; asHexStr?: () => unknown } | null | undefined;
  return number?.toBigInt?.() ?? number?.asHexStr?.() ?? copyIfBytes(value);
}

const replyOf = (values: Reply): Reply =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, plainValueOf(value)]));

/** A port may have any other functions. Only one that is nearly a missing role is a mistake. */
function checkSpelling(port: Members, label: string): void {
  const missing = FUNCTION_NAMES.filter((name) => !(name in port));
  for (let owner: unknown = port; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const names = missing.filter((role) => isMisspelling(name, role));
      if (names.length > 0 && typeof port[name] === 'function')
        throw unknownNameError(
          label,
          name,
          { names, description: ROLE_DESCRIPTION },
          `If not, add ${String(names[0])}: undefined to the port.`,
        );
    }
  }
}

export function loginAdapter(given: unknown, label: string): Adapter {
  const port = membersOf(given, label);
  checkSpelling(port, label);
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

  const calls: Record<CallName, (...args: unknown[]) => Promise<Reply | 'skip'>> = {
    async register(name, password, salt) {
      const account = await invoke(port, 'register', name, password, { salt });
      return { v: account.verifier, salt: account.salt };
    },
    async answerChallenge(name, password, salt, publicKey) {
      side = await invoke(port, 'answerChallenge', name, password, { salt, publicKey });
      return { A: side.publicKey, M1: side.proof };
    },
    async verifyServer(proof) {
      if (side.verify === undefined || side.verify === null) return 'skip';
      return { K: await invoke(side, 'verify', proof) };
    },
    async startLogin(name, salt, verifier) {
      side = await invoke(port, 'startLogin', name, { salt, verifier });
      return { B: side.publicKey };
    },
    async startLoginFromHash(name, hash) {
      side = await invoke(port, 'startLoginFromHash', name, hash);
      return { B: side.publicKey, salt: side.salt };
    },
    async verify(publicKey, proof) {
      const session = await invoke(side, 'verify', publicKey, proof);
      return { M2: session.serverProof, K: session.sessionKey };
    },
  };

  return {
    // The other calls go to what one of the port's functions has returned.
    offers: (name) =>
      FUNCTION_NAMES.includes(name) ? hasFunction(port, name, label) : name in calls,
    // A login cannot be repeated, so the kit says whether it is to have views.
    async run({ name, args, hasViews }): Promise<Response> {
      const copies = args.map((arg) =>
        hasViews && isUint8Array(arg) ? asView(arg) : copyIfBytes(arg),
      );
      try {
        const reply = await calls[name as CallName](...copies);
        return reply === 'skip' ? reply : { result: replyOf(reply) };
      } catch (error) {
        return error === SKIP ? 'skip' : { error };
      }
    },
  };
}
