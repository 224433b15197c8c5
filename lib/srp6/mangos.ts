// The columns of the MaNGOS servers, which hold a number's BN_bn2hex where others hold its bytes.
import { BigNumber } from '../big-number';
import { parse } from '../big-number/text';
import { fieldsOf } from '../core/arguments';
import type { NewBuffer } from '../core/buffers';
import type { BytesLike } from '../core/byte-input';
import {
  checkVerifier,
  type Credentials,
  credentialsError,
  readCredentials,
  SALT_BYTES,
} from './account';
import { group, SESSION_KEY_BYTES } from './classic-formulas';
import { withSessionKey } from './exchange';

/** The `s` and `v` columns of MaNGOS: hex text, byte-reversed from the wire. */
export interface MangosRow {
  readonly s: string;
  readonly v: string;
}

/** MaNGOS leaves a column null or empty, and resets it to 0. */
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
 * Reads a MaNGOS account row, in either case, padded or not.
 * @throws SyntaxError for text that is not hex; RangeError if the numbers are unset or cannot be right.
 */
export function fromMangosRow(row: MangosRow): Credentials<NewBuffer> {
  const { s, v } = fieldsOf(row, 'fromMangosRow: row');
  const label = 'fromMangosRow: row.v';
  if (isUnset(v)) {
    throw credentialsError(
      `${label} is empty or 0, so the account has no verifier; on MaNGOS Zero, use classic.registerFromHash(row.sha_pass_hash); ` +
        'CMaNGOS and VMaNGOS keep no such hash, so there set a password with toMangosRow(classic.register(name, password))',
    );
  }
  const salt = fromColumn(s, 'fromMangosRow: row.s', SALT_BYTES);
  const verifier = fromColumn(v, label, group.width);
  checkVerifier(BigNumber.fromBytesLE(verifier), group, label);
  return { salt, verifier };
}

/**
 * Writes classic credentials as MaNGOS does.
 * @throws TypeError or RangeError if the credentials cannot be right.
 */
export function toMangosRow(credentials: Credentials<BytesLike>): MangosRow {
  const { salt, v } = readCredentials(credentials, group, 'toMangosRow');
  return { s: toColumn(salt), v: v.asHexStr() };
}

/**
 * The 40 bytes of a `sessionkey` column, in either case, padded or not.
 * @throws RangeError if it is empty or 0, a key that anyone could guess.
 */
export function fromMangosSessionKey(text: string): NewBuffer {
  const label = 'fromMangosSessionKey: text';
  if (isUnset(text))
    throw credentialsError(`${label} is empty or 0: the account must log in first`);
  return fromColumn(text, label, SESSION_KEY_BYTES);
}

/**
 * Writes a session key as MaNGOS does.
 * @throws TypeError or RangeError unless it is 40 bytes.
 */
export function toMangosSessionKey(sessionKey: BytesLike): string {
  return withSessionKey(sessionKey, 'toMangosSessionKey: sessionKey', toColumn);
}
