// The two stream ciphers that the game uses for packet headers.
import { withScratch } from '../core/buffers';

/** Encrypts or decrypts bytes in place. Each call continues where the previous one stopped. */
export type StreamCipher = (bytes: Uint8Array) => void;

/** The cipher of 1.12 and 2.4.3: encrypted byte = (plain byte xor key byte) + previous encrypted byte. */
export function xorAddCipher(key: Uint8Array, direction: 'encrypt' | 'decrypt'): StreamCipher {
  let keyIndex = 0;
  let previous = 0;
  return (bytes) => {
    for (let i = 0; i < bytes.length; i++) {
      const input = bytes[i] ?? 0;
      const keyByte = key[keyIndex] ?? 0;
      keyIndex = (keyIndex + 1) % key.length;
      if (direction === 'encrypt') {
        previous = ((input ^ keyByte) + previous) & 0xff;
        bytes[i] = previous;
      } else {
        bytes[i] = (input - previous) ^ keyByte;
        previous = input;
      }
    }
  };
}

const RC4_DROPPED_BYTES = 1024;

/**
 * The cipher from 3.3.5 on: RC4, with the first 1,024 bytes of its key stream dropped. It is written
 * out here because node:crypto offers RC4 only when Node starts with OpenSSL's legacy provider.
 */
export function rc4(key: Uint8Array): StreamCipher {
  const state = new Uint8Array(256).map((_, index) => index);
  let i = 0;
  let j = 0;
  /** Advances j, swaps state[i] with state[j], and returns their sum. */
  const swap = (keyByte = 0): number => {
    const first = state[i] ?? 0;
    j = (j + first + keyByte) & 0xff;
    const second = state[j] ?? 0;
    state[i] = second;
    state[j] = first;
    return (first + second) & 0xff;
  };

  // The key schedule.
  for (; i < state.length; i++) swap(key[i % key.length]);
  i = j = 0;

  const cipher: StreamCipher = (bytes) => {
    for (let index = 0; index < bytes.length; index++) {
      i = (i + 1) & 0xff;
      const keyStreamByte = state[swap()] ?? 0;
      bytes[index] = (bytes[index] ?? 0) ^ keyStreamByte;
    }
  };
  withScratch(RC4_DROPPED_BYTES, cipher);
  return cipher;
}
