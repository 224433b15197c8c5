// Refuses the extra arguments with which other libraries ask for another result: a byte order, an
// encoding or padding. Any other extra argument is ignored, so that a method can be passed to `map`.
import { withCode } from '../core/errors';
import { tryParse } from './text';

/** The options of bignum's `fromBuffer` and `toBuffer`, and the name that this class uses. */
interface OrderOptions {
  readonly endian?: unknown;
  readonly size?: unknown;
  readonly littleEndian?: unknown;
}

function refusal(method: string, cause: string): TypeError {
  return withCode(new TypeError(`${method}: ${cause}`), 'ERR_BN_INVALID_TYPE');
}

/** The arguments after the first. There are none in a callback's (value, key, collection). */
function extrasOf(args: IArguments): unknown[] {
  const isCallback = args.length === 3 && typeof args[2] === 'object';
  return isCallback ? [] : (Array.prototype.slice.call(args, 1) as unknown[]);
}

/** True if `order` names little-endian, false if it names big-endian, and otherwise undefined. */
function isLittleEndian(order: unknown): boolean | undefined {
  if (typeof order === 'boolean') return order;
  if (typeof order !== 'string') return undefined;
  if (/^(le$|little)/i.test(order)) return true;
  return /^(be$|big)/i.test(order) ? false : undefined;
}

/** The same for an argument, which may also be an object of options. */
function asksForLittleEndian(extra: unknown): boolean | undefined {
  if (typeof extra !== 'object' || extra === null) return isLittleEndian(extra);
  const { endian, littleEndian } = extra as OrderOptions;
  // bignum writes the orders as -1 and 1 too.
  return typeof endian === 'number' ? endian < 0 : isLittleEndian(endian ?? littleEndian);
}

const BIGNUM_WORDS = "endian: 'little' reverses only each word of size bytes, by default 1";

/** The size of bignum's words, if `extra` has its options and they name a size in bytes. */
function wordSizeIn(extra: unknown): number | undefined {
  const { endian, size = 1 } = (extra ?? {}) as OrderOptions;
  return endian !== undefined && typeof size === 'number' ? size : undefined;
}

/** For a method on bytes, whose name ends in its byte order. */
export function refuseOtherByteOrder(method: `${string}${'BE' | 'LE'}`, args: IArguments): void {
  if (args.length < 2) return;
  const stem = method.slice(0, -2);
  for (const extra of extrasOf(args)) {
    const isLittle = asksForLittleEndian(extra);
    const wordSize = wordSizeIn(extra);
    if (method.endsWith('BE') && isLittle) {
      const hint = wordSize ? `. To keep bignum's result, note that ${BIGNUM_WORDS}` : '';
      throw refusal(method, `an argument asks for little-endian bytes; use ${stem}LE${hint}`);
    }
    if (method.endsWith('LE') && isLittle === false)
      throw refusal(method, `an argument asks for big-endian bytes; use ${stem}BE`);
    const length = ArrayBuffer.isView(args[0]) ? args[0].byteLength : 0;
    if (isLittle && wordSize && wordSize > 1 && wordSize < length)
      throw refusal(
        method,
        `in bignum, ${BIGNUM_WORDS}; for that result, reverse each word, and use ${stem}BE`,
      );
  }
}

/** For a method that reads text, whose first digit is always the most significant. */
export function refuseLittleEndianText(method: string, args: IArguments): void {
  if (args.length < 2 || !extrasOf(args).some(asksForLittleEndian)) return;
  const hint = "for bytes in hex, use BigNumber.fromBytesLE(Buffer.from(text, 'hex'))";
  throw refusal(method, `an argument asks for little-endian text; ${hint}`);
}

/** For `from(text, 'hex')`. A radix such as 16 cannot be told from the index that `Array.from` passes. */
export function refuseHexEncoding(value: bigint, args: IArguments): void {
  if (args.length < 2 || extrasOf(args)[0] !== 'hex' || typeof args[0] !== 'string') return;
  if (tryParse(args[0], 16, 'from: value') !== value)
    throw refusal('from', 'an argument asks for hex; use BigNumber.fromHex');
}

/** For `toString(radix, padding)`. bn.js pads the digits to a multiple of `padding`. */
export function refusePadding(text: string, args: IArguments): void {
  const padding: unknown = args[1];
  if (typeof padding === 'number' && text.replace('-', '').length % padding > 0) {
    const hint = "use toString(radix).padStart(length, '0'), or asHexStr() for whole bytes";
    throw refusal('toString', `an argument asks for padding; ${hint}`);
  }
}
