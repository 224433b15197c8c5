// Values as text that is safe on a terminal, and as JSON.
import { inspect } from 'node:util';
import { isNativeError, isUint8Array } from 'node:util/types';
import { copyBytes } from '../../core/buffers';
import { isCompound, type CaseValue } from '../values';

export const ELLIPSIS = '…';
const MAX_LENGTH = 44;
const MAX_MESSAGE_LENGTH = 66;

/** `text` with escapes for all that a terminal would act on, but for line breaks and tabs if asked. */
export function escapeControls(text: string, keepLayout = false): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (character) =>
    keepLayout && '\n\t'.includes(character)
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The start of a message, on one line. */
export function excerpt(text: string): string {
  const safe = escapeControls(text.slice(0, MAX_MESSAGE_LENGTH + 1).replaceAll('\t', ' '));
  return safe.length > MAX_MESSAGE_LENGTH ? safe.slice(0, MAX_MESSAGE_LENGTH) + ELLIPSIS : safe;
}

export const hexOf = (bytes: Uint8Array): string => copyBytes(bytes).toString('hex');

function shortened(text: string, size: string): string {
  return text.length <= MAX_LENGTH
    ? text
    : `${text.slice(0, 12)}${ELLIPSIS}${text.slice(-12)} (${size})`;
}

/** A value that the kit has made, however long it is. */
export function formatInFull(value: CaseValue): string {
  if (isUint8Array(value)) return `<${hexOf(value)}>`;
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

/** A value on one line, shortened if it is long. */
export function formatValue(value: unknown): string {
  if (typeof value === 'bigint') {
    const digits = String(value);
    return shortened(digits, `${digits.replace('-', '').length} digits`);
  }
  if (typeof value === 'string')
    return escapeControls(shortened(JSON.stringify(value), `${value.length} characters`));
  if (isUint8Array(value)) return shortened(`<${hexOf(value)}>`, `${value.length} bytes`);
  if (
    isCompound(value) &&
    Object.values(value).length === 2 &&
    !Object.values(value).some(isCompound)
  ) {
    if (Array.isArray(value)) return `[${value.map(formatValue).join(', ')}]`;
    return Object.entries(value)
      .map(([key, field]) => `${excerpt(key)} ${formatValue(field)}`)
      .join(', ');
  }
  return excerpt(inspect(value, { depth: 0, breakLength: Infinity }));
}

export function messageOf(error: unknown): string {
  return isNativeError(error)
    ? error.message
    : typeof error === 'string'
      ? error
      : formatValue(error);
}

/** For JSON: a bigint as decimal text, bytes as hex, an error as `{ error }`. */
export function toJsonValue(value: unknown, depth = 0): unknown {
  if (typeof value === 'bigint') return String(value);
  if (isUint8Array(value)) return hexOf(value);
  if (isNativeError(value)) return { error: value.message };
  if (!isCompound(value)) return value;
  // Deeper than any right answer, and perhaps a cycle.
  if (depth > 6) return formatValue(value);
  if (Array.isArray(value)) return value.map((item) => toJsonValue(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [key, toJsonValue(field, depth + 1)]),
  );
}
