// Converts to and from the account columns of the MaNGOS servers. Where TrinityCore stores
// little-endian bytes, MaNGOS stores the number's big-endian hex, as BN_bn2hex prints it.
import { BigNumber } from '../big-number';
import { parse } from '../big-number/text';
import { fieldsOf } from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import { SESSION_KEY_BYTES, withSessionKey } from '../protocol/session-key';
import {
  checkVerifier,
  type Credentials,
  credentialsError,
  readCredentials,
  SALT_BYTES,
} from './account';
import { group } from './classic-formulas';

/**
 * The credential columns of the `account` table in CMaNGOS, VMaNGOS and MaNGOS Zero. Their bytes are
 * in the reverse order of `Credentials`, and leading zero bytes are left out.
 */
export interface MangosRow {
  /** The salt, as up to 64 hex digits. */
  readonly s: string;
  /** The password verifier, as up to 64 hex digits. */
  readonly v: string;
}

/** A column that MaNGOS never set is null or empty, and one that it has reset is 0. */
function isUnset(column: unknown): boolean {
  return column === null || (typeof column === 'string' && /^0*$/.test(column.trim()));
}

function fromColumn(text: unknown, label: string, length: number): NewBuffer {
  const number = new BigNumber(parse(text, 16, label));
  if (!number.isNegative() && number.getNumBytes() <= length) return number.toBytesLE(length);
  throw credentialsError(`${label} must be an unsigned number of up to ${length} bytes`);
}

const toColumn = (bytes: Uint8Array): string => BigNumber.fromBytesLE(bytes).asHexStr();

/**
 * Converts the `s` and `v` columns of a MaNGOS account to credentials for `classic`.
 * @param row The account's row. The hex may be in upper or lower case, with or without leading zeros.
 * @throws SyntaxError if a column is not hex. RangeError with the code `ERR_SRP6_INVALID_CREDENTIALS`
 *   if `v` is empty or 0, or a number is out of range.
 * @example
 * const row = {
 *   s: 'EBA23AF194D89B8061CA7FEBA06D336B1C38D8FBDABA76F2C51D45141362D881',
 *   v: '3738EC7E7C731FD431C716990C6D97CA5C1D50EF0DA7DE9819076DE1D03AA891',
 * };
 * classic.checkPassword('player', 'player', fromMangosRow(row)); // true
 */
export function fromMangosRow(row: MangosRow): Credentials<NewBuffer> {
  const { s, v } = fieldsOf(row, 'fromMangosRow: row');
  const label = 'fromMangosRow: row.v';
  if (isUnset(v)) {
    throw credentialsError(
      `${label} is empty or 0, so no password has been set for this account, or only its hash; on MaNGOS Zero, use classic.registerFromHash(row.sha_pass_hash); ` +
        'CMaNGOS and VMaNGOS keep no such hash, so there set a password with toMangosRow(classic.register(name, password))',
    );
  }
  const salt = fromColumn(s, 'fromMangosRow: row.s', SALT_BYTES);
  const verifier = fromColumn(v, label, group.width);
  checkVerifier(BigNumber.fromBytesLE(verifier), group, label);
  return { salt, verifier };
}

/**
 * Converts classic credentials to the `s` and `v` columns of a MaNGOS account.
 * @param credentials The salt and verifier from `classic.register`.
 * @throws TypeError or RangeError if the salt or verifier is malformed.
 * @example toMangosRow(classic.register('player', 'secret')).v.length // 64
 */
export function toMangosRow(credentials: Credentials<BytesLike>): MangosRow {
  const { salt, v } = readCredentials(credentials, group, 'toMangosRow');
  return { s: toColumn(salt), v: v.asHexStr() };
}

/**
 * Converts the `sessionkey` column of a MaNGOS account to the 40 bytes of a session key. The column
 * is unset until the account's first login, so test it first: docs/srp6.md shows how.
 * @param text The column's hex, in upper or lower case, with or without leading zeros.
 * @throws SyntaxError if the text is not hex. RangeError with the code
 *   `ERR_SRP6_INVALID_CREDENTIALS` if it is too long, null, empty or 0: anyone could guess a key of 0.
 * @example fromMangosSessionKey('0102').subarray(0, 3) // <Buffer 02 01 00>
 */
export function fromMangosSessionKey(text: string): NewBuffer {
  const label = 'fromMangosSessionKey: text';
  if (isUnset(text))
    throw credentialsError(
      `${label} is null, empty or 0: the account must log in first; to refuse its proof, pass null as the key to verifyWorldProof or verifyReconnect`,
    );
  return fromColumn(text, label, SESSION_KEY_BYTES);
}

/**
 * Converts a session key to the `sessionkey` column of a MaNGOS account.
 * @param sessionKey The 40 bytes from a classic login's `verify`.
 * @throws TypeError or RangeError unless the key is 40 bytes.
 * @example toMangosSessionKey(Buffer.alloc(40).fill(Buffer.of(2, 1), 0, 2)) // '0102'
 */
export function toMangosSessionKey(sessionKey: BytesLike): string {
  return withSessionKey(sessionKey, 'toMangosSessionKey: sessionKey', toColumn);
}
