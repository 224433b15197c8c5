// The test suite of one function or method: it makes the requests, and records the failures.
import { caseCounts, cases } from '../cases/generate';
import { regionsOf, type TestCase } from '../cases/test-case';
import { type DifferenceKind, KINDS } from '../vocabulary/difference';
import { type Failure, FailureGroup } from '../vocabulary/failure-group';
import type { Findings } from '../vocabulary/findings';
import { plural } from '../vocabulary/format';
import type { Format, Outcome, PendingRequest, Request } from '../vocabulary/request';
import type { Settings } from '../vocabulary/settings';
import type { CaseValue } from '../vocabulary/values';
import {
  callsNeeded,
  type Comparator,
  comparatorFor,
  type Mismatch,
  RepeatDetector,
} from './comparison';
import { CostlyFailures } from './costly-failures';
import { isLoginCall, type Row, type TableSubject } from './subject';

const VIEW_NOTE = 'it is wrong only for a view into a larger buffer: see byteOffset and length';

const resultOrError = (outcome: Outcome): unknown =>
  'error' in outcome ? outcome.error : outcome.result;

/** The outcome to record, and how it is wrong. A call that was made twice must be right twice. */
function judge(actual: Outcome, compare: Comparator): [Outcome, Mismatch | undefined] {
  const mismatch = compare(actual);
  const withViews = 'result' in actual && actual.withViews;
  if (mismatch || !withViews) return [actual, mismatch];
  const second = compare(withViews);
  return [withViews, second && { ...second, note: VIEW_NOTE }];
}

export class TestSuite implements Findings {
  readonly row: Row;
  /** An upper bound on the number of test cases. */
  readonly maxCaseCount: number;
  ran = 0;
  skipped = 0;
  /** Each is told whether a call passed. A later call of the same test case may still fail. */
  readonly listeners: ((testCase: TestCase, index: number, hasPassed: boolean) => void)[] = [];
  /** Called after the port has hung on a single call. */
  onHang?: () => void;
  readonly costlyFailures: CostlyFailures;
  private isUnsupported = false;
  private hasRunLoginCall = false;
  private hasSkippedLoginCall = false;
  private readonly failuresByKind = new Map<DifferenceKind, FailureGroup>();
  /** The combinations of regions in which a single call has failed. */
  private readonly failedRegions = new Set<string>();
  private readonly requests = this.allRequests();

  constructor(
    readonly name: string,
    private readonly subject: TableSubject,
    private readonly settings: Settings,
  ) {
    this.row = subject.rows[name] as Row;
    this.costlyFailures = new CostlyFailures(this.row);
    const { normal, extra } = caseCounts(this.row.spec, settings);
    this.maxCaseCount = normal + extra;
  }

  readonly nextRequest = (): PendingRequest | undefined => this.requests.next().value;

  get failureGroups(): FailureGroup[] {
    return KINDS.flatMap((kind) => this.failuresByKind.get(kind) ?? []);
  }

  get warnings(): string[] {
    const { name, ran, row } = this;
    const cause = this.costlyFailures.cutShortBecause;
    const warnings = cause ? [`${name} ${cause}, so it got only ${plural(ran, 'case')}`] : [];
    const hasLeftOutLoginCalls = this.hasSkippedLoginCall || (cause && row.isLoginCall);
    if (ran > 0 && hasLeftOutLoginCalls && !this.hasRunLoginCall)
      warnings.push(`${name} ran no call like those of a login, so it may break logins unseen`);
    return warnings;
  }

  /** The request for one call on new objects. */
  singleCall(args: readonly CaseValue[]): Request {
    const { name, row, subject } = this;
    const describe = (format: Format): string[] => subject.formatCall(name, args, format);
    return { name, args, resultType: row.resultType, describe };
  }

  /** Whether a single call has failed in the regions of these arguments, or is not to be made. */
  isUnreliableFor(args: readonly CaseValue[]): boolean {
    const regions = regionsOf(this.row, args);
    return this.failedRegions.has(regions.join()) || this.costlyFailures.rulesOut(args);
  }

  recordFailure(kind: DifferenceKind, failure: Omit<Failure, 'count'>): FailureGroup {
    const group =
      this.failuresByKind.get(kind) ?? new FailureGroup(this.name, kind, this.settings.allow);
    this.failuresByKind.set(kind, group);
    const { args } = failure.request;
    const regions = regionsOf(this.row, args);
    group.add({ regions, isLoginCall: isLoginCall(this.row, args) }, { ...failure, count: 1 });
    if (!failure.request.steps) this.failedRegions.add(regions.join());
    return group;
  }

  /** The request of a test case with a random result is yielded several times. */
  private *allRequests(): Generator<PendingRequest, undefined> {
    const repeats = new RepeatDetector();
    let index = 0;
    for (const testCase of cases(this.name, this.row, this.settings)) {
      if (this.isUnsupported) return;
      const request = this.requestFor(testCase, index++, repeats);
      const calls = callsNeeded(this.row, testCase);
      for (let call = 0; call < calls && request.isNeeded(); call++) yield request;
    }
  }

  private requestFor(testCase: TestCase, index: number, repeats: RepeatDetector): PendingRequest {
    const { args, expected } = testCase;
    const { costlyFailures } = this;
    const request = this.singleCall(args);
    const compare = comparatorFor(this.row, testCase, repeats);
    let hasRun = false;
    let hasFailedOrSkipped = false;

    const record = (actual: Outcome, mismatch?: Mismatch): FailureGroup | undefined => {
      if (!hasRun) this.ran++;
      hasRun = true;
      this.hasRunLoginCall ||= isLoginCall(this.row, args);
      for (const listener of this.listeners) listener(testCase, index, !mismatch);
      if (!mismatch) return undefined;
      hasFailedOrSkipped = true;
      return this.recordFailure(mismatch.kind, {
        request,
        expected: resultOrError(expected),
        actual: resultOrError(actual),
        note: mismatch.note,
      });
    };

    return {
      ...request,
      isNeeded: () => !hasFailedOrSkipped && !this.isUnsupported && !costlyFailures.rulesOut(args),
      mayHang: () => costlyFailures.hasHungLike(args),
      onResponse: (response, isLong) => {
        // Once the port has run a test case of this operation, `unsupported` is a failure.
        if (response === 'unsupported' && this.ran === 0) this.isUnsupported = true;
        if (hasFailedOrSkipped || this.isUnsupported) return;
        if (response === 'skip') {
          hasFailedOrSkipped = true;
          if (!hasRun) this.skipped++;
          this.hasSkippedLoginCall ||= isLoginCall(this.row, args);
        } else {
          const actual = response === 'unsupported' ? { error: new Error(response) } : response;
          const group = record(...judge(actual, compare));
          if (group && isLong) costlyFailures.add('long response', args, group);
        }
      },
      onStop: ({ cause, isHang, isUncertain, note }) => {
        if (!isUncertain) record({ error: new Error(cause) }, { kind: 'stopped', note });
        // The timeout is shorter only after a hang, so there is a group in either case.
        const group = this.failuresByKind.get('stopped') as FailureGroup;
        costlyFailures.add(isUncertain ? 'slow call' : isHang ? 'hang' : 'crash', args, group);
        if (isHang) this.onHang?.();
      },
    };
  }
}
