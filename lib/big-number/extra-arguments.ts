// The extra arguments with which other libraries ask for another result. Hex and padding are
// honoured, and another byte order is refused. Any other extra argument is ignored, so that a method
// can be passed to `map`.
import { attempt, rangeError, withCode } from '../core/errors';
import { LIMITS } from '../core/limits';

/** The options of bignum's `fromBuffer` and `toBuffer`, and the name that this class uses. */
interface OrderOptions {
  readonly endian?: unknown;
  readonly size?: unknown;
  readonly littleEndian?: unknown;
}

function refusal(method: string, cause: string): TypeError {
  return withCode(new TypeError(`${method}: ${cause}`), 'ERR_BN_INVALID_TYPE');
}

/** Whether these are the (value, key, collection) that a callback gets. */
export function isCallback(args: IArguments): boolean {
  return args.length === 3 && typeof args[2] === 'object' && args[2] !== null;
}

/** The arguments after the first. A callback has none. */
function extrasOf(args: IArguments): unknown[] {
  return isCallback(args) ? [] : (Array.prototype.slice.call(args, 1) as unknown[]);
}

/**
 * True if `extra` names little-endian, false if it names big-endian, and otherwise undefined. A
 * bare boolean names neither: in long.js, whose methods have the same names, it means "unsigned".
 */
function asksForLittleEndian(extra: unknown): boolean | undefined {
  const { endian = extra, littleEndian } = (extra ?? {}) as OrderOptions;
  if (typeof littleEndian === 'boolean') return littleEndian;
  // bignum's option may also be -1 or 1.
  if (typeof endian === 'number' && typeof extra === 'object') return endian < 0;
  if (typeof endian !== 'string') return undefined;
  if (/^(le|little(.?endian)?)$/i.test(endian)) return true;
  return /^(be|big(.?endian)?)$/i.test(endian) ? false : undefined;
}

/**
 * bignum splits the bytes into words of `size` bytes, by default 1, and its `endian` is the order
 * inside a word. This returns that size if `first`, the bytes or their count, has several words.
 */
function sizeOfSeveralWords(extra: unknown, first: unknown): number | undefined {
  const { endian, size = 1 } = extra as OrderOptions;
  const { byteLength, length = byteLength } = Object(first) as Record<string, unknown>;
  const isSplit =
    endian !== undefined && typeof size === 'number' && size < Number(length ?? first);
  return isSplit ? size : undefined;
}

/** For a method on bytes, whose name ends in its byte order. */
export function refuseOtherByteOrder(method: `${string}${'BE' | 'LE'}`, args: IArguments): void {
  if (args.length < 2) return;
  const stem = method.slice(0, -2);
  for (const extra of extrasOf(args)) {
    const isLittle = asksForLittleEndian(extra);
    if (isLittle === false && method.endsWith('LE'))
      throw refusal(method, `an argument asks for big-endian bytes; use ${stem}BE`);
    if (!isLittle) continue;
    const wordSize = sizeOfSeveralWords(extra, args[0]);
    if (wordSize !== undefined && wordSize > 1) {
      const hint = `use ${stem}BE without the options, and reverse the bytes of each word yourself`;
      throw refusal(
        method,
        `the options ask for little-endian words of ${wordSize} bytes; ${hint}`,
      );
    }
    if (method.endsWith('BE')) {
      const bignum =
        ". With no size, bignum's result is big-endian: to keep it, remove the options";
      const hint = `use ${stem}LE${wordSize ? bignum : ''}`;
      throw refusal(method, `an argument asks for little-endian bytes; ${hint}`);
    }
  }
}

/** For a method that reads text, whose first digit is always the most significant. */
export function refuseLittleEndianText(method: string, args: IArguments): void {
  if (args.length < 2 || !extrasOf(args).some(asksForLittleEndian)) return;
  const hint = "for bytes in hex, use BigNumber.fromBytesLE(Buffer.from(text, 'hex'))";
  throw refusal(method, `an argument asks for little-endian text; ${hint}`);
}

/**
 * For `from(text, 'hex')`. A radix such as 16 cannot be told from the index that `Array.from` passes.
 * So `from` declares no second parameter, and TypeScript refuses that radix.
 */
export function asksForHex(args: IArguments): boolean {
  return typeof args[1] === 'string' && /^hex$/i.test(args[1]) && !isCallback(args);
}

/** For `toString(radix, padding)`. As in bn.js, what is not a number counts as 1, which adds no digit. */
export function paddingOf(padding: unknown): number {
  const digits = Math.abs(Math.trunc(attempt(() => Number(padding)) ?? 1)) || 1;
  if (digits <= LIMITS.valueBits) return digits;
  throw rangeError(
    `toString: padding is over the limit of ${LIMITS.valueBits} digits`,
    'ERR_BN_LIMIT',
  );
}
