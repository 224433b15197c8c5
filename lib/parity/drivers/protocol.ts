// The lines that a driver reads and writes, and that `vectors` prints.
import { isUint8Array } from 'node:util/types';
import { textToBytes } from '../../core/buffers';
import type { OpenSSLError } from '../../core/errors';
import { cases, DEFAULT_MAX_BITS } from '../cases';
import { returns } from '../cases/methods';
import { hexOf } from '../reporting/format';
import { isVariable, type Step } from '../sequences/steps';
import {
  DECIMAL,
  resultFields,
  fromDecimal,
  isCompound,
  type OperationName,
  type Outcome,
  type Response,
  type Request,
  type CaseValue,
} from '../values';

/** How requests and replies are put as lines. */
export interface Protocol {
  request(request: Request): string;
  /** The reply, or what the line should have been. */
  reply(request: Request, line: string): Response | { wanted: string };
}

function toField(value: unknown): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  return isUint8Array(value) ? hexOf(value) : String(value);
}

/** Its result is the new value, or false. On the wire a flag comes first. */
const isParser = (name: OperationName): boolean => returns(name, 'success');

export function requestLine(name: OperationName, args: readonly CaseValue[]): string {
  return [name, ...args.map(toField)].join('\t');
}

/** A step is a request with spaces for tabs, after `$name =` if its result is stored. */
function stepField({ name, args, into }: Step): string {
  const fields = args.map((arg) => (isVariable(arg) ? `$${arg.variable}` : toField(arg)));
  return `${into ? `$${into.variable} = ` : ''}${[name, ...fields].join(' ')}`;
}

function lineOf({ name, args, sequence }: Request): string {
  return sequence
    ? ['sequence', ...sequence.steps.map(stepField)].join('\t')
    : requestLine(name, args);
}

export function responseLine(name: OperationName, outcome: Outcome): string {
  if ('error' in outcome) return `error\t${(outcome.error as OpenSSLError).reason}`;
  const { result } = outcome;
  const fields = isParser(name) && result !== false ? [true, result] : resultFields(result);
  return ['ok', ...fields.map(toField)].join('\t');
}

interface FieldType {
  readonly name: string;
  readonly pattern: RegExp;
  readonly read: (field: string) => unknown;
}

const INTEGER = { name: 'a decimal integer', pattern: DECIMAL };
const FIELD_TYPES: Record<string, FieldType> = {
  bigint: { ...INTEGER, read: fromDecimal },
  number: { ...INTEGER, read: Number },
  boolean: {
    name: '1 or 0',
    pattern: /^(?:[01]|true|false)$/i,
    read: (field) => /^[1t]/i.test(field),
  },
  object: {
    name: 'hex in whole bytes',
    pattern: /^(?:[\da-f]{2})*$/i,
    read: (field) => textToBytes(field, 'hex'),
  },
  string: { name: 'text', pattern: /(?:)/, read: String },
};

const samples = new Map<OperationName, unknown>();

/** One of a function's results, which shows the form of all. */
function sampleOf(name: OperationName): unknown {
  if (!samples.has(name)) {
    for (const { expected } of cases(name, { seed: 0, cases: 40, maxBits: DEFAULT_MAX_BITS })) {
      if ('error' in expected) continue;
      samples.set(name, expected.result);
      break;
    }
  }
  return samples.get(name);
}

/** The fields of an `ok`, as a result of the sample's form. */
function readResult(sample: unknown, fields: string[]): { result: unknown } | { wanted: string } {
  const types = resultFields(sample).map((field) => FIELD_TYPES[typeof field] as FieldType);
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

/** A field of the wrong form stays text, and so is a difference: a spoiled object may print anything. */
function readAnswers(sample: readonly CaseValue[], fields: string[]): unknown[] {
  return sample.map((value, i) => {
    const { pattern, read } = FIELD_TYPES[typeof value] as FieldType;
    const field = fields[i] ?? '';
    return pattern.test(field) ? read(field) : field;
  });
}

function readReply({ name, sequence }: Request, line: string): Response | { wanted: string } {
  const [status, ...fields] = line.split('\t');
  if (status === 'unsupported' || status === 'skip') return status;
  if (status === 'error') return { error: new Error(fields.join(' ')) };
  if (status !== 'ok')
    return { wanted: '"ok", "error", "skip" or "unsupported", then a tab before each field' };
  if (sequence) return { result: readAnswers(sequence.expected, fields) };
  if (!isParser(name)) return readResult(sampleOf(name), fields);
  if (/^(0|false)$/i.test(fields[0] ?? '')) return { result: false };
  const read = readResult([true, 0n], fields);
  return 'wanted' in read ? read : { result: resultFields(read.result)[1] };
}

export const TEXT_PROTOCOL: Protocol = { request: lineOf, reply: readReply };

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
