// Sets up the packet header cipher of each game version.
import { createHmac } from 'node:crypto';
import { fieldsOf } from '../core/arguments';
import { copyBytes, type NewBuffer, textToBytes, wipeAfter } from '../core/buffers';
import { type BytesLike, bytesOf } from '../core/byte-input';
import { rangeError, typeError } from '../core/errors';
import { withSessionKey } from '../protocol/session-key';
import { rc4, type StreamCipher, xorAddCipher } from './streams';

/** Options for `headerCipher`. Both are required. */
export interface HeaderCipherOptions {
  /** The version of the game client. For a 4.3.4 client, use `'3.3.5'`, which has the same cipher. */
  readonly version: '1.12' | '2.4.3' | '3.3.5' | '5.4.8';
  /** `'server'` if your code is the world server, or `'client'` if it is the game client. */
  readonly side: 'server' | 'client';
}

/**
 * The header cipher of one connection. Each direction is a stream, so pass every header exactly once
 * and in order. A header may be split over several calls. Packet bodies are not encrypted.
 *
 * In 3.3.5, a client's header has 6 bytes. A server's has 4, or 5 when its size field is 0x8000 or more.
 * In 5.4.8, an encrypted header has 4 bytes in both directions.
 */
export interface HeaderCipher {
  /**
   * Encrypts the next header bytes to send, and returns them in a new `Buffer`.
   * @param bytes The plain bytes, which are left unchanged.
   */
  encrypt(bytes: BytesLike): NewBuffer;
  /**
   * Decrypts the next header bytes received, and returns them in a new `Buffer`.
   * @param bytes The encrypted bytes, which are left unchanged.
   */
  decrypt(bytes: BytesLike): NewBuffer;
}

type Version = HeaderCipherOptions['version'];
type Side = HeaderCipherOptions['side'];
type CipherPair = [encrypt: StreamCipher, decrypt: StreamCipher];

const deriveKey = (seedHex: string, K: Uint8Array): NewBuffer =>
  createHmac('sha1', textToBytes(seedHex, 'hex')).update(K).digest();

const xorAddPair = (key: NewBuffer): CipherPair => [
  xorAddCipher(key, 'encrypt'),
  xorAddCipher(key, 'decrypt'),
];

function rc4Pair(
  K: Uint8Array,
  side: Side,
  toClientSeed: string,
  toServerSeed: string,
): CipherPair {
  const toClient = wipeAfter(deriveKey(toClientSeed, K), rc4);
  const toServer = wipeAfter(deriveKey(toServerSeed, K), rc4);
  return side === 'server' ? [toClient, toServer] : [toServer, toClient];
}

// The compiler requires one entry for each version, and the argument check reads this table's keys.
const CIPHERS: Record<Version, (K: Uint8Array, side: Side) => CipherPair> = {
  '1.12': (K) => xorAddPair(copyBytes(K)),
  '2.4.3': (K) => xorAddPair(deriveKey('38A78315F8922530719867B18C04E2AA', K)),
  '3.3.5': (K, side) =>
    rc4Pair(K, side, 'CC98AE04E897EACA12DDC09342915357', 'C2B3723CC6AED9B5343C53EE2F4367CE'),
  '5.4.8': (K, side) =>
    rc4Pair(K, side, '08F1959F47E5D2DBA13D778F3F3EE700', '40AAD392267143473A3108A6E7DC982A'),
};
const VERSIONS = Object.keys(CIPHERS) as Version[];

function oneOf<Name extends string>(value: unknown, label: string, names: readonly Name[]): Name {
  const wanted = names.map((name) => `'${name}'`).join(' or ');
  if (typeof value !== 'string') throw typeError(label, wanted, value);
  if (names.includes(value as Name)) return value as Name;
  throw rangeError(`${label} must be ${wanted}`);
}

/** Wraps a cipher that works in place, so that the caller's bytes are left unchanged. */
function applyToCopy(cipher: StreamCipher, label: string): (bytes: unknown) => NewBuffer {
  return (bytes) => {
    const copy = copyBytes(bytesOf(bytes, label));
    cipher(copy);
    return copy;
  };
}

/**
 * Creates the cipher for the packet headers of one world server connection. The game's ciphers only
 * obscure the headers, and give no security.
 * @param sessionKey The 40-byte key from the classic login.
 * @param options The client's `version`, and whether your code is the server or the client.
 * @throws TypeError or RangeError unless the key is 40 bytes and both options are valid.
 * @example
 * const sessionKey = require('node:crypto').randomBytes(40);
 * const server = headerCipher(sessionKey, { version: '3.3.5', side: 'server' });
 * const client = headerCipher(sessionKey, { version: '3.3.5', side: 'client' });
 * client.decrypt(server.encrypt(Buffer.of(0, 3, 0x3b, 0))); // <Buffer 00 03 3b 00>
 */
export function headerCipher(sessionKey: BytesLike, options: HeaderCipherOptions): HeaderCipher {
  const [encrypt, decrypt] = withSessionKey(sessionKey, 'headerCipher: sessionKey', (K) => {
    const fields = fieldsOf(options, 'headerCipher: options');
    const version = oneOf(fields.version, 'headerCipher: options.version', VERSIONS);
    const side = oneOf(fields.side, 'headerCipher: options.side', ['server', 'client']);
    return CIPHERS[version](K, side);
  });
  return {
    encrypt: applyToCopy(encrypt, 'encrypt: bytes'),
    decrypt: applyToCopy(decrypt, 'decrypt: bytes'),
  };
}
