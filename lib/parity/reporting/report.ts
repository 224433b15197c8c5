// The result of a check.
import { OpenSSL_version } from '../../openssl';
import { METHODS } from '../cases';
import { isMethod, writesBytes } from '../cases/methods';
import type { Difference } from '../checking/difference';
import { MAX_STOPS, type TestSuite } from '../checking/suite';
import { FUNCTION_API, CLASS_API, type Settings } from '../settings';
import type { OperationName, FunctionName } from '../values';
import { toJsonValue } from './format';
import { type Audience, counted, reportText } from './text';

/** What a check found. `String(report)` is for people, and `JSON.stringify(report)` for programs. */
export interface ParityReport<Of extends OperationName = FunctionName> {
  /** Whether something was checked, all that `only` names was, and every difference is allowed. */
  readonly ok: boolean;
  /** One for each function and kind. */
  readonly differences: readonly Difference<Of>[];
  readonly checked: readonly Of[];
  /** Those that the port lacks, or skipped every case of. */
  readonly notOffered: readonly Of[];
  /** The number of cases that the port skipped. */
  readonly skipped: number;
  /** What may make `ok` mean less than it seems to. */
  readonly warnings: readonly string[];
  /** The version text of the OpenSSL that answered. */
  readonly openssl: string;
  readonly seed: number;
  toString(): string;
}

/** What a check that passes may have missed altogether. */
function gapsIn(checked: readonly OperationName[], { api }: Settings): string[] {
  const isClass = api === CLASS_API;
  if (checked.length === 0)
    return [
      `the port offers none of the ${api.noun}s. ${(isClass ? FUNCTION_API : CLASS_API).hint}`,
    ];
  if (!isClass || checked.filter(isMethod).some(writesBytes)) return [];
  return [
    `no method that writes bytes was checked (${METHODS.filter(writesBytes).join(', ')}), so wrong padding would pass`,
  ];
}

function warningsOf(suites: readonly TestSuite[], { allow }: Settings): string[] {
  const findings = suites.flatMap((suite) => suite.findings);
  const matched = findings.flatMap((finding) => finding.matches);
  return [
    ...findings.flatMap((finding) => {
      const hidden = allow.includes(finding.title) ? finding.countIn(['ordinary']) : 0;
      return hidden > 0
        ? `allowing ${finding.title} hides ${counted(hidden, 'ordinary case')}; name a region`
        : [];
    }),
    ...allow
      .filter((entry) => !matched.includes(entry))
      .map((entry) => `allowing ${entry} matched nothing`),
    ...suites
      .filter((suite) => suite.isCutShort)
      .map(
        ({ name, answered }) =>
          `${name} stopped ${MAX_STOPS} times or more, so it got only ${counted(answered, 'case')}`,
      ),
  ];
}

export function reportOf(
  suites: readonly TestSuite[],
  settings: Settings,
  audience: Audience,
  sequenceWarnings: readonly string[] = [],
): ParityReport<OperationName> {
  const differences = suites
    .flatMap((suite) => suite.findings)
    .map((finding) => finding.difference);
  const checked = suites.filter(({ answered }) => answered > 0).map(({ name }) => name);
  const notOffered = settings.names.filter((name) => !checked.includes(name));
  const isComplete = checked.length > 0 && !(settings.hasOnly && notOffered.length > 0);
  const report = {
    ok: isComplete && differences.every(({ allowed }) => allowed),
    differences,
    checked,
    notOffered,
    skipped: suites.reduce((sum, { skipped }) => sum + skipped, 0),
    warnings: [...warningsOf(suites, settings), ...sequenceWarnings, ...gapsIn(checked, settings)],
    openssl: OpenSSL_version(),
    seed: settings.seed,
  };
  return Object.defineProperties(report, {
    toString: { value: () => reportText(report, suites, settings, audience) },
    toJSON: { value: () => toJsonValue(report) },
  });
}
