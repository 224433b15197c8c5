// The text protocol of docs/drivers.md: the lines that a driver reads and writes. The command
// `vectors` prints the same lines.
import { isUint8Array } from 'node:util/types';
import { textToBytes } from '../../core/buffers';
import type { OpenSSLError } from '../../core/errors';
import { cases, DEFAULT_MAX_BITS } from '../cases';
import { returns } from '../class/rows';
import { hexOf } from '../vocabulary/format';
import { isVariable, type Step } from '../vocabulary/steps';
import {
  type CaseValue,
  DECIMAL,
  fromDecimal,
  isCompound,
  type OperationName,
  type Outcome,
  type Request,
  type Response,
  resultFields,
} from '../vocabulary/values';

/** Stands for a line that is not a valid response, and describes what it should have been. */
interface InvalidLine {
  readonly expectedFormat: string;
}

/** Converts requests to lines, and lines to responses. */
export interface Protocol {
  formatRequest(request: Request): string;
  parseResponse(request: Request, line: string): Response | InvalidLine;
}

const MAX_CHUNK_LINES = 200;
const MAX_CHUNK_LENGTH = 16_384;

function toField(value: unknown): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  return isUint8Array(value) ? hexOf(value) : String(value);
}

/** A parser's result is the new value or false. In a line, that is "1" and the value, or "0". */
const isParser = (name: OperationName): boolean => returns(name, 'success');

export function requestLine(name: OperationName, args: readonly CaseValue[]): string {
  return [name, ...args.map(toField)].join('\t');
}

/** Such as `$result = add $x 5`. */
function stepField({ name, args, into }: Step): string {
  const assignment = into ? `$${into.variable} = ` : '';
  const fields = args.map((arg) => (isVariable(arg) ? `$${arg.variable}` : toField(arg)));
  return assignment + [name, ...fields].join(' ');
}

function formatRequest({ name, args, sequence }: Request): string {
  return sequence
    ? ['sequence', ...sequence.steps.map(stepField)].join('\t')
    : requestLine(name, args);
}

/** The response line for an outcome of OpenSSL. */
export function responseLine(name: OperationName, outcome: Outcome): string {
  if ('error' in outcome) return `error\t${(outcome.error as OpenSSLError).reason}`;
  const { result } = outcome;
  const fields = isParser(name) && result !== false ? [true, result] : resultFields(result);
  return ['ok', ...fields.map(toField)].join('\t');
}

interface FieldType {
  readonly description: string;
  readonly pattern: RegExp;
  readonly parse: (field: string) => unknown;
}

const INTEGER = { description: 'a decimal integer', pattern: DECIMAL };

/** The keys are the results of `typeof`, so `object` is for bytes. */
const FIELD_TYPES: Record<string, FieldType> = {
  bigint: { ...INTEGER, parse: fromDecimal },
  number: { ...INTEGER, parse: Number },
  boolean: {
    description: '1 or 0',
    pattern: /^(?:[01]|true|false)$/i,
    parse: (field) => /^[1t]/i.test(field),
  },
  object: {
    description: 'hex in whole bytes',
    pattern: /^(?:[\da-f]{2})*$/i,
    parse: (field) => textToBytes(field, 'hex'),
  },
  string: { description: 'text', pattern: /.*/, parse: String },
};

const fieldTypeOf = (value: unknown): FieldType => FIELD_TYPES[typeof value] as FieldType;

const sampleResults = new Map<OperationName, unknown>();

/** Any one result of an operation. All its results have the same fields and types. */
function sampleResultOf(name: OperationName): unknown {
  if (!sampleResults.has(name)) {
    for (const { expected } of cases(name, { seed: 0, cases: 40, maxBits: DEFAULT_MAX_BITS })) {
      if ('error' in expected) continue;
      sampleResults.set(name, expected.result);
      break;
    }
  }
  return sampleResults.get(name);
}

/** Parses the fields after "ok" into a result with the same structure as `sample`. */
function parseResult(sample: unknown, fields: string[]): { result: unknown } | InvalidLine {
  const types = resultFields(sample).map(fieldTypeOf);
  // A missing field counts as empty: a driver that trims its lines drops the tab before one.
  const fieldAt = (i: number): string => fields[i] ?? '';
  if (fields.length > types.length || !types.every(({ pattern }, i) => pattern.test(fieldAt(i)))) {
    const parts = types.map(({ description }) => `a tab and ${description}`);
    return { expectedFormat: ['"ok"', ...parts].join(', then ') };
  }
  const values = types.map(({ parse }, i) => parse(fieldAt(i)));
  if (!isCompound(sample)) return { result: values[0] };
  if (Array.isArray(sample)) return { result: values };
  return { result: Object.fromEntries(Object.keys(sample).map((key, i) => [key, values[i]])) };
}

/**
 * A field in the wrong format stays text, and so becomes a difference. It does not end the check,
 * because an object that an earlier step has corrupted may print anything.
 */
function parseSequenceResults(expected: readonly CaseValue[], fields: string[]): unknown[] {
  return expected.map((value, i) => {
    const { pattern, parse } = fieldTypeOf(value);
    const field = fields[i] ?? '';
    return pattern.test(field) ? parse(field) : field;
  });
}

function parseResponse({ name, sequence }: Request, line: string): Response | InvalidLine {
  const [status, ...fields] = line.split('\t');
  if (status === 'unsupported' || status === 'skip') return status;
  if (status === 'error') return { error: new Error(fields.join(' ')) };
  if (status !== 'ok') {
    return {
      expectedFormat: '"ok", "error", "skip" or "unsupported", then a tab before each field',
    };
  }
  if (sequence) return { result: parseSequenceResults(sequence.expected, fields) };
  if (!isParser(name)) return parseResult(sampleResultOf(name), fields);
  if (/^(0|false)$/i.test(fields[0] ?? '')) return { result: false };
  const flagAndValue = parseResult([true, 0n], fields);
  return 'result' in flagAndValue ? { result: resultFields(flagAndValue.result)[1] } : flagAndValue;
}

export const TEXT_PROTOCOL: Protocol = { formatRequest, parseResponse };

/** Joins lines into chunks, because one write for each line would be slow. */
export function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  let lineCount = 0;
  for (const line of lines) {
    chunk += `${line}\n`;
    if (++lineCount < MAX_CHUNK_LINES && chunk.length < MAX_CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
    lineCount = 0;
  }
  if (chunk) yield chunk;
}
