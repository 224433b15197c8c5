// The result of a check.
import { OpenSSL_version } from '../../openssl';
import { reportText } from './text';
import type { Settings } from '../settings';
import { plain } from './show';
import type { Difference, Tally } from '../judging/tally';
import type { Operation } from '../values';

/** What a check found. `String(report)` is for people, and `JSON.stringify(report)` for programs. */
export interface ParityReport {
  /** Whether something was checked, and every difference is allowed. */
  readonly ok: boolean;
  /** One for each function and kind. */
  readonly differences: readonly Difference[];
  readonly checked: readonly Operation[];
  readonly notOffered: readonly Operation[];
  /** The version text of the OpenSSL that answered. */
  readonly openssl: string;
  readonly seed: number;
  toString(): string;
}

const CODE_HINT = 'report.differences has every difference, with its values whole.';

/** `hint` tells where the values are that the text shortens. */
export function reportOf(
  tallies: readonly Tally[],
  settings: Settings,
  hint = CODE_HINT,
): ParityReport {
  const differences = tallies.flatMap((tally) => tally.differences());
  const checked = tallies.map(({ operation }) => operation);
  const report = {
    ok: checked.length > 0 && differences.every(({ allowed }) => allowed),
    differences,
    checked,
    notOffered: settings.operations.filter((operation) => !checked.includes(operation)),
    openssl: OpenSSL_version(),
    seed: settings.seed,
  };
  const cases = new Map(tallies.map((tally) => [tally.operation, tally.cases]));
  return Object.defineProperties(report, {
    toString: { value: () => reportText(report, cases, hint) },
    toJSON: { value: () => plain(report) },
  });
}
