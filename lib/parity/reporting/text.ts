// The report for people.
import { isNativeError } from 'node:util/types';
import { OpenSSLError } from '../../core/errors';
import type { FailureGroup } from '../checking/failure-group';
import type { TestSuite } from '../checking/suite';
import type { Settings } from '../settings';
import { isCompound } from '../values';
import { formatCall, formatStep } from './calls';
import { ELLIPSIS, excerpt, messageOf, toJsonValue, formatValue } from './format';

const WIDTH = 100;
// Of the differences that are shown in full. The others get a line each.
const MAX_LINES = 42;

/** How to word advice, by where the check was started. */
const AUDIENCES = {
  code: {
    wholeValues: 'report.differences has every difference, with its values whole.',
    allowance: (entries: string[]) => entries.map((entry) => `'${entry}', `),
  },
  command: {
    wholeValues: 'For every difference, with its values whole, add --json.',
    allowance: (entries: string[]) => entries.map((entry) => `--allow ${entry} `),
  },
};

export type Audience = keyof typeof AUDIENCES;

/** What the text takes from the report. */
interface Summary {
  readonly ok: boolean;
  readonly checked: readonly string[];
  readonly notOffered: readonly string[];
  readonly warnings: readonly string[];
  readonly openssl: string;
}

const HEADLINES = {
  value: 'gives another answer',
  refused: 'fails where OpenSSL answers',
  accepted: 'answers where OpenSSL fails',
  stopped: 'hangs or dies',
};

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Fills lines with the words, and indents all lines but the first. */
function wrapped(words: readonly string[]): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const line = lines.pop();
    if (line === undefined) lines.push(word);
    else if (line.length + word.length < WIDTH) lines.push(`${line} ${word}`);
    else lines.push(line, `  ${word}`);
  }
  return lines;
}

const separated = (items: readonly string[], separator: string): string[] =>
  items.map((item, i) => (i + 1 < items.length ? item + separator : item));

const nameList = (title: string, names: readonly string[]): string[] =>
  names.length > 0 ? wrapped([`${title}:`, ...separated(names, ',')]) : [];

/** Why two answers differ that are shown alike. */
function hiddenCause(expected: unknown, actual: unknown): string | undefined {
  if (formatValue(expected) !== formatValue(actual)) return undefined;
  if (isCompound(expected) && isCompound(actual)) {
    const key = Object.keys(expected).find((each) => expected[each] !== actual[each]) ?? '';
    return hiddenCause(expected[key], actual[key]);
  }
  if (typeof expected !== typeof actual)
    return `that is a ${typeof actual}, not a ${typeof expected}`;
  const [ours, theirs] = [String(toJsonValue(expected)), String(toJsonValue(actual))];
  let at = 0;
  while (at < ours.length && ours[at] === theirs[at]) at++;
  return `from character ${at}, OpenSSL has ${excerpt(ours.slice(at, at + 12))} and the port ${excerpt(theirs.slice(at, at + 12))}`;
}

/** The parts on one labelled line, or on a line each if they do not fit. */
function field(label: string, parts: readonly string[]): string[] {
  const line = (text: string, i: number): string =>
    `${(i === 0 ? label : '').padStart(9)}  ${text.trimEnd()}`;
  const whole = line(parts.join(''), 0);
  return parts.length === 0 ? [] : whole.length <= WIDTH ? [whole] : parts.map(line);
}

/** A difference, and the number of cases that its function answered. */
interface Entry {
  readonly finding: FailureGroup;
  readonly cases: number;
}

function headline({ finding, cases }: Entry): string {
  const { operation, kind, difference, unallowed, example } = finding;
  // Only a sample of the cases get sequences.
  const count = `${example.steps ? 'at least ' : ''}${difference.count.toLocaleString('en')}`;
  const allowed = difference.count - (unallowed ?? difference).count;
  return (
    `${unallowed ? 'error' : 'allowed'}[${kind}]: ${operation} ${HEADLINES[kind]} in ${count} of ${counted(cases, 'case')}` +
    (allowed > 0 ? `, ${allowed.toLocaleString('en')} allowed` : '')
  );
}

function block(entry: Entry, audience: Audience): string[] {
  const { operation, kind, example, narrowest } = entry.finding;
  const { args, expected, actual, steps } = example;
  const note = example.note ?? (kind === 'value' ? hiddenCause(expected, actual) : undefined);
  const fails = (message: string): string => `fails${message && ': '}${excerpt(message)}`;
  const hasThrown = kind === 'refused' || (steps && isNativeError(actual));
  const port =
    kind === 'stopped'
      ? messageOf(actual)
      : hasThrown
        ? fails(messageOf(actual))
        : formatValue(actual);
  return [
    headline(entry),
    ...(steps
      ? field(
          'calls',
          separated(
            steps.map((step) => formatStep(step)),
            '; ',
          ),
        )
      : field('call', formatCall(operation, args))),
    ...field('OpenSSL', [
      expected instanceof OpenSSLError ? fails(expected.reason) : formatValue(expected),
    ]),
    ...field('port', [port]),
    ...field('note', note ? [note] : []),
    ...field('allow', AUDIENCES[audience].allowance(narrowest)),
    '',
  ];
}

/** Errors on ordinary inputs come first, the commonest at the top, and allowed differences last. */
function byImportance(a: Entry, b: Entry): number {
  const rank = ({ finding: { ordinary, unallowed }, cases }: Entry): number =>
    ordinary ? ordinary.count / cases : unallowed ? 0 : -1;
  return rank(b) - rank(a);
}

export function reportText(
  { ok, checked, notOffered, warnings, openssl }: Summary,
  suites: readonly TestSuite[],
  { api: { noun }, hasOnly, seed }: Settings,
  audience: Audience,
): string {
  const all = suites
    .flatMap(({ findings, answered }) => findings.map((finding) => ({ finding, cases: answered })))
    .sort(byImportance);
  const errors = all.filter(({ finding }) => finding.unallowed);
  const allowed = all.filter(({ finding }) => !finding.unallowed);
  const differences: string[] = [];
  let isShortened = false;
  for (const entry of all) {
    const lines = block(entry, audience);
    isShortened ||= differences.length + lines.length > MAX_LINES;
    // A stop decides the exit code, so its request is always shown.
    const isStop = entry.finding.kind === 'stopped' && entry.finding.unallowed;
    differences.push(...(isShortened && !isStop ? [headline(entry)] : lines));
  }
  const skips = suites.filter(({ skipped }) => skipped > 0);
  const total = suites.reduce((sum, { answered }) => sum + answered, 0);
  const found = `${counted(errors.length, 'difference')}${allowed.length > 0 ? ` and ${allowed.length} allowed` : ''}`;
  const lacking = hasOnly && notOffered.length > 0 ? `, but ${notOffered.length} not offered` : '';
  return [
    ...differences,
    ...(isShortened || differences.join().includes(ELLIPSIS)
      ? [AUDIENCES[audience].wholeValues]
      : []),
    ...nameList('Checked', checked),
    ...nameList(
      'Cases skipped',
      skips.map(({ name, skipped }) => `${skipped} of ${name}`),
    ),
    ...nameList(hasOnly ? 'error: Not offered, though only names it' : 'Not offered', notOffered),
    ...warnings.map((warning) => `warning: ${warning}`),
    checked.length === 0
      ? `FAILED: nothing was checked, as the port offers none of the ${noun}s (${openssl}, seed ${seed})`
      : `${ok ? 'OK' : 'FAILED'}: ${found} in ${counted(checked.length, noun)} and ${counted(total, 'case')}${lacking} (${openssl}, seed ${seed})`,
  ].join('\n');
}
