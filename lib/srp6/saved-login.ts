// Converts the server's side of a login to and from a string. Users store these strings, so every
// later release must read this format:
//
//   1.<variant>.<name>.<salt>.<v>.<b>.<B>.<checksum>
//
// The name (as UTF-8), the salt and the numbers are in hex. The checksum is the first 32 hex digits
// of the SHA-256 of everything before the last dot. It detects accidental damage, but not forgery.
import { BigNumber } from '../big-number';
import { type NewBuffer, textToBytes, wipeAfter } from '../core/buffers';
import { rangeError, typeError } from '../core/errors';
import { sha256 } from '../protocol/hash';
import type { Group } from './group';

/** What the server must remember between sending its challenge and getting the client's answer. */
export interface PendingLogin {
  /** The account name. For Battle.net it is U, the hash of the e-mail address. */
  readonly name: string;
  readonly salt: NewBuffer;
  readonly v: BigNumber;
  readonly b: BigNumber;
  readonly B: BigNumber;
}

export type Variant = 'classic' | 'battleNetV1' | 'battleNetV2';

const FORMAT_VERSION = '1';
const BODY =
  /^1\.(classic|battleNetV[12])\.([\da-f]*)\.([\da-f]{64})\.([\da-f]+)\.([\da-f]+)\.([\da-f]+)$/;

const checksumOf = (body: string): string =>
  wipeAfter(textToBytes(body), sha256).toString('hex', 0, 16);

export function serializeLogin(variant: Variant, { name, salt, v, b, B }: PendingLogin): string {
  const bytes = [textToBytes(name), salt].map((each) => each.toString('hex'));
  const numbers = [v, b, B].map((each) => each.toString(16));
  const body = [FORMAT_VERSION, variant, ...bytes, ...numbers].join('.');
  return `${body}.${checksumOf(body)}`;
}

export function parseSavedLogin(saved: unknown, variant: Variant, { N }: Group): PendingLogin {
  const label = 'resumeLogin: saved';
  if (typeof saved !== 'string') {
    const hint = 'if the store has none, the login has expired or was used: call startLogin again';
    throw typeError(label, 'the string that save gave', saved, hint);
  }
  const invalid = (cause: string): RangeError =>
    rangeError(`${label} ${cause}`, 'ERR_SRP6_INVALID_SAVED_LOGIN');
  const damaged = 'was cut or changed, or is not from save; call startLogin again';

  const text = saved.trim();
  const version = /^\d{1,3}(?=\.)/.exec(text)?.[0] ?? FORMAT_VERSION;
  if (version !== FORMAT_VERSION)
    throw invalid(`has format version ${version}, and this release reads ${FORMAT_VERSION}`);
  const body = text.slice(0, text.lastIndexOf('.'));
  const fields = text === `${body}.${checksumOf(body)}` ? BODY.exec(body) : null;
  if (!fields) throw invalid(damaged);
  const [savedBy, name, salt, ...numbers] = fields.slice(1) as [
    Variant,
    string,
    string,
    ...string[],
  ];
  if (savedBy !== variant) throw invalid(`is a ${savedBy} login; use ${savedBy}.resumeLogin`);
  const [v, b, B] = numbers.map((hex) => new BigNumber(hex)) as [BigNumber, BigNumber, BigNumber];
  if (v.isZero() || v.gte(N) || B.gte(N)) throw invalid(damaged);
  return { name: textToBytes(name, 'hex').toString(), salt: textToBytes(salt, 'hex'), v, b, B };
}
