import crypto from 'node:crypto';

/** A digest of its parts, joined. Text counts as UTF-8. */
export type Hash = (...parts: (Uint8Array | string)[]) => Buffer;

// The one-shot call, new in Node 20.12, takes a third of the time of createHash. A digest that it
// returns as text lands in Buffer's pool, which costs less than an ArrayBuffer of its own.
const digest: (algorithm: string, data: Uint8Array | string) => Buffer =
  typeof crypto.hash === 'function'
    ? (algorithm, data) => Buffer.from(crypto.hash(algorithm, data, 'binary'), 'binary')
    : (algorithm, data) => crypto.createHash(algorithm).update(data).digest();

function join(parts: (Uint8Array | string)[]): Uint8Array | string {
  if (parts.length === 1 && parts[0] !== undefined) return parts[0];
  return Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)));
}

export const sha1: Hash = (...parts) => digest('sha1', join(parts));
export const sha256: Hash = (...parts) => digest('sha256', join(parts));
