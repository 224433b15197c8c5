// Makes Buffers that own their memory, as those of Buffer.alloc do, and zeroes temporary ones.
//
// Buffer.from, Buffer.concat and Buffer.allocUnsafe cut small buffers from a pool that the whole
// process shares. Whoever gets one of those buffers can read the rest of the pool, and postMessage
// sends all of it. So ESLint bars them from lib/. Do not give node:crypto a secret as a
// string either: it calls Buffer.from.

/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any -- see NewBuffer */
/** @ts-ignore: before TypeScript 5.7, Buffer has no type parameter. Only a doc comment reaches the .d.ts file. */
type BufferOfAny = Buffer<any>;
/* eslint-enable */

/**
 * A `Buffer` that owns its memory. Its type is `Buffer<any>`, because no other type both fits the
 * `Buffer<ArrayBuffer>` that web APIs and ORMs ask for, and lets a variable hold a plain `Buffer`
 * later. The price is that its `.buffer` is `any`. Before TypeScript 5.7 it is a plain `Buffer`.
 */
export type NewBuffer = [unknown] extends [BufferOfAny] ? Buffer : BufferOfAny;

// V8 keeps a buffer of up to this size in its own heap, and must move it out before native code can
// write to it. A copy from the scratch buffer takes a quarter of that time.
const MAX_BYTES_IN_HEAP = 64;

// Enough for the longest input of a login's hashes.
const scratch = Buffer.alloc(1024);
const scratchBySize: Buffer[] = [];
let isScratchInUse = false;

/** Gives what `use` returns, and zeroes `secret` afterwards, also if `use` throws. */
export function wipeAfter<Bytes extends Uint8Array, Result>(
  secret: Bytes,
  use: (secret: Bytes) => Result,
): Result {
  try {
    return use(secret);
  } finally {
    secret.fill(0);
  }
}

/** Lends `size` zero bytes to `use`, which must not keep them. They are zeroed again afterwards. */
export function withScratch<Result>(size: number, use: (bytes: Buffer) => Result): Result {
  if (isScratchInUse || size > scratch.length) return wipeAfter(Buffer.alloc(size), use);
  isScratchInUse = true;
  try {
    return wipeAfter((scratchBySize[size] ??= scratch.subarray(0, size)), use);
  } finally {
    isScratchInUse = false;
  }
}

/** Lends the concatenation of `parts` to `use`, as `withScratch` does. */
export function withJoined<Result>(
  parts: readonly Uint8Array[],
  use: (bytes: Buffer) => Result,
): Result {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  return withScratch(size, (bytes) => {
    let offset = 0;
    for (const part of parts) {
      bytes.set(part, offset);
      offset += part.length;
    }
    return use(bytes);
  });
}

export function copyBytes(bytes: ArrayLike<number>): NewBuffer {
  const copy = Buffer.alloc(bytes.length);
  copy.set(bytes);
  return copy;
}

/** A new buffer of `size` bytes, which `write` fills by a native call. */
export function writtenBytes(size: number, write: (bytes: Buffer) => void): NewBuffer {
  if (size > MAX_BYTES_IN_HEAP) {
    const bytes = Buffer.alloc(size);
    write(bytes);
    return bytes;
  }
  return withScratch(size, (bytes) => {
    write(bytes);
    return copyBytes(bytes);
  });
}

/** The bytes that `Buffer.from(text, encoding)` has. */
export function textToBytes(text: string, encoding: BufferEncoding = 'utf8'): NewBuffer {
  // For base64 with line breaks, byteLength is only an upper bound.
  return withScratch(Buffer.byteLength(text, encoding), (bytes) =>
    copyBytes(bytes.subarray(0, bytes.write(text, encoding))),
  );
}
