// What a check has found. The report is made from this alone.
import type { FailureGroup } from './failure-group';

/** How much of one operation was checked. */
export interface Coverage {
  readonly name: string;
  /** The number of test cases that the port has run, whether they passed or failed. */
  readonly ran: number;
  readonly skipped: number;
}

/** What the check of one function or method has found. */
export interface Findings extends Coverage {
  readonly failureGroups: readonly FailureGroup[];
}

export interface CheckResult<Found extends Coverage = Findings> {
  readonly findings: readonly Found[];
  readonly warnings: readonly string[];
  /** Why the check did not run to its end, if it did not. */
  readonly earlyEnd: Error | undefined;
}
