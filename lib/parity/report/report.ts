// Builds the report of a check from its test suites.
import { OpenSSL_version } from '../../openssl';
import { CLASS_API, otherApiOf } from '../subjects';
import { METHODS } from '../cases';
import { isMethod, writesBytes } from '../class/rows';
import type { Difference } from '../vocabulary/difference';
import type { FailureGroup } from '../vocabulary/failure-group';
import { MAX_STOPS, type TestSuite } from '../checking/suite';
import type { Settings } from '../options';
import type { FunctionName, OperationName } from '../vocabulary/values';
import { toJsonValue } from '../vocabulary/format';
import { type Caller, plural, reportText } from './text';

/**
 * The result of `checkClass` or `checkParity`. `String(report)` gives it as readable text.
 * `JSON.stringify(report)` gives it with a `bigint` as decimal text, bytes as hex, and an error as
 * `{ error }`.
 * @typeParam Name The type of the names in it: `FunctionName` for `checkParity`, and `MethodName`
 * for `checkClass`. So the report of `checkClass` is a `ParityReport<MethodName>`.
 */
export interface ParityReport<Name extends OperationName = FunctionName> {
  /**
   * Whether the port passed: at least one function or method was checked, so was every name in the
   * option `only`, and the option `allow` covers every difference.
   */
  readonly ok: boolean;
  /** The differences from OpenSSL, allowed ones included: one for each operation and kind. */
  readonly differences: readonly Difference<Name>[];
  /** The functions or methods that ran at least one test case. */
  readonly checked: readonly Name[];
  /** The functions or methods that the port lacks, or that ran no test case. */
  readonly notOffered: readonly Name[];
  /** The number of test cases for which the port returned `SKIP`. */
  readonly skipped: number;
  /**
   * What the check may have missed, and entries of `allow` that are too wide or unused. They do not
   * affect `ok`.
   */
  readonly warnings: readonly string[];
  /**
   * The version of the OpenSSL that gave the expected results, such as
   * `'OpenSSL 3.0.19 27 Jan 2026'`.
   */
  readonly openssl: string;
  /** The seed that selected the test cases. Pass it as the option `seed` to run them again. */
  readonly seed: number;
  /**
   * Formats the report for people to read. Long values are shortened.
   * @returns Several lines. The last one starts with `OK` or `FAILED`.
   */
  toString(): string;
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

function stopWarnings(suites: readonly TestSuite[]): string[] {
  return suites
    .filter((suite) => suite.isCutShort)
    .map(
      ({ name, ran }) =>
        `${name} stopped ${MAX_STOPS} times or more, so it got only ${plural(ran, 'case')}`,
    );
}

/** Warns if nothing was checked, or if no byte output of a class was. */
function coverageWarnings(checked: readonly OperationName[], { api }: Settings): string[] {
  if (checked.length === 0)
    return [`the port offers none of the ${api.noun}s. ${otherApiOf(api).hint}`];
  if (api !== CLASS_API || checked.filter(isMethod).some(writesBytes)) return [];
  const names = METHODS.filter(writesBytes).join(', ');
  return [`no method that writes bytes was checked (${names}), so wrong padding would pass`];
}

export function reportOf(
  suites: readonly TestSuite[],
  settings: Settings,
  caller: Caller,
  sequenceWarnings: readonly string[] = [],
): ParityReport<OperationName> {
  const groups = suites.flatMap((suite) => suite.failureGroups);
  const differences = groups.map((group) => group.difference);
  const checked = suites.filter(({ ran }) => ran > 0).map(({ name }) => name);
  const notOffered = settings.names.filter((name) => !checked.includes(name));
  const lacksRequiredName = settings.hasOnly && notOffered.length > 0;
  const report = {
    ok: checked.length > 0 && !lacksRequiredName && differences.every(({ allowed }) => allowed),
    differences,
    checked,
    notOffered,
    skipped: suites.reduce((sum, { skipped }) => sum + skipped, 0),
    warnings: [
      ...allowWarnings(groups, settings.allow),
      ...stopWarnings(suites),
      ...sequenceWarnings,
      ...coverageWarnings(checked, settings),
    ],
    openssl: OpenSSL_version(),
    seed: settings.seed,
  };
  // The methods are not enumerable, so that the report prints and compares as plain data.
  return Object.defineProperties(report, {
    toString: { value: () => reportText(report, suites, settings, caller) },
    toJSON: { value: () => toJsonValue(report) },
  });
}
