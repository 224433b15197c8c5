// The report for people.
import { OpenSSLError } from '../../core/errors';
import type { Finding } from '../judging/finding';
import type { Tally } from '../judging/tally';
import type { Settings } from '../settings';
import { isCompound } from '../values';
import { ELLIPSIS, excerpt, messageOf, plain, show } from './show';

const WIDTH = 100;
// Of the differences that are shown in full.
const MAX_LINES = 42;

/** How to word advice, by where the check was started. */
const AUDIENCES = {
  code: {
    wholeValues: 'report.differences has every difference, with its values whole.',
    allowance: (entries: string[]) => entries.map((entry) => `'${entry}',`),
  },
  command: {
    wholeValues: 'For every difference, with its values whole, add --json.',
    allowance: (entries: string[]) => entries.map((entry) => `--allow ${entry}`),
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

/** As many of the names as fit on two lines. */
function nameList(title: string, names: readonly string[]): string[] {
  const lines = [`${title}:`];
  for (const [i, name] of names.entries()) {
    const line = lines.pop() ?? '';
    const word = i + 1 < names.length ? `${name},` : name;
    const room = WIDTH - (lines.length > 0 ? ' and 100 more'.length : 0);
    if (line.length + word.length < room) lines.push(`${line} ${word}`);
    else if (lines.length === 0) lines.push(line, `  ${word}`);
    else return [...lines, `${line} and ${names.length - i} more`];
  }
  return names.length > 0 ? lines : [];
}

/** Why two answers differ that are shown alike. */
function hiddenCause(expected: unknown, actual: unknown): string | undefined {
  if (show(expected) !== show(actual)) return undefined;
  if (isCompound(expected) && isCompound(actual)) {
    const key = Object.keys(expected).find((each) => expected[each] !== actual[each]) ?? '';
    return hiddenCause(expected[key], actual[key]);
  }
  if (typeof expected !== typeof actual)
    return `that is a ${typeof actual}, not a ${typeof expected}`;
  const [ours, theirs] = [String(plain(expected)), String(plain(actual))];
  let at = 0;
  while (at < ours.length && ours[at] === theirs[at]) at++;
  return `from character ${at}, OpenSSL has ${excerpt(ours.slice(at, at + 12))} and the port ${excerpt(theirs.slice(at, at + 12))}`;
}

/** A labelled line, or one for each part if they do not fit. */
function field(label: string, parts: readonly string[]): string[] {
  const line = (text: string, i: number): string =>
    `${(i === 0 ? label : '').padStart(9)}  ${text}`;
  const whole = line(parts.join(' '), 0);
  return parts.length === 0 ? [] : whole.length <= WIDTH ? [whole] : parts.map(line);
}

function block(finding: Finding, cases: number, audience: Audience): string[] {
  const { operation, kind, difference, unallowed } = finding;
  const {
    args,
    expected,
    actual,
    note = kind === 'value' ? hiddenCause(expected, actual) : undefined,
  } = unallowed ?? difference;
  const fails = (message: string): string => `fails${message && ': '}${excerpt(message)}`;
  const port = kind === 'refused' || kind === 'stopped' ? messageOf(actual) : show(actual);
  const allowed = difference.count - (unallowed ?? difference).count;
  const call = `${operation}(${args.map(show).join(',\n')})`.split('\n');
  return [
    `${unallowed ? 'error' : 'allowed'}[${kind}]: ${operation} ${HEADLINES[kind]} in ${difference.count.toLocaleString('en')} of ${counted(cases, 'case')}` +
      (allowed > 0 ? `, ${allowed.toLocaleString('en')} allowed` : ''),
    ...field('call', call),
    ...field('OpenSSL', [
      expected instanceof OpenSSLError ? fails(expected.reason) : show(expected),
    ]),
    ...field('port', [kind === 'refused' ? fails(port) : port]),
    ...field('note', note ? [note] : []),
    ...field('allow', AUDIENCES[audience].allowance(finding.narrowest)),
    '',
  ];
}

export function reportText(
  { ok, checked, notOffered, warnings, openssl }: Summary,
  tallies: readonly Tally[],
  { vocabulary: { noun }, isNamed, seed }: Settings,
  audience: Audience,
): string {
  const all = tallies.flatMap(({ findings, answered }) =>
    findings.map((finding) => ({ finding, answered })),
  );
  const errors = all.filter(({ finding }) => finding.unallowed);
  const allowed = all.filter(({ finding }) => !finding.unallowed);
  // A stop decides the exit code, so it must not be among those left out.
  const isStop = ({ finding }: (typeof all)[number]): number => Number(finding.kind === 'stopped');
  const blocks: string[] = [];
  const rest: string[] = [];
  for (const { finding, answered } of [
    ...errors.toSorted((a, b) => isStop(b) - isStop(a)),
    ...allowed,
  ]) {
    const lines = block(finding, answered, audience);
    if (rest.length === 0 && blocks.length + lines.length <= MAX_LINES) blocks.push(...lines);
    else rest.push(finding.title);
  }
  const skips = tallies.filter(({ skipped }) => skipped > 0);
  const total = tallies.reduce((sum, { answered }) => sum + answered, 0);
  const found = `${counted(errors.length, 'difference')}${allowed.length > 0 ? ` and ${allowed.length} allowed` : ''}`;
  const lacking = isNamed && notOffered.length > 0 ? `, but ${notOffered.length} not offered` : '';
  return [
    ...blocks,
    ...nameList(`${rest.length} more`, rest),
    ...(rest.length > 0 || blocks.join().includes(ELLIPSIS)
      ? [AUDIENCES[audience].wholeValues]
      : []),
    ...nameList('Checked', checked),
    ...nameList(
      'Cases skipped',
      skips.map(({ name, skipped }) => `${skipped} of ${name}`),
    ),
    ...nameList(isNamed ? 'error: Not offered, though only names it' : 'Not offered', notOffered),
    ...warnings.map((warning) => `warning: ${warning}`),
    checked.length === 0
      ? `FAILED: nothing was checked, as the port offers none of the ${noun}s (${openssl}, seed ${seed})`
      : `${ok ? 'OK' : 'FAILED'}: ${found} in ${counted(checked.length, noun)} and ${counted(total, 'case')}${lacking} (${openssl}, seed ${seed})`,
  ].join('\n');
}
