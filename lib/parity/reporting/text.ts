// The report for people.
import type { OpenSSLError } from '../../core/errors';
import type { ParityReport } from './report';
import { ELLIPSIS, excerpt, messageOf, plain, show } from './show';
import type { Difference } from '../judging/tally';
import { isCompound, type Operation } from '../values';

const WIDTH = 100;
const SHOWN_IN_FULL = 8;

const HEADLINES = {
  value: 'gives another answer',
  refused: 'fails where OpenSSL answers',
  accepted: 'answers where OpenSSL fails',
};

const counted = (count: number, noun: string): string =>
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

function block(difference: Difference, cases: number): string[] {
  const { operation, kind, args, expected, actual, count, allowed } = difference;
  const note = difference.note ?? (kind === 'value' ? hiddenCause(expected, actual) : undefined);
  const shownArgs = args.map(show);
  const separator =
    shownArgs.join(', ').length + operation.length > WIDTH - 13 ? `,\n${' '.repeat(13)}` : ', ';
  const fails = (message: string): string => `fails${message && ': '}${excerpt(message)}`;
  return [
    `${allowed ? 'allowed' : 'error'}[${kind}]: ${operation} ${HEADLINES[kind]} in ${count.toLocaleString('en')} of ${counted(cases, 'case')}`,
    `     call  ${operation}(${shownArgs.join(separator)})`,
    `  OpenSSL  ${kind === 'accepted' ? fails((expected as OpenSSLError).reason) : show(expected)}`,
    `     port  ${kind === 'refused' ? fails(messageOf(actual)) : show(actual)}`,
    ...(note ? [`     note  ${note}`] : []),
    '',
  ];
}

export function reportText(
  report: Omit<ParityReport, 'toString'>,
  cases: ReadonlyMap<Operation, number>,
  hint: string,
): string {
  const { ok, checked, notOffered, openssl, seed } = report;
  const errors = report.differences.filter(({ allowed }) => !allowed);
  const allowed = report.differences.filter(({ allowed }) => allowed);
  const ordered = [...errors, ...allowed];
  const rest = ordered.slice(SHOWN_IN_FULL).map(({ operation, kind }) => `${operation}:${kind}`);
  const blocks = ordered
    .slice(0, SHOWN_IN_FULL)
    .flatMap((each) => block(each, cases.get(each.operation) ?? 0));
  const total = [...cases.values()].reduce((sum, count) => sum + count, 0);
  const found = `${counted(errors.length, 'difference')}${allowed.length > 0 ? ` and ${allowed.length} allowed` : ''}`;
  return [
    ...blocks,
    ...nameList(`${rest.length} more`, rest),
    ...(rest.length > 0 || blocks.join().includes(ELLIPSIS) ? [hint] : []),
    ...nameList('Checked', checked),
    ...nameList('Not offered', notOffered),
    checked.length === 0
      ? `FAILED: nothing was checked, as the port offers none of the functions (${openssl}, seed ${seed})`
      : `${ok ? 'OK' : 'FAILED'}: ${found} in ${counted(checked.length, 'function')} and ${counted(total, 'case')} (${openssl}, seed ${seed})`,
  ].join('\n');
}
