// Any value as a line of JSON that keeps its type, so that a port's 5 does not pass for 5n.
import { isUint8Array } from 'node:util/types';
import { deserialize, serialize } from 'node:v8';
import { textToBytes } from '../../core/buffers';
import { hexOf } from '../reporting/format';

// A string starts with a letter that says what it stands for.
const READERS: Record<string, (text: string) => unknown> = {
  s: String,
  n: BigInt,
  b: (text) => textToBytes(text, 'hex'),
  v: (text): unknown => deserialize(textToBytes(text, 'base64')),
};

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The same array or plain object with `change` applied to its items, or nothing for another value. */
function mapItems(value: unknown, change: (item: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(change);
  if (!isPlainObject(value)) return undefined;
  const copy = { ...value };
  for (const key in copy) copy[key] = change(copy[key]);
  return copy;
}

function encode(value: unknown): unknown {
  if (typeof value === 'string') return `s${value}`;
  if (typeof value === 'bigint') return `n${value}`;
  if (typeof value === 'boolean' || Number.isInteger(value)) return value;
  if (isUint8Array(value)) return `b${hexOf(value)}`;
  // V8's own format takes all the rest. For every line, it would double the time of a check.
  return mapItems(value, encode) ?? `v${serialize(value).toString('base64')}`;
}

function decode(value: unknown): unknown {
  if (typeof value === 'string') return READERS[value.charAt(0)]?.(value.slice(1));
  return mapItems(value, decode) ?? value;
}

/** Throws if the value holds a function, a symbol or itself. */
export const toTypedJson = (value: unknown): string => JSON.stringify(encode(value));

export const fromTypedJson = (line: string): unknown => decode(JSON.parse(line));
