// Builds the report of a check from its findings.
import { OpenSSL_version } from '../../openssl';
import { type DifferenceExample, REGIONS } from '../vocabulary/difference';
import type { CheckResult, Failure, FailureGroup, Findings } from '../vocabulary/failure-group';
import { formatInFull, plural, toJsonValue, withCommas } from '../vocabulary/format';
import type { Settings } from '../vocabulary/settings';
import { type Caller, reportText } from './text';
import type { Difference, OperationName, ParityReport } from './types';

// A method that has neither a byte order nor a size skips about four cases for each that it runs.
const MAX_SKIPS_FOR_EACH_CASE = 9;

function toExample({ request, expected, actual, count }: Failure): DifferenceExample {
  const { args, steps, describe } = request;
  return { args, expected, actual, count, ...(steps && { sequence: describe(formatInFull) }) };
}

function toDifference(group: FailureGroup): Difference<OperationName> {
  const { operation, kind, all, inLogin, notAllowed } = group;
  return {
    operation: operation as OperationName,
    kind,
    ...toExample(all),
    ...(all.note && { note: all.note }),
    regions: REGIONS.flatMap((region) => {
      const failure = group.where(({ regions }) => regions.includes(region));
      return failure ? { region, ...toExample(failure) } : [];
    }),
    ...(inLogin && { inLogin: toExample(inLogin) }),
    ...(!notAllowed && { allowed: true }),
  };
}

/** Warns of entries of `allow` that are too wide, or that match nothing. */
function allowWarnings(groups: readonly FailureGroup[], allow: readonly string[]): string[] {
  const warnings: string[] = [];
  for (const group of groups) {
    const hidden = allow.includes(group.id) ? group.countIn(['ordinary']) : 0;
    if (hidden > 0)
      warnings.push(`allowing ${group.id} hides ${plural(hidden, 'ordinary case')}; name a region`);
  }
  const used = groups.flatMap((group) => group.usedAllowEntries);
  for (const entry of allow)
    if (!used.includes(entry)) warnings.push(`allowing ${entry} matched nothing`);
  return warnings;
}

/** Warns of operations that ran too few cases for a pass to mean much. */
const skipWarnings = (findings: readonly Findings[]): string[] =>
  findings
    .filter(({ ran, skipped }) => ran > 0 && skipped > MAX_SKIPS_FOR_EACH_CASE * ran)
    .map(
      ({ name, ran, skipped }) =>
        `${name} skipped ${plural(skipped, 'case')} and ran only ${withCommas(ran)}, so little of it was checked`,
    );

export function reportOf(
  result: CheckResult,
  settings: Settings,
  caller: Caller,
): ParityReport<OperationName> {
  const { findings, warnings, earlyEnd } = result;
  const groups = findings.flatMap(({ failureGroups }) => failureGroups);
  const differences = groups.map(toDifference);
  const checked = findings.filter(({ ran }) => ran > 0).map(({ name }) => name);
  const notOffered = settings.names.filter((name) => !checked.includes(name));
  const isComplete =
    !earlyEnd && checked.length > 0 && !(settings.hasOnly && notOffered.length > 0);
  const report = {
    ok: isComplete && differences.every(({ allowed }) => allowed),
    differences,
    checked: checked as OperationName[],
    notOffered: notOffered as OperationName[],
    skipped: findings.reduce((sum, { skipped }) => sum + skipped, 0),
    // After an early end, the other warnings could be wrong.
    warnings: earlyEnd
      ? [`the check ended early: ${earlyEnd.message.replace(/\n.*/s, '')}`]
      : [...allowWarnings(groups, settings.allow), ...skipWarnings(findings), ...warnings],
    openssl: OpenSSL_version(),
    seed: settings.seed,
  };
  // The methods are not enumerable, so that the report prints and compares as plain data.
  return Object.defineProperties(report, {
    toString: { value: () => reportText(report, result, settings, caller) },
    toJSON: { value: () => toJsonValue(report) },
  });
}
