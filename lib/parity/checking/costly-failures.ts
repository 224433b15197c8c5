// Counts the failures of one operation that take much time: a hang, a crash, or a very long wrong
// response. After a few, the operation gets no more test cases.
import { isDeepStrictEqual } from 'node:util';
import { type Definition, regionsOf } from '../cases/test-case';
import type { FailureGroup } from '../vocabulary/failure-group';
import type { CaseValue } from '../vocabulary/values';

export const MAX_COSTLY_FAILURES = 3;

export type Cost = 'hang' | 'crash' | 'long response';

interface CostlyFailure {
  readonly cost: Cost;
  readonly args: readonly CaseValue[];
  /** The regions in which it counts, if `allow` covers it. Otherwise it counts in all. */
  readonly onlyIn: string | undefined;
}

export class CostlyFailures {
  /** Why test cases were left out, if any were. */
  cutShortBecause: string | undefined;
  private readonly failures: CostlyFailure[] = [];

  constructor(private readonly row: Definition) {}

  /** Whether the operation has hung in a way that fails the check. */
  get hasHung(): boolean {
    return this.failures.some(({ cost, onlyIn }) => cost === 'hang' && !onlyIn);
  }

  add(cost: Cost, args: readonly CaseValue[], group: FailureGroup): void {
    const regions = regionsOf(this.row, args);
    this.failures.push({ cost, args, onlyIn: group.allows(regions) ? regions.join() : undefined });
  }

  /** Whether a hang on these arguments would add nothing to the verdict. */
  hasHungLike(args: readonly CaseValue[]): boolean {
    return this.like(args).some(({ cost }) => cost === 'hang');
  }

  /** Whether the port is not to be called with these arguments. */
  rulesOut(args: readonly CaseValue[]): boolean {
    const earlier = this.like(args);
    // The same small arguments can be generated more than once.
    if (earlier.some((failure) => isDeepStrictEqual(failure.args, args))) return true;
    if (earlier.length < MAX_COSTLY_FAILURES) return false;
    const hasStopped = earlier.some(({ cost }) => cost !== 'long response');
    this.cutShortBecause ??= `${hasStopped ? 'stopped' : 'gave a very long wrong response'} ${MAX_COSTLY_FAILURES} times or more`;
    return true;
  }

  private like(args: readonly CaseValue[]): CostlyFailure[] {
    return this.failures.filter(
      ({ onlyIn }) => !onlyIn || onlyIn === regionsOf(this.row, args).join(),
    );
  }
}
