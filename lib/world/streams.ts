// The stream ciphers behind the headers. Each changes bytes in place, and keeps its state between calls.
import { withScratch } from '../core/buffers';

export type Stream = (bytes: Uint8Array) => void;

/** Each byte becomes (plain xor key) + the cipher byte before it. */
export function chained(key: Uint8Array, direction: 'encrypt' | 'decrypt'): Stream {
  let at = 0;
  let previous = 0;
  return (bytes) => {
    for (let i = 0; i < bytes.length; i++, at = (at + 1) % key.length) {
      const [byte, mask] = [bytes[i] ?? 0, key[at] ?? 0];
      const result = direction === 'encrypt' ? (byte ^ mask) + previous : (byte - previous) ^ mask;
      previous = direction === 'encrypt' ? result & 0xff : byte;
      bytes[i] = result;
    }
  };
}

const RC4_DROPPED_BYTES = 1024;

/** RC4 without its first 1,024 bytes. Node offers RC4 only when started with the legacy provider. */
export function rc4(key: Uint8Array): Stream {
  const state = new Uint8Array(256).map((_, index) => index);
  let i = 0;
  let j = 0;
  /** Moves j on from i, swaps the two entries, and gives their sum. */
  const step = (extra: number): number => {
    const first = state[i] ?? 0;
    j = (j + first + extra) & 0xff;
    const second = state[j] ?? 0;
    state[i] = second;
    state[j] = first;
    return (first + second) & 0xff;
  };
  for (; i < state.length; i++) step(key[i % key.length] ?? 0);
  i = j = 0;

  const stream: Stream = (bytes) => {
    for (let at = 0; at < bytes.length; at++) {
      i = (i + 1) & 0xff;
      bytes[at] = (bytes[at] ?? 0) ^ (state[step(0)] ?? 0);
    }
  };
  withScratch(RC4_DROPPED_BYTES, stream);
  return stream;
}
