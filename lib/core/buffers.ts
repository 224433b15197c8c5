// Makes Buffers that own their memory, as those of Buffer.alloc do, and zeroes temporary ones.
//
// Buffer.from, Buffer.concat and Buffer.allocUnsafe cut small buffers from a pool that the whole
// process shares. Code that gets one of those buffers can read the rest of the pool, and
// postMessage sends the whole pool. ESLint therefore forbids the three functions in lib/. Do not
// give node:crypto a secret as a string either, because it calls Buffer.from.

/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any -- see NewBuffer */
// The next line must be a doc comment, because no other kind is copied to the .d.ts file.
/** @ts-ignore: before TypeScript 5.7, and in old versions of @types/node, Buffer has no type parameter. */
type BufferOfAny = [Buffer<any>];
/* eslint-enable */
type BaseBuffer = [unknown] extends BufferOfAny ? Buffer : BufferOfAny[0];
// typescript-eslint reports a Buffer<any>, but not an intersection with one. This name is private,
// so that TypeScript spells the type out in a user's declaration files. An exported name would have
// to be importable by every package that uses those files.
type OwnedBuffer = {
  subarray(start?: number, end?: number): BaseBuffer & { readonly length: number };
} & BaseBuffer;

/**
 * An ordinary `Buffer` that was newly allocated for you. It owns its memory: its `.buffer` holds
 * nothing else, and is not part of Node's shared pool.
 *
 * It is based on `Buffer<any>`, because no other type allows both of these: passing it where a web
 * API or an ORM asks for `Buffer<ArrayBuffer>`, and assigning a plain `Buffer` to the same variable
 * later. As a result, the type of `.buffer` is `any`. Before TypeScript 5.7, it is plain `Buffer`.
 */
export type NewBuffer = OwnedBuffer;

// V8 keeps a buffer of up to this size in its own heap, and must move it out before native code can
// write to it. Writing to the scratch buffer and copying from there takes a quarter of that time.
const MAX_BYTES_IN_HEAP = 64;

// One buffer is reused for temporary bytes. It is large enough for the longest input that a login
// hashes.
const scratch = Buffer.alloc(1024);
// The element at index n is a view of the first n bytes of `scratch`.
const scratchBySize: Buffer[] = [];
let isScratchInUse = false;

/** Returns `use(secret)`, and then zeroes `secret`, even if `use` throws. */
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

/**
 * Calls `use` with a temporary buffer of `size` zero bytes, and returns its result. `use` must not
 * keep the buffer, which is zeroed again and reused.
 */
export function withScratch<Result>(size: number, use: (bytes: Buffer) => Result): Result {
  if (isScratchInUse || size > scratch.length) return wipeAfter(Buffer.alloc(size), use);
  isScratchInUse = true;
  try {
    return wipeAfter((scratchBySize[size] ??= scratch.subarray(0, size)), use);
  } finally {
    isScratchInUse = false;
  }
}

/** Calls `use` with a temporary buffer that holds all `parts` joined. See `withScratch`. */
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

/** The same as `Buffer.from(bytes)`, but without Node's shared pool. */
export function copyBytes(bytes: ArrayLike<number>): NewBuffer {
  const copy = Buffer.alloc(bytes.length);
  copy.set(bytes);
  return copy;
}

/** Returns a new buffer of `size` bytes. `write` fills it, by calling the addon. */
export function newBufferFilledBy(size: number, write: (bytes: Buffer) => void): NewBuffer {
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

/** The same as `Buffer.from(text, encoding)`, but without Node's shared pool. */
export function textToBytes(text: string, encoding: BufferEncoding = 'utf8'): NewBuffer {
  // For base64 with line breaks, byteLength is only an upper bound.
  return withScratch(Buffer.byteLength(text, encoding), (bytes) =>
    copyBytes(bytes.subarray(0, bytes.write(text, encoding))),
  );
}
