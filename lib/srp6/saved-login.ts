// The server's side of a login as a string. This is a stored format: every later release reads it.
//
//   1.<variant>.<name>.<salt>.<v>.<b>.<B>.<check>
//
// The name (as UTF-8) and the salt are hex bytes, and the numbers are hex. The check is the first 32
// hex digits of the SHA-256 of all before its dot. It finds accidents, and is no signature.
import { BigNumber } from '../big-number';
import { type NewBuffer, textToBytes, wipeAfter } from '../core/buffers';
import { rangeError, typeError } from '../core/errors';
import type { Group } from './group';
import { sha256 } from './hash';

/** What a server knows between its challenge and the client's answer. */
export interface PendingLogin {
  /** The account's name, or Battle.net's U. */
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

const checkOf = (body: string): string =>
  wipeAfter(textToBytes(body), sha256).toString('hex', 0, 16);

export function writeSaved(variant: Variant, { name, salt, v, b, B }: PendingLogin): string {
  const bytes = [textToBytes(name), salt].map((each) => each.toString('hex'));
  const body = [FORMAT_VERSION, variant, ...bytes, ...[v, b, B].map((x) => x.toString(16))].join(
    '.',
  );
  return `${body}.${checkOf(body)}`;
}

export function readSaved(saved: unknown, variant: Variant, { N }: Group): PendingLogin {
  const label = 'resumeLogin: saved';
  if (typeof saved !== 'string') {
    const hint = 'if the store has none, the login has expired or was used: call startLogin again';
    throw typeError(label, 'the string that save gave', saved, hint);
  }
  const refusal = (cause: string): RangeError =>
    rangeError(`${label} ${cause}`, 'ERR_SRP6_INVALID_SAVED_LOGIN');
  const damaged = 'was cut or changed, or is not from save; call startLogin again';

  const text = saved.trim();
  const version = /^\d{1,3}(?=\.)/.exec(text)?.[0] ?? FORMAT_VERSION;
  if (version !== FORMAT_VERSION)
    throw refusal(`has format version ${version}, and this release reads ${FORMAT_VERSION}`);
  const body = text.slice(0, text.lastIndexOf('.'));
  const fields = text === `${body}.${checkOf(body)}` ? BODY.exec(body) : null;
  if (!fields) throw refusal(damaged);
  const [savedBy, name, salt, ...numbers] = fields.slice(1) as [
    Variant,
    string,
    string,
    ...string[],
  ];
  if (savedBy !== variant) throw refusal(`is a ${savedBy} login; use ${savedBy}.resumeLogin`);
  const [v, b, B] = numbers.map((hex) => new BigNumber(hex)) as [BigNumber, BigNumber, BigNumber];
  if (v.isZero() || v.gte(N) || B.gte(N)) throw refusal(damaged);
  return { name: textToBytes(name, 'hex').toString(), salt: textToBytes(salt, 'hex'), v, b, B };
}
