// The result of a check.
import { OpenSSL_version } from '../../openssl';
import { METHODS } from '../cases';
import { isMethod, writesBytes } from '../cases/methods';
import type { Difference } from '../checking/difference';
import { MAX_STOPS, type Tally } from '../checking/suite';
import { OF_FUNCTIONS, OF_METHODS, type Settings } from '../settings';
import type { Name, Operation } from '../values';
import { plain } from './format';
import { type Audience, counted, reportText } from './text';

/** What a check found. `String(report)` is for people, and `JSON.stringify(report)` for programs. */
export interface ParityReport<Of extends Name = Operation> {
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
function gapsIn(checked: readonly Name[], { vocabulary }: Settings): string[] {
  const isClass = vocabulary === OF_METHODS;
  if (checked.length === 0)
    return [
      `the port offers none of the ${vocabulary.noun}s. ${(isClass ? OF_FUNCTIONS : OF_METHODS).hint}`,
    ];
  if (!isClass || checked.filter(isMethod).some(writesBytes)) return [];
  return [
    `no method that writes bytes was checked (${METHODS.filter(writesBytes).join(', ')}), so wrong padding would pass`,
  ];
}

function warningsOf(tallies: readonly Tally[], { allow }: Settings): string[] {
  const findings = tallies.flatMap((tally) => tally.findings);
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
    ...tallies
      .filter((tally) => tally.isCutShort)
      .map(
        ({ name, answered }) =>
          `${name} stopped ${MAX_STOPS} times or more, so it got only ${counted(answered, 'case')}`,
      ),
  ];
}

export function reportOf(
  tallies: readonly Tally[],
  settings: Settings,
  audience: Audience,
  sequenceWarnings: readonly string[] = [],
): ParityReport<Name> {
  const differences = tallies
    .flatMap((tally) => tally.findings)
    .map((finding) => finding.difference);
  const checked = tallies.filter(({ answered }) => answered > 0).map(({ name }) => name);
  const notOffered = settings.names.filter((name) => !checked.includes(name));
  const isComplete = checked.length > 0 && !(settings.isNamed && notOffered.length > 0);
  const report = {
    ok: isComplete && differences.every(({ allowed }) => allowed),
    differences,
    checked,
    notOffered,
    skipped: tallies.reduce((sum, { skipped }) => sum + skipped, 0),
    warnings: [...warningsOf(tallies, settings), ...sequenceWarnings, ...gapsIn(checked, settings)],
    openssl: OpenSSL_version(),
    seed: settings.seed,
  };
  return Object.defineProperties(report, {
    toString: { value: () => reportText(report, tallies, settings, audience) },
    toJSON: { value: () => plain(report) },
  });
}
