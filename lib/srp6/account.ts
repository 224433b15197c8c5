// Names, passwords, and what a server stores in a password's place.
import { isUtf8 } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import { BigNumber } from '../big-number';
import { fieldsOf, textOf } from '../core/arguments';
import { copyBytes, type NewBuffer, textToBytes } from '../core/buffers';
import { type BytesLike, bytesOf, DAMAGE_HINT, textHint } from '../core/byte-input';
import { rangeError, textError, typeError } from '../core/errors';
import type { Group } from './group';

/** The columns to store for an account. */
export interface Credentials<Bytes extends BytesLike = Uint8Array> {
  /** 32 bytes. */
  readonly salt: Bytes;
  /** Little-endian, at the width of N. */
  readonly verifier: Bytes;
}

/** Options for `register`. */
export interface RegisterOptions {
  /** A fixed salt of 32 bytes, for known-answer tests. */
  readonly salt?: BytesLike | undefined;
}

export const SALT_BYTES = 32;
export const VERSION_HINT =
  "the account's srp_version says whether battleNetV1 or battleNetV2 reads its row";
// Both kinds of column look like hex, but only MaNGOS's are reversed.
const decodingHint = (text: string): string =>
  `for salt and verifier columns read as text, use Buffer.from(${text}, 'hex'), without any 0x or \\x, or ` +
  `Buffer.from(${text}, 'base64'); use fromMangosRow only for the s and v columns of MaNGOS`;
const LOOKS_LIKE_TEXT = /^[\w\s+/=\\-]{16,}$/;

/** UTF-8 with only a-z upper-cased, as the game has it. `toUpperCase` would turn "ß" into "SS". */
export function upperCase(text: string): NewBuffer {
  const bytes = textToBytes(text);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i] ?? 0;
    if (byte >= 0x61 && byte <= 0x7a) bytes[i] = byte - 0x20;
  }
  return bytes;
}

/** Refuses at sign-up what a game client could never send. */
export function checkSendable(value: unknown, label: string, maxCharacters: number): void {
  const text = textOf(value, label);
  if (!new RegExp(`^\\P{Surrogate}{1,${maxCharacters}}$`, 'u').test(text)) {
    const message = `${label} must be 1 to ${maxCharacters} characters of well-formed text`;
    throw rangeError(message, 'ERR_SRP6_INVALID_ACCOUNT');
  }
}

export function credentialsError(message: string): RangeError {
  return rangeError(message, 'ERR_SRP6_INVALID_CREDENTIALS');
}

/** Exactly `length` bytes, from their hex in either case. */
export function hexBytes(value: unknown, label: string, length: number): NewBuffer {
  const text = textOf(value, label);
  const digits = text.trim();
  const fault = digits.search(/[^\da-f]/i);
  if (fault >= 0)
    throw textError(label, text, text.length - text.trimStart().length + fault, 'hex');
  if (digits.length === 2 * length) return textToBytes(digits, 'hex');
  throw credentialsError(`${label} must be ${2 * length} hex digits, not ${digits.length}`);
}

/** What may explain bytes of the wrong length, if they seem to have been read as text. */
function textColumnHint(bytes: Uint8Array): string | undefined {
  const start = copyBytes(bytes.subarray(0, 64)).toString();
  if (LOOKS_LIKE_TEXT.test(start)) return decodingHint('String(column)');
  return start.includes('\uFFFD') && isUtf8(bytes) ? DAMAGE_HINT : undefined;
}

function lengthError(
  label: string,
  wanted: string,
  bytes: Uint8Array,
  otherHint?: string,
): RangeError {
  const hint = textColumnHint(bytes) ?? otherHint;
  return credentialsError(
    `${label} must be ${wanted} bytes, not ${bytes.length}${hint ? `; ${hint}` : ''}`,
  );
}

function storedBytes(value: unknown, label: string): Uint8Array {
  if (typeof value !== 'string') return bytesOf(value, label);
  throw typeError(label, 'bytes', value, textHint(value, decodingHint('text')));
}

/** A stored column of exactly `length` bytes. */
function fixedColumn(value: unknown, label: string, length: number): Uint8Array {
  const bytes = storedBytes(value, label);
  if (bytes.length === length) return bytes;
  throw lengthError(label, `${length}`, bytes);
}

/**
 * A stored little-endian number of up to `width` bytes. TrinityCore leaves out its high zero bytes,
 * and C#'s BigInteger adds a zero sign byte if its top bit is set.
 */
export function variableColumn(value: unknown, label: string, width: number): Uint8Array {
  const bytes = storedBytes(value, label);
  const length = bytes.at(-1) === 0 && bytes.length > width ? bytes.length - 1 : bytes.length;
  if (length > 0 && length <= width) return bytes;
  throw lengthError(label, `1 to ${width}`, bytes, length > width ? VERSION_HINT : undefined);
}

export function checkVerifier(v: BigNumber, group: Group, label: string): BigNumber {
  if (v.gt(0) && v.lt(group.N)) return v;
  throw credentialsError(`${label} must be above 0 and below N`);
}

/** A classic verifier has a fixed length. For Battle.net's, pass `variableColumn` as `readVerifier`. */
export function readCredentials(
  credentials: unknown,
  group: Group,
  method: string,
  readVerifier = fixedColumn,
): { salt: NewBuffer; v: BigNumber } {
  const { salt, verifier, s } = fieldsOf(credentials, `${method}: credentials`);
  if (salt === undefined && s !== undefined) {
    throw typeError(
      `${method}: credentials.salt`,
      'bytes',
      salt,
      'for a row with s and v, use fromMangosRow',
    );
  }
  const label = `${method}: credentials.verifier`;
  return {
    salt: copyBytes(fixedColumn(salt, `${method}: credentials.salt`, SALT_BYTES)),
    v: checkVerifier(
      BigNumber.fromBytesLE(readVerifier(verifier, label, group.width)),
      group,
      label,
    ),
  };
}

export function givenSalt(options: unknown, method: string): NewBuffer | undefined {
  const { salt } = fieldsOf(options, `${method}: options`);
  return salt === undefined
    ? salt
    : copyBytes(fixedColumn(salt, `${method}: options.salt`, SALT_BYTES));
}

export function drawSalt(): NewBuffer {
  for (;;) {
    // An account could not log in with a zero last byte on MaNGOS, which sends the salt unpadded,
    // nor with a zero first byte from at least one public 3.3.5 client.
    const drawn = randomBytes(SALT_BYTES);
    if (drawn[0] !== 0 && drawn.at(-1) !== 0) return drawn;
  }
}
