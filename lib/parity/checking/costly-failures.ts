// Counts the failures of one operation that take much time: a hang, a crash, or a very long wrong
// response. After a few, the operation gets no more test cases.
import { isDeepStrictEqual } from 'node:util';
import { regionsOf } from '../cases/test-case';
import type { FailureGroup } from '../vocabulary/failure-group';
import type { CaseValue } from '../vocabulary/values';
import { isLoginCall, type Row } from './subject';

export const MAX_COSTLY_FAILURES = 3;

/** A `slow call` missed the shorter timeout that follows a hang. It is not a difference. */
export type Cost = 'hang' | 'slow call' | 'crash' | 'long response';

interface CostlyFailure {
  readonly cost: Cost;
  readonly args: readonly CaseValue[];
  /** The regions in which it counts, if `allow` covers it. Otherwise it counts in all. */
  readonly onlyIn: string | undefined;
}

export class CostlyFailures {
  private readonly failures: CostlyFailure[] = [];

  constructor(private readonly row: Row) {}

  /** Whether the operation has hung in a way that fails the check. */
  get hasHung(): boolean {
    return this.failures.some(({ cost, onlyIn }) => cost === 'hang' && !onlyIn);
  }

  /** Why test cases are left out, if any are. */
  get cutShortBecause(): string | undefined {
    const costs = this.failures.map(({ cost }) => cost);
    if (costs.includes('slow call')) return 'hung, and then missed a shorter timeout';
    if (this.failures.every(({ args }) => this.like(args).length < MAX_COSTLY_FAILURES))
      return undefined;
    const hasStopped = costs.some((cost) => cost !== 'long response');
    return `${hasStopped ? 'stopped' : 'gave a very long wrong response'} ${MAX_COSTLY_FAILURES} times or more`;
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
    // The calls of a login go on until one of them fails too, so that the report can mark that.
    const isJudged = earlier.some((failure) => isLoginCall(this.row, failure.args));
    return isJudged || this.hasHungLike(args) || !isLoginCall(this.row, args);
  }

  private like(args: readonly CaseValue[]): CostlyFailure[] {
    return this.failures.filter(
      ({ onlyIn }) => !onlyIn || onlyIn === regionsOf(this.row, args).join(),
    );
  }
}
