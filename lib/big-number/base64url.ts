// RFC 7518's Base64urlUInt, the form of the numbers in a JSON Web Key.
import { textOf } from '../core/arguments';
import { textToBytes, wipeAfter } from '../core/buffers';
import { byteLength } from '../core/magnitude';
import { readUnsigned, unsignedBytes } from './bytes';
import { textError } from '../core/errors';
import { limitedBits } from '../core/limits';

// The last digit of a short group has spare low bits. If any is set, the text was cut or changed.
const CLEAN_ENDINGS = ['', '', 'AQgw', 'AEIMQUYcgkosw048'];

// Digits, padding, or white space.
const RUN = /([\w+/-]+)|=|([ \t\r\n\u00a0]+)/y;

/** Where `body` stops being base64, or -1. Node's own decoder skips what it cannot read. */
function findFault(body: string, label: string): number {
  let [digits, lastDigit, pads] = [0, 0, 0];
  for (let at = 0; at < body.length; at = RUN.lastIndex) {
    RUN.lastIndex = at;
    const [run, letters, space] = RUN.exec(body) ?? [];
    if (space) {
      // Only where a line was wrapped. A lone space may be a "+" that a URL ate.
      if (!/[\r\n]/.test(space)) return at;
    } else if (letters && pads === 0) {
      digits += letters.length;
      lastDigit = RUN.lastIndex - 1;
      limitedBits(Math.floor((digits * 3) / 4) * 8, label);
    } else if (run === '=' && (digits + pads) % 4 !== 0) {
      pads++;
    } else {
      return at;
    }
  }
  const partial = digits % 4;
  if (pads > 0 && (partial === 1 || partial + pads < 4)) return body.indexOf('=');
  if (digits === 0 || partial === 1) return body.length;
  return partial === 0 || CLEAN_ENDINGS[partial]?.includes(body.charAt(lastDigit)) ? -1 : lastDigit;
}

export function read(value: unknown, label: string): bigint {
  const text = textOf(value, label);
  const body = text.trim();
  // No way of wrapping takes a character for each bit.
  limitedBits(body.length, label);
  const fault = findFault(body, label);
  if (fault < 0)
    return wipeAfter(textToBytes(body, 'base64'), (bytes) => readUnsigned(bytes, false, label));
  const leading = text.length - text.trimStart().length;
  throw textError(label, text.trimEnd(), leading + fault, 'base64url');
}

export function write(value: bigint, method: string): string {
  const size = Math.max(1, byteLength(value));
  return wipeAfter(unsignedBytes(value, size, false, method), (bytes) =>
    bytes.toString('base64url'),
  );
}
