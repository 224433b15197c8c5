// The game's rule for the letter case of names and passwords.
import { type NewBuffer, textToBytes } from '../core/buffers';

/**
 * Encodes text as UTF-8 and upper-cases only a-z, as the game does. `toUpperCase` would change other
 * letters too, such as "ß" to "SS".
 */
export function upperCase(text: string): NewBuffer {
  const bytes = textToBytes(text);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i] ?? 0;
    if (byte >= 0x61 && byte <= 0x7a) bytes[i] = byte - 0x20;
  }
  return bytes;
}
