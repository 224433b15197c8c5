// Reaches a JavaScript port in this process.
import { isDeepStrictEqual } from 'node:util';
import { isInt8Array, isUint8Array } from 'node:util/types';
import { fieldsOf } from '../../core/arguments';
import { copyBytes } from '../../core/buffers';
import { isByte } from '../../core/byte-input';
import { typeError } from '../../core/errors';
import type { Call, Response } from '../vocabulary/request';
import type { Connection } from './connection';

/** Prepares an argument for a port. A port gets its own copy of bytes, as it may change them. */
export type Prepare = (arg: unknown) => unknown;

/** Calls a JavaScript port. Each subject has its own, as a port may be functions or a class. */
export interface Adapter {
  /** The names in the port that look as if they were meant for the kit, but that it lacks. */
  readonly unknownNames?: readonly string[];
  readonly offers: (name: string) => boolean;
  /** What the port throws becomes the response. */
  readonly run: (call: Call, prepare: Prepare) => Response | Promise<Response>;
}

const REQUESTS_PER_PROGRESS_REPORT = 100;
// The bytes on each side of a view. Their number is odd, because a field of a packet is not aligned.
const MARGIN = 3;

export type Members = Readonly<Record<string, unknown>>;

/** A port that is an object of functions. A class with static methods is one too. */
export const membersOf = (port: unknown, label: string): Members =>
  (typeof port === 'function' ? port : fieldsOf(port, label)) as Members;

/** Throws if the port has something other than a function under that name. */
export function hasFunction(port: Members, name: string, label: string): boolean {
  const member = port[name];
  if (member === undefined) return false;
  if (typeof member === 'function') return true;
  throw typeError(`${label}.${name}`, 'a function', member);
}

export function asView(bytes: Uint8Array): Buffer {
  const view = Buffer.alloc(bytes.length + 2 * MARGIN, 0x5a).subarray(MARGIN, -MARGIN);
  view.set(bytes);
  return view;
}

/** The forms in which a port may return bytes. */
export const isBytes = (value: unknown): value is Uint8Array | Int8Array | number[] =>
  isUint8Array(value) ||
  isInt8Array(value) ||
  (Array.isArray(value) && Array.from(value).every(isByte));

/** A copy of bytes, as a `Buffer`. Any other value stays as it is. */
export const copyIfBytes = (value: unknown): unknown => (isBytes(value) ? copyBytes(value) : value);

/**
 * A single call that takes bytes is made twice: with bytes that own their buffer, and with a view
 * into a larger buffer, such as a packet.
 */
export async function respond({ run }: Adapter, call: Call): Promise<Response> {
  const given: unknown[] = [];
  const response = await run(call, (arg) => {
    given.push(arg);
    return copyIfBytes(arg);
  });
  const hasResult = typeof response === 'object' && 'result' in response;
  if (!hasResult || call.steps || !given.some(isUint8Array)) return response;
  const second = await run(call, (arg) => (isUint8Array(arg) ? asView(arg) : arg));
  if (typeof second === 'string') return response;
  const isSame = 'result' in second && isDeepStrictEqual(response.result, second.result);
  return isSame ? response : { ...response, withViews: second };
}

export const inProcess = (adapter: Adapter): Connection => ({
  isJavaScript: true,
  mayOffer: adapter.offers,
  understands: () => Promise.resolve(true),
  ask: (request) => respond(adapter, request),
  close: () => Promise.resolve(),
  async send(sources, onDue) {
    for (const source of sources) {
      let count = 0;
      for (let request = source(); request; request = source()) {
        if (!request.isNeeded()) continue;
        if (count++ % REQUESTS_PER_PROGRESS_REPORT === 0) onDue(request);
        request.onResponse(await respond(adapter, request));
      }
    }
  },
});
