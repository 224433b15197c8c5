import { bytesOf, fieldsOf, textOf } from '../core/arguments';
import { BigNumber } from '../big-number';
import { rangeError } from '../core/errors';
import {
  checkSendable,
  type Credentials,
  readCredentials,
  type RegisterOptions,
  saltFrom,
} from './account';
import {
  clientProof,
  group,
  passwordKey,
  reconnectProof,
  scrambler,
  serverProof,
  SESSION_KEY_BYTES,
  sessionKeyFrom,
  toWire,
} from './classic-formulas';
import {
  challengeError,
  hasLength,
  type LoginOptions,
  matches,
  onlyOnce,
  privateKeyFrom,
  readChallenge,
} from './exchange';

/** The server's side of one login. */
export interface ClassicServer {
  /** B, 32 bytes. */
  readonly publicKey: Buffer;
  /** The account's salt, 32 bytes. */
  readonly salt: Buffer;
  /**
   * Checks the client's A and M1.
   * @returns K (40 bytes) and M2 (20 bytes), or null if the client sent anything wrong.
   * @throws Error on a second call.
   */
  verify(
    publicKey: Uint8Array,
    proof: Uint8Array,
  ): { sessionKey: Buffer; serverProof: Buffer } | null;
}

/** The client's side of one login. */
export interface ClassicClient {
  /** A, 32 bytes. */
  readonly publicKey: Buffer;
  /** M1, 20 bytes. */
  readonly proof: Buffer;
  /** Checks the server's M2, and gives the session key K, or null. */
  verify(serverProof: Uint8Array): Buffer | null;
}

const MAX_CHARACTERS = 16;
const PRIVATE_KEY_BITS = 256;
const RECONNECT_DATA_BYTES = 16;

function verifierOf(name: string, password: string, salt: Uint8Array): Buffer {
  return toWire(group.solve(group.powerOfG(passwordKey(name, password, salt))));
}

function exactBytes(value: unknown, label: string, length: number): Uint8Array {
  const bytes = bytesOf(value, label);
  if (bytes.length === length) return bytes;
  throw rangeError(`${label} must be ${length} bytes, not ${bytes.length}`);
}

/** A peer's key, or null if it has the wrong length or is 0 mod N. */
function readPublicKey(bytes: unknown): BigNumber | null {
  const key = hasLength(bytes, group.width) ? BigNumber.fromBytesLE(bytes) : null;
  return key && group.accepts(key) ? key : null;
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
   * @throws RangeError if the name or the password is empty or over 16 characters.
   */
  register(name: string, password: string, options: RegisterOptions = {}): Credentials<Buffer> {
    checkSendable(name, 'register: name', MAX_CHARACTERS);
    checkSendable(password, 'register: password', MAX_CHARACTERS);
    const salt = saltFrom(options);
    return { salt, verifier: verifierOf(name, password, salt) };
  },

  /**
   * Whether a password is the account's, as a website would ask.
   * @throws TypeError or RangeError if the credentials cannot be right.
   */
  checkPassword(name: string, password: string, credentials: Credentials): boolean {
    textOf(name, 'checkPassword: name');
    textOf(password, 'checkPassword: password');
    const { salt, v } = readCredentials(credentials, group, 'checkPassword');
    return matches(verifierOf(name, password, salt), toWire(v));
  },

  /**
   * Starts the server's side of a login. Send the client `publicKey` and `salt`.
   * @throws TypeError or RangeError if the credentials cannot be right.
   */
  startLogin(name: string, credentials: Credentials, options: LoginOptions = {}): ClassicServer {
    textOf(name, 'startLogin: name');
    const { salt, v } = readCredentials(credentials, group, 'startLogin');
    const b = privateKeyFrom(options, 'startLogin') ?? BigNumber.random(PRIVATE_KEY_BITS);
    const B = toWire(group.solve(group.serverKey(v, b)));
    const attempt = onlyOnce();
    return {
      publicKey: Buffer.from(B),
      salt: Buffer.from(salt),
      verify(A, M1) {
        attempt();
        const clientKey = readPublicKey(A);
        if (!clientKey) return null;
        const S = group.solve(group.serverSecret(clientKey, v, scrambler(A, B), b));
        const K = sessionKeyFrom(toWire(S));
        if (!matches(M1, clientProof(name, salt, A, B, K))) return null;
        return { sessionKey: K, serverProof: serverProof(A, M1, K) };
      },
    };
  },

  /**
   * The client's side of a login. Send the server `publicKey` and `proof`.
   * @throws RangeError if the challenge has a wrong length, or its key is 0 mod N.
   */
  answerChallenge(
    name: string,
    password: string,
    challenge: { readonly salt: Uint8Array; readonly publicKey: Uint8Array },
    options: LoginOptions = {},
  ): ClassicClient {
    textOf(name, 'answerChallenge: name');
    textOf(password, 'answerChallenge: password');
    const { salt, publicKey } = readChallenge(challenge);
    const serverKey = readPublicKey(publicKey);
    if (!serverKey) throw challengeError('challenge.publicKey must be 32 bytes, and not 0 mod N');
    const a = privateKeyFrom(options, 'answerChallenge') ?? BigNumber.random(PRIVATE_KEY_BITS);
    const A = toWire(group.solve(group.powerOfG(a)));
    const B = toWire(serverKey);
    const x = passwordKey(name, password, salt);
    const K = sessionKeyFrom(
      toWire(group.solve(group.clientSecret(serverKey, x, scrambler(A, B), a))),
    );
    const M1 = clientProof(name, salt, A, B, K);
    const M2 = serverProof(A, M1, K);
    return { publicKey: A, proof: M1, verify: (proof) => (matches(proof, M2) ? K : null) };
  },

  /**
   * Whether a returning client still has the session key. `serverData` is the 16 random bytes that
   * the server sent for this attempt; `clientData` and `proof` are the client's answer.
   * @throws TypeError or RangeError if `sessionKey` or `serverData` cannot be right.
   */
  verifyReconnect(
    name: string,
    sessionKey: Uint8Array,
    answer: {
      readonly clientData: Uint8Array;
      readonly serverData: Uint8Array;
      readonly proof: Uint8Array;
    },
  ): boolean {
    textOf(name, 'verifyReconnect: name');
    const K = exactBytes(sessionKey, 'verifyReconnect: sessionKey', SESSION_KEY_BYTES);
    const { clientData, serverData, proof } = fieldsOf(answer, 'verifyReconnect: answer');
    const sent = exactBytes(serverData, 'verifyReconnect: answer.serverData', RECONNECT_DATA_BYTES);
    return (
      hasLength(clientData, RECONNECT_DATA_BYTES) &&
      matches(proof, reconnectProof(name, clientData, sent, K))
    );
  },
});
