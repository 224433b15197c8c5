// The cipher of each game version's packet headers.
import { createHmac } from 'node:crypto';
import { fieldsOf } from '../core/arguments';
import { copyBytes, type NewBuffer, textToBytes, wipeAfter } from '../core/buffers';
import { type BytesLike, bytesOf } from '../core/byte-input';
import { rangeError, typeError } from '../core/errors';
import { withSessionKey } from '../srp6/exchange';
import { chained, rc4, type Stream } from './streams';

/** Which cipher, and for which end of the connection. */
export interface HeaderCipherOptions {
  readonly version: '1.12' | '2.4.3' | '3.3.5';
  readonly side: 'server' | 'client';
}

/** One connection's cipher. Each direction keeps its state, so bytes may come in pieces of any size. */
export interface HeaderCipher {
  /** The next bytes to send, as a new `Buffer`. */
  encrypt(bytes: BytesLike): NewBuffer;
  /** The next bytes received, as a new `Buffer`. */
  decrypt(bytes: BytesLike): NewBuffer;
}

type Streams = (
  K: Uint8Array,
  side: HeaderCipherOptions['side'],
) => [encrypt: Stream, decrypt: Stream];

const derived = (seedHex: string, K: Uint8Array): NewBuffer =>
  createHmac('sha1', textToBytes(seedHex, 'hex')).update(K).digest();
const bothWays = (key: NewBuffer): [Stream, Stream] => [
  chained(key, 'encrypt'),
  chained(key, 'decrypt'),
];

const VERSIONS: Record<HeaderCipherOptions['version'], Streams> = {
  '1.12': (K) => bothWays(copyBytes(K)),
  '2.4.3': (K) => bothWays(derived('38A78315F8922530719867B18C04E2AA', K)),
  '3.3.5'(K, side) {
    const toClient = wipeAfter(derived('CC98AE04E897EACA12DDC09342915357', K), rc4);
    const toServer = wipeAfter(derived('C2B3723CC6AED9B5343C53EE2F4367CE', K), rc4);
    return side === 'server' ? [toClient, toServer] : [toServer, toClient];
  },
};

function choice<Name extends string>(value: unknown, label: string, names: readonly Name[]): Name {
  const wanted = names.map((name) => `'${name}'`).join(' or ');
  if (typeof value !== 'string') throw typeError(label, wanted, value);
  if (names.includes(value as Name)) return value as Name;
  throw rangeError(`${label} must be ${wanted}`);
}

function onCopy(stream: Stream, label: string): (bytes: unknown) => NewBuffer {
  return (bytes) => {
    const copy = copyBytes(bytesOf(bytes, label));
    stream(copy);
    return copy;
  };
}

/**
 * The cipher for one connection's packet headers. It only hides them, and protects nothing.
 * @throws TypeError or RangeError unless the key is 40 bytes and both options are given.
 * @example headerCipher(sessionKey, { version: '3.3.5', side: 'server' }).encrypt(header)
 */
export function headerCipher(sessionKey: BytesLike, options: HeaderCipherOptions): HeaderCipher {
  const [encrypt, decrypt] = withSessionKey(sessionKey, 'headerCipher: sessionKey', (K) => {
    const { version, side } = fieldsOf(options, 'headerCipher: options');
    const streams =
      VERSIONS[choice(version, 'headerCipher: options.version', ['1.12', '2.4.3', '3.3.5'])];
    return streams(K, choice(side, 'headerCipher: options.side', ['server', 'client']));
  });
  return { encrypt: onCopy(encrypt, 'encrypt: bytes'), decrypt: onCopy(decrypt, 'decrypt: bytes') };
}
