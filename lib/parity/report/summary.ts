// The fields that every report has.
import { OpenSSL_version } from '../../openssl';
import type { CheckResult, Coverage } from '../vocabulary/findings';
import { plural, toJsonValue, withCommas } from '../vocabulary/format';
import type { Settings } from '../vocabulary/settings';

interface MayBeAllowed {
  readonly allowed?: true;
}

/** `ParityReport` describes each field. */
export interface Summary<Difference extends MayBeAllowed = MayBeAllowed, Name = string> {
  readonly ok: boolean;
  readonly differences: readonly Difference[];
  readonly checked: readonly Name[];
  readonly notOffered: readonly Name[];
  readonly skipped: number;
  readonly warnings: readonly string[];
  readonly openssl: string;
  readonly seed: number;
}

// A method that has neither a byte order nor a size skips about four cases for each that it runs.
const MAX_SKIPS_FOR_EACH_CASE = 9;

/** Warns of operations that ran too few cases for a pass to mean much. */
const skipWarnings = (findings: readonly Coverage[]): string[] =>
  findings
    .filter(({ ran, skipped }) => ran > 0 && skipped > MAX_SKIPS_FOR_EACH_CASE * ran)
    .map(
      ({ name, ran, skipped }) =>
        `${name} skipped ${plural(skipped, 'case')} and ran only ${withCommas(ran)}, so little of it was checked`,
    );

export const unusedAllowWarnings = (allow: readonly string[], used: readonly string[]): string[] =>
  allow.flatMap((entry) => (used.includes(entry) ? [] : `allowing ${entry} matched nothing`));

export function summaryOf<Difference extends MayBeAllowed, Name extends string>(
  differences: readonly Difference[],
  allowWarnings: readonly string[],
  { findings, warnings, earlyEnd }: CheckResult<Coverage>,
  { names, hasOnly, seed }: Settings,
): Summary<Difference, Name> {
  const checked = findings.filter(({ ran }) => ran > 0).map(({ name }) => name);
  const notOffered = names.filter((name) => !checked.includes(name));
  const isComplete = !earlyEnd && checked.length > 0 && !(hasOnly && notOffered.length > 0);
  return {
    ok: isComplete && differences.every(({ allowed }) => allowed),
    differences,
    checked: checked as Name[],
    notOffered: notOffered as Name[],
    skipped: findings.reduce((sum, { skipped }) => sum + skipped, 0),
    // After an early end, the other warnings could be wrong.
    warnings: earlyEnd
      ? [`the check ended early: ${earlyEnd.message.replace(/\n.*/s, '')}`]
      : [...allowWarnings, ...skipWarnings(findings), ...warnings],
    openssl: OpenSSL_version(),
    seed,
  };
}

/** Adds the methods. They are not enumerable, so that the report prints and compares as plain data. */
export function printable<Report extends object>(report: Report, textOf: () => string): Report {
  return Object.defineProperties(report, {
    toString: { value: textOf },
    toJSON: { value: () => toJsonValue(report) },
  });
}
