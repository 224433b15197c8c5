// The lines that a driver reads and writes, and that `vectors` prints.
import { isUint8Array } from 'node:util/types';
import type { OpenSSLError } from '../../core/errors';
import { cases } from '../cases';
import { hexOf } from '../reporting/show';
import { isCompound, type Operation, type Outcome, type Value } from '../values';

function toField(value: unknown): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  return isUint8Array(value) ? hexOf(value) : String(value);
}

const fieldsIn = (result: unknown): unknown[] =>
  isCompound(result) ? Object.values(result) : [result];

export function requestLine(operation: Operation, args: readonly Value[]): string {
  return [operation, ...args.map(toField)].join('\t');
}

export function answerLine(outcome: Outcome): string {
  if ('error' in outcome) return `error\t${(outcome.error as OpenSSLError).reason}`;
  return ['ok', ...fieldsIn(outcome.result).map(toField)].join('\t');
}

interface FieldType {
  readonly name: string;
  readonly pattern: RegExp;
  readonly read: (field: string) => unknown;
}

const DECIMAL = { name: 'a decimal integer', pattern: /^[+-]?\d+$/ };
const FIELD_TYPES: Record<string, FieldType> = {
  bigint: { ...DECIMAL, read: BigInt },
  number: { ...DECIMAL, read: Number },
  boolean: {
    name: '1 or 0',
    pattern: /^(?:[01]|true|false)$/i,
    read: (field) => /^[1t]/i.test(field),
  },
  object: {
    name: 'hex in whole bytes',
    pattern: /^(?:[\da-f]{2})*$/i,
    read: (field) => Buffer.from(field, 'hex'),
  },
  string: { name: 'text', pattern: /(?:)/, read: String },
};

const samples = new Map<Operation, unknown>();

/** One of a function's results, which shows the form of all. */
function sampleOf(operation: Operation): unknown {
  if (!samples.has(operation)) {
    for (const { expected } of cases(operation, 0, 40)) {
      if ('error' in expected) continue;
      samples.set(operation, expected.result);
      break;
    }
  }
  return samples.get(operation);
}

/** A driver's answer, or what the line should have been. */
export function readAnswer(
  operation: Operation,
  line: string,
): Outcome | 'unsupported' | { wanted: string } {
  const [status, ...fields] = line.split('\t');
  if (status === 'unsupported') return status;
  if (status === 'error') return { error: new Error(fields.join(' ')) };
  if (status !== 'ok')
    return { wanted: '"ok", "error" or "unsupported", then a tab before each field' };

  const sample = sampleOf(operation);
  const types = fieldsIn(sample).map((field) => FIELD_TYPES[typeof field] as FieldType);
  // A driver that trims its lines drops the tab before an empty field.
  if (
    fields.length > types.length ||
    !types.every(({ pattern }, i) => pattern.test(fields[i] ?? ''))
  ) {
    return { wanted: `"ok", then ${types.map(({ name }) => `a tab and ${name}`).join(', then ')}` };
  }
  const values = types.map(({ read }, i) => read(fields[i] ?? ''));
  if (!isCompound(sample)) return { result: values[0] };
  if (Array.isArray(sample)) return { result: values };
  return { result: Object.fromEntries(Object.keys(sample).map((key, i) => [key, values[i]])) };
}

/** Joins lines into pieces that are worth a write. */
export function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  let count = 0;
  for (const line of lines) {
    chunk += `${line}\n`;
    if (++count < 200 && chunk.length < 16_384) continue;
    yield chunk;
    [chunk, count] = ['', 0];
  }
  if (chunk) yield chunk;
}
