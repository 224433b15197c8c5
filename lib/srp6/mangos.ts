import { fieldsOf } from '../core/arguments';
import { BigNumber } from '../big-number';
import { rangeError } from '../core/errors';
import { parse } from '../big-number/text';
import { checkVerifier, type Credentials, readCredentials, SALT_BYTES } from './account';
import { group, toWire } from './classic-formulas';

/** The `s` and `v` columns of CMaNGOS and VMaNGOS: hex text, byte-reversed from the wire. */
export interface MangosRow {
  readonly s: string;
  readonly v: string;
}

/**
 * Reads a MaNGOS account row, in either case, padded or not.
 * @throws SyntaxError for text that is not hex; RangeError if the numbers cannot be right.
 */
export function fromMangosRow(row: MangosRow): Credentials<Buffer> {
  const { s, v } = fieldsOf(row, 'fromMangosRow: row');
  const salt = new BigNumber(parse(s, 16, 'fromMangosRow: row.s'));
  if (salt.isNegative() || salt.getNumBytes() > SALT_BYTES) {
    const message = `fromMangosRow: row.s must be an unsigned number of up to ${SALT_BYTES} bytes`;
    throw rangeError(message, 'ERR_SRP6_INVALID_CREDENTIALS');
  }
  const label = 'fromMangosRow: row.v';
  const verifier = checkVerifier(new BigNumber(parse(v, 16, label)), group, label);
  return { salt: salt.toBytesLE(SALT_BYTES), verifier: toWire(verifier) };
}

/**
 * Writes classic credentials as MaNGOS does, with `BN_bn2hex`.
 * @throws TypeError or RangeError if the credentials cannot be right.
 */
export function toMangosRow(credentials: Credentials): MangosRow {
  const { salt, v } = readCredentials(credentials, group, 'toMangosRow');
  return { s: BigNumber.fromBytesLE(salt).asHexStr(), v: v.asHexStr() };
}
