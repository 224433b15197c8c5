// SHA-1 and SHA-256, through the fastest function that this version of Node offers.
import crypto from 'node:crypto';
import { type NewBuffer, withJoined } from '../core/buffers';

/** Hashes the concatenation of its arguments. */
export type Hash = (...parts: Uint8Array[]) => NewBuffer;

/** Converts text in the 'binary' encoding, which has one character for each byte, to bytes. */
function fromBinary(text: string): NewBuffer {
  const bytes = Buffer.alloc(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

// crypto.hash, new in Node 20.12, takes a third of the time of createHash. We ask it for text,
// because it takes two to four times as long when it returns a Buffer.
const digest: (algorithm: string, data: Uint8Array) => NewBuffer =
  typeof crypto.hash === 'function'
    ? (algorithm, data) => fromBinary(crypto.hash(algorithm, data, 'binary'))
    : (algorithm, data) => crypto.createHash(algorithm).update(data).digest();

function hashWith(algorithm: string): Hash {
  return (...parts) => withJoined(parts, (data) => digest(algorithm, data));
}

export const sha1 = hashWith('sha1');
export const sha256 = hashWith('sha256');
