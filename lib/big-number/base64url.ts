// RFC 7518's Base64urlUInt, the form of the numbers in a JSON Web Key.
import { textOf } from '../core/arguments';
import { byteLength } from '../core/magnitude';
import { readUnsigned, unsignedBytes } from './bytes';
import { textError } from '../core/errors';
import { limitedBits } from '../core/limits';

// The last digit of a short group has spare low bits. If any is set, the text was cut or changed.
const CLEAN_ENDINGS = ['', '', 'AQgw', 'AEIMQUYcgkosw048'];

/** Where `body` stops being base64, or -1. Node's own decoder skips what it cannot read. */
function findFault(body: string): number {
  const stop = body.search(/[^\w+/-]/);
  const digits = stop < 0 ? body.length : stop;
  const partial = digits % 4;
  const padding = '='.repeat((4 - partial) % 4);
  const rest = body.slice(digits);
  if (rest !== '' && rest !== padding) {
    return rest.startsWith(padding) ? digits + padding.length : digits;
  }
  if (digits === 0 || partial === 1) return digits;
  return partial === 0 || CLEAN_ENDINGS[partial]?.includes(body.charAt(digits - 1))
    ? -1
    : digits - 1;
}

export function read(value: unknown, label: string): bigint {
  const text = textOf(value, label);
  const body = text.trim();
  limitedBits(Buffer.byteLength(body, 'base64') * 8, label);
  const fault = findFault(body);
  if (fault < 0) return readUnsigned(Buffer.from(body, 'base64'), false, label);
  const leading = text.length - text.trimStart().length;
  throw textError(label, text.trimEnd(), leading + fault, 'base64url');
}

export function write(value: bigint, method: string): string {
  return unsignedBytes(value, Math.max(1, byteLength(value)), false, method).toString('base64url');
}
