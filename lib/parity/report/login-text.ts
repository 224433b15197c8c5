// Formats the report on a port's logins as text for people to read.
import type { Fault } from '../login/fault';
import type { LoginSettings } from '../login/login-check';
import { noteOnSet } from '../login/mistakes/rows';
import type { LoginCause, LoginDifference, LoginOperation } from '../login/types';
import type { CheckResult, Coverage } from '../vocabulary/findings';
import { ELLIPSIS, plural, withCommas } from '../vocabulary/format';
import {
  ADVICE,
  type Caller,
  coverageLines,
  differenceCounts,
  labelledLines,
  labelledText,
  verdictOf,
} from './layout';
import { loginLines, valueLines, workedLoginLines } from './login-values';
import type { LoginReport } from './types';

interface Entry {
  readonly difference: LoginDifference;
  readonly fault: Fault;
}

// The first differences show their login.
const MAX_SHOWN_LOGINS = 2;

const FORMULAS_PAGE = "The package's docs/formulas.md has every formula, and a worked login.";

const ROLE_NAMES: Record<LoginOperation, string> = {
  register: 'sign-up',
  answerChallenge: 'the client',
  startLogin: 'the server',
};

const UNSAFE: Partial<Record<LoginCause, string>> = {
  acceptsZeroKey: 'accepts an A that is 0 modulo N',
  acceptsWrongProof: 'accepts a wrong proof',
  repeatsKey: 'uses a private key again',
  repeatsSalt: 'draws the same salt again',
};

/** Such as "about 1 in 137", with the noun after the first number. */
function shareOf(rate: number, noun = ''): string {
  const [count, outOf] =
    rate > 0.2 ? [Math.min(99, Math.round(100 * rate)), 100] : [1, Math.round(1 / rate)];
  return `about ${noun ? plural(count, noun) : count} in ${withCommas(outOf)}`;
}

function headline({ difference, fault: { when } }: Entry): string {
  const { operation, kind, cause, count, total, rate, allowed } = difference;
  const start = `${allowed ? 'allowed' : 'error'}[${kind}]: ${ROLE_NAMES[operation]}`;
  const verb = UNSAFE[cause] ?? (kind === 'stopped' ? 'hangs or dies' : 'fails');
  const counts = `${withCommas(count)} of ${plural(total, when ? 'such login' : 'login')}`;
  const share = rate > 0 && rate < 1 ? `, ${shareOf(rate)}` : '';
  return when
    ? `${start} ${verb} when ${when}: ${counts}${share}`
    : `${start} ${verb} in ${counts}`;
}

/** The cause alone, where that saves entries. */
function allowEntryFor(
  { operation, kind, cause }: LoginDifference,
  all: readonly LoginDifference[],
): string {
  const isShared = all.filter((other) => other.cause === cause && !other.allowed).length > 1;
  return isShared ? cause : `${operation}:${kind}:${cause}`;
}

/** Whether the port always gives wrong values, and no known mistakes explain them. */
const needsFormulas = ({ fault: { mistakes, example } }: Entry): boolean =>
  mistakes?.length === 0 && example.problem.isComputed === true;

function adviceLines({ difference, fault: { mistakes = [] } }: Entry): string[] {
  const hint = mistakes.length > 0 ? noteOnSet(mistakes, difference.operation) : difference.hint;
  return [
    ...mistakes.flatMap(({ name, sentence }) => labelledText('mistake', `${name}: ${sentence}`)),
    ...(hint ? labelledText('hint', hint) : []),
  ];
}

/** The entries have the same cause and hint. Each gets a headline, and the first its details. */
function detailLines(
  entries: readonly Entry[],
  loginValues: readonly string[],
  report: LoginReport,
  caller: Caller,
): string[] {
  const [entry] = entries as [Entry];
  const { difference, fault } = entry;
  const { operation, note, allowed } = difference;
  const allowEntries = allowed ? [] : [allowEntryFor(difference, report.differences)];
  // That a port accepts a proof shows nothing if it accepts wrong ones too.
  const isLax = report.differences.some(
    (each) => each.operation === operation && each.cause === 'acceptsWrongProof',
  );
  const rightValues = needsFormulas(entry) && !isLax ? (fault.example.rightValues ?? []) : [];
  return [
    ...entries.map(headline),
    ...adviceLines(entry),
    ...labelledText('note', entries.length > 1 ? `in ${ROLE_NAMES[operation]}, ${note}` : note),
    ...('expected' in difference ? valueLines('expected', difference.expected) : []),
    ...('actual' in difference ? valueLines('port', difference.actual) : []),
    ...(rightValues.length > 0
      ? labelledText('note', `these were right: ${rightValues.join(', ')}`)
      : []),
    ...loginValues,
    ...labelledLines('allow', allowEntries.map(ADVICE[caller].allowEntry)),
    '',
  ];
}

/** Keeps the order of each group's first entry. Each role has its own formulas. */
function byCauseAndHint(entries: readonly Entry[]): Entry[][] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const { cause, hint, operation } = entry.difference;
    const key = needsFormulas(entry) ? operation : `${cause} ${hint}`;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()];
}

/** An unsafe port is the worst, and then the one that fails the most logins. */
function importance({ difference: { allowed, cause, rate } }: Entry): number {
  if (allowed) return -1;
  return UNSAFE[cause] ? 2 : rate;
}

function findingOf(report: LoginReport): string {
  const { differences, failureRate } = report;
  const errors = differences.filter(({ allowed }) => !allowed);
  const unsafe = errors.some(({ cause }) => UNSAFE[cause]) ? ', and the port is unsafe' : '';
  if (errors.every(({ rate }) => rate === 0)) return differenceCounts(report) + unsafe;
  return `${failureRate === 1 ? 'every login' : shareOf(failureRate, 'login')} would fail${unsafe}`;
}

export function loginText(
  report: LoginReport,
  entries: readonly Entry[],
  result: CheckResult<Coverage>,
  settings: LoginSettings,
  caller: Caller,
): string {
  const groups = byCauseAndHint(entries.toSorted((a, b) => importance(b) - importance(a)));
  const details = groups.flatMap((group, i) => {
    const [first] = group as [Entry];
    const plain = i < MAX_SHOWN_LOGINS ? loginLines(first.difference) : [];
    const login = needsFormulas(first)
      ? workedLoginLines(first.difference, settings.variant)
      : plain;
    return detailLines(group, login, report, caller);
  });
  const isShortened =
    entries.length > Math.min(groups.length, MAX_SHOWN_LOGINS) ||
    details.some((line) => line.includes(ELLIPSIS));
  const counts = result.findings
    .filter(({ ran }) => ran > 0)
    .map(({ name, ran }) =>
      name === 'register'
        ? plural(ran, 'sign-up')
        : `${plural(ran, 'login')} as ${ROLE_NAMES[name as LoginOperation]}`,
    );
  const scope = [report.variant, ...counts, `seed ${report.seed}`].join(', ');
  return [
    ...details,
    ...(isShortened ? [ADVICE[caller].fullValues] : []),
    ...(entries.some(({ difference }) => !difference.allowed) ? [FORMULAS_PAGE] : []),
    ...coverageLines(report, result, settings),
    `${verdictOf(report, result, settings, findingOf(report))} (${scope})`,
  ].join('\n');
}
