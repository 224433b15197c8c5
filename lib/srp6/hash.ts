// The digests, by the fastest call that this Node has.
import crypto from 'node:crypto';
import { type NewBuffer, withJoined } from '../core/buffers';

/** A digest of its parts, joined. */
export type Hash = (...parts: Uint8Array[]) => NewBuffer;

/** A digest from its 'binary' text, which has one character for each byte. */
function fromBinary(text: string): NewBuffer {
  const bytes = Buffer.alloc(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

// The one-shot call, new in Node 20.12, takes a third of the time of createHash. It takes two to
// four times as long if it must return a Buffer.
const digest: (algorithm: string, data: Uint8Array) => NewBuffer =
  typeof crypto.hash === 'function'
    ? (algorithm, data) => fromBinary(crypto.hash(algorithm, data, 'binary'))
    : (algorithm, data) => crypto.createHash(algorithm).update(data).digest();

function hashWith(algorithm: string): Hash {
  return (...parts) => withJoined(parts, (data) => digest(algorithm, data));
}

export const sha1 = hashWith('sha1');
export const sha256 = hashWith('sha256');
