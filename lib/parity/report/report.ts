// Builds the report on a class or on functions from the findings of their check.
import { type DifferenceExample, REGIONS } from '../vocabulary/difference';
import type { Failure, FailureGroup } from '../vocabulary/failure-group';
import type { CheckResult } from '../vocabulary/findings';
import { formatInFull, plural } from '../vocabulary/format';
import type { Settings } from '../vocabulary/settings';
import type { Caller } from './layout';
import { printable, summaryOf, unusedAllowWarnings } from './summary';
import { reportText } from './text';
import type { Difference, OperationName, ParityReport } from './types';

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
  return [...warnings, ...unusedAllowWarnings(allow, used)];
}

export function reportOf(
  result: CheckResult,
  settings: Settings,
  caller: Caller,
): ParityReport<OperationName> {
  const groups = result.findings.flatMap(({ failureGroups }) => failureGroups);
  const warnings = allowWarnings(groups, settings.allow);
  const report: ParityReport<OperationName> = summaryOf(
    groups.map(toDifference),
    warnings,
    result,
    settings,
  );
  return printable(report, () => reportText(report, result, settings, caller));
}
