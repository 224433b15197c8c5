// The digests, by the fastest call that this Node has.
import crypto from 'node:crypto';
import type { NewBuffer } from '../core/byte-input';

/** A digest of its parts, joined. */
export type Hash = (first: Uint8Array, ...rest: Uint8Array[]) => NewBuffer;

// The one-shot call, new in Node 20.12, takes a third of the time of createHash. A digest that it
// returns as text lands in Buffer's pool, which costs less than an ArrayBuffer of its own.
const digest: (algorithm: string, data: Uint8Array) => NewBuffer =
  typeof crypto.hash === 'function'
    ? (algorithm, data) => Buffer.from(crypto.hash(algorithm, data, 'binary'), 'binary')
    : (algorithm, data) => crypto.createHash(algorithm).update(data).digest();

function hashWith(algorithm: string): Hash {
  return (first, ...rest) =>
    digest(algorithm, rest.length === 0 ? first : Buffer.concat([first, ...rest]));
}

export const sha1 = hashWith('sha1');
export const sha256 = hashWith('sha256');
