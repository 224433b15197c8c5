// Checks account names and passwords, and reads the salt and verifier that a server stores.
import { isUtf8 } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import { BigNumber } from '../big-number';
import { fieldsOf, textOf } from '../core/arguments';
import { copyBytes, type NewBuffer, textToBytes } from '../core/buffers';
import { type BytesLike, bytesOf, READ_AS_TEXT_HINT, textHint } from '../core/byte-input';
import { rangeError, textError, typeError } from '../core/errors';
import type { Group } from './group';

/**
 * What a server stores for an account instead of its password. `register` makes it, and `startLogin`
 * and `checkPassword` take it. A database row with these two columns can be passed as it is.
 */
export interface Credentials<Bytes extends BytesLike = Uint8Array> {
  /** The account's random salt, 32 bytes. */
  readonly salt: Bytes;
  /**
   * The password verifier v, little-endian: 32 bytes for `classic`, 128 for `battleNetV1` and 256 for
   * `battleNetV2`. Keep it secret, since it lets an attacker test password guesses.
   */
  readonly verifier: Bytes;
}

/** Options for `register`. */
export interface RegisterOptions {
  /**
   * A salt of 32 bytes to use instead of a random one: for an account whose salt is already stored
   * and cannot change, or for a known-answer test. Otherwise leave it out, because some salts do not
   * work on MaNGOS, and `register` draws none of those. docs/accounts.md lists them.
   */
  readonly salt?: BytesLike | undefined;
}

export const SALT_BYTES = 32;
export const VERSION_HINT =
  "the account's srp_version says whether battleNetV1 or battleNetV2 reads its row";
// A binary column read as hex looks just like a MaNGOS column, but only MaNGOS reverses the bytes.
// So the hint must name both.
const decodingHint = (text: string): string =>
  `for salt and verifier columns read as text, use Buffer.from(${text}, 'hex'), without any 0x or \\x, or ` +
  `Buffer.from(${text}, 'base64'); use fromMangosRow only for the s and v columns of MaNGOS`;
const LOOKS_LIKE_TEXT = /^[\w\s+/=\\-]{16,}$/;

/** Refuses a name or password that no game client could send: empty, too long or not valid Unicode. */
export function checkNameOrPassword(value: unknown, label: string, maxCharacters: number): void {
  const text = textOf(value, label);
  if (!new RegExp(`^\\P{Surrogate}{1,${maxCharacters}}$`, 'u').test(text)) {
    const message = `${label} must be 1 to ${maxCharacters} characters of well-formed text`;
    throw rangeError(message, 'ERR_SRP6_INVALID_ACCOUNT');
  }
}

export function credentialsError(message: string): RangeError {
  return rangeError(message, 'ERR_SRP6_INVALID_CREDENTIALS');
}

/** Reads exactly `length` bytes from hex digits in upper or lower case. */
export function readHexBytes(value: unknown, label: string, length: number): NewBuffer {
  const text = textOf(value, label);
  const digits = text.trim();
  const badIndex = digits.search(/[^\da-f]/i);
  if (badIndex >= 0) {
    const leadingSpaces = text.length - text.trimStart().length;
    throw textError(label, text, leadingSpaces + badIndex, 'hex');
  }
  if (digits.length === 2 * length) return textToBytes(digits, 'hex');
  throw credentialsError(`${label} must be ${2 * length} hex digits, not ${digits.length}`);
}

/** A hint for a binary column that seems to have passed through text, which changes its length. */
function textColumnHint(bytes: Uint8Array): string | undefined {
  const start = copyBytes(bytes.subarray(0, 64)).toString();
  if (LOOKS_LIKE_TEXT.test(start)) return decodingHint('String(column)');
  return start.includes('\uFFFD') && isUtf8(bytes) ? READ_AS_TEXT_HINT : undefined;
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

function readStoredBytes(value: unknown, label: string): Uint8Array {
  if (typeof value !== 'string') return bytesOf(value, label);
  throw typeError(label, 'bytes', value, textHint(value, decodingHint('text')));
}

/** Reads a stored column of exactly `length` bytes. */
function readFixedLength(value: unknown, label: string, length: number): Uint8Array {
  const bytes = readStoredBytes(value, label);
  if (bytes.length === length) return bytes;
  throw lengthError(label, `${length}`, bytes);
}

/**
 * Reads a stored little-endian number of up to `width` bytes. TrinityCore leaves out high zero bytes,
 * and C#'s BigInteger adds a zero sign byte if the number's top bit is set.
 */
export function readVariableLength(value: unknown, label: string, width: number): Uint8Array {
  const bytes = readStoredBytes(value, label);
  const hasSignByte = bytes.length > width && bytes.at(-1) === 0;
  const length = hasSignByte ? bytes.length - 1 : bytes.length;
  if (length > 0 && length <= width) return bytes;
  throw lengthError(label, `1 to ${width}`, bytes, length > width ? VERSION_HINT : undefined);
}

/** Returns `v` if it is a possible value of g^x mod N. */
export function checkVerifier(v: BigNumber, group: Group, label: string): BigNumber {
  if (v.isZero()) {
    throw credentialsError(
      `${label} is all zeros, so no password has been set for this account; store the result of register`,
    );
  }
  if (v.lt(group.N)) return v;
  throw credentialsError(`${label} must be above 0 and below N`);
}

/**
 * Checks stored credentials, and returns a copy of the salt and the verifier as a number. A classic
 * verifier has a fixed length. For a Battle.net verifier, pass `readVariableLength` as `readVerifier`.
 */
export function readCredentials(
  credentials: unknown,
  group: Group,
  method: string,
  readVerifier = readFixedLength,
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
    salt: copyBytes(readFixedLength(salt, `${method}: credentials.salt`, SALT_BYTES)),
    v: checkVerifier(
      BigNumber.fromBytesLE(readVerifier(verifier, label, group.width)),
      group,
      label,
    ),
  };
}

/** A copy of `options.salt`, if the caller gave one. */
export function saltOption(options: unknown, method: string): NewBuffer | undefined {
  const { salt } = fieldsOf(options, `${method}: options`);
  return salt === undefined
    ? salt
    : copyBytes(readFixedLength(salt, `${method}: options.salt`, SALT_BYTES));
}

/**
 * A random salt whose first and last bytes are not zero. MaNGOS sends the salt without padding, so a
 * zero last byte would lock the account out. At least one public 3.3.5 client fails on a zero first byte.
 */
export function randomSalt(): NewBuffer {
  for (;;) {
    const salt = randomBytes(SALT_BYTES);
    if (salt[0] !== 0 && salt.at(-1) !== 0) return salt;
  }
}
