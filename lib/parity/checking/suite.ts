// The test suite of one function or method: it makes the requests, and records the failures.
import { isDeepStrictEqual } from 'node:util';
import { cases, maxCaseCount, type TestCase } from '../cases';
import { isMethod } from '../class/rows';
import type { Settings } from '../options';
import type { CaseValue, OperationName, Outcome, Request, Response } from '../vocabulary/values';
import { callsNeeded, comparatorFor, type Mismatch, RepeatDetector } from './comparison';
import { type DifferenceKind, type InputRegion, KINDS, regionsOf } from '../vocabulary/difference';
import { type Failure, FailureGroup } from '../vocabulary/failure-group';

/**
 * After the port's process has stopped this many times, an operation gets no more test cases. If
 * `allow` covers the stops, only their region gets no more.
 */
export const MAX_STOPS = 3;

// Sequences start from a sample of the test cases: the first ones, which are the smallest, and
// about this many of the later ones.
const FIRST_CASES_IN_SAMPLE = 300;
const LATER_CASES_IN_SAMPLE = 1400;

/** A request, with the callbacks for what happens to it. */
export interface PendingRequest extends Request {
  /** False once a response could no longer change the report. The request is then not sent. */
  isNeeded(): boolean;
  onResponse(response: Response): void;
  /** Called if the port's process hung or died on this request. */
  onStop(cause: string, note?: string): void;
}

const resultOrError = (outcome: Outcome): unknown =>
  'error' in outcome ? outcome.error : outcome.result;

export class TestSuite {
  readonly maxCaseCount: number;
  /** The number of test cases that the port has run, whether they passed or failed. */
  ran = 0;
  skipped = 0;
  /** The index of the test case that `takePassedSample` yielded last. */
  sequenceCaseIndex = 0;
  /** Whether test cases were left out because of `MAX_STOPS`. */
  isCutShort = false;
  private isUnsupported = false;
  private readonly argsThatStopped: (readonly CaseValue[])[] = [];
  private readonly failuresByKind = new Map<DifferenceKind, FailureGroup>();
  /** The combinations of regions in which a single call has failed. */
  private readonly failedRegions = new Set<string>();
  /** The test cases in the sample that have passed, by index. */
  private readonly passedSample = new Map<number, TestCase>();

  constructor(
    readonly name: OperationName,
    private readonly settings: Settings,
  ) {
    this.maxCaseCount = maxCaseCount(name, settings);
  }

  get failureGroups(): FailureGroup[] {
    return KINDS.flatMap((kind) => this.failuresByKind.get(kind) ?? []);
  }

  /** The single calls. The request of a test case with a random result is yielded several times. */
  *requests(): Generator<PendingRequest, undefined> {
    const repeats = new RepeatDetector();
    let index = 0;
    for (const testCase of cases(this.name, this.settings)) {
      if (this.isUnsupported) return;
      const request = this.requestFor(testCase, index++, repeats);
      const calls = callsNeeded(this.name, testCase);
      for (let call = 0; call < calls && request.isNeeded(); call++) yield request;
    }
  }

  /** Yields and forgets the test cases that sequences start from. */
  *takePassedSample(): Generator<TestCase> {
    for (const [index, testCase] of this.passedSample) {
      this.sequenceCaseIndex = index;
      this.passedSample.delete(index);
      yield testCase;
    }
  }

  /** Whether a single call has failed on a test case that is in exactly these regions. */
  hasFailedIn(regions: readonly InputRegion[]): boolean {
    return this.failedRegions.has(regions.join());
  }

  recordFailure(kind: DifferenceKind, failure: Omit<Failure, 'count'>): void {
    const group =
      this.failuresByKind.get(kind) ?? new FailureGroup(this.name, kind, this.settings.allow);
    this.failuresByKind.set(kind, group);
    const regions = regionsOf(this.name, failure.args);
    group.add(regions, { ...failure, count: 1 });
    if (!failure.steps) this.failedRegions.add(regions.join());
  }

  private isInSample(index: number): boolean {
    // The stride is odd, because some categories alternate between two shapes of number.
    const stride = Math.ceil(this.maxCaseCount / LATER_CASES_IN_SAMPLE) | 1;
    return isMethod(this.name) && (index < FIRST_CASES_IN_SAMPLE || index % stride === 0);
  }

  private isRuledOutByStops(args: readonly CaseValue[]): boolean {
    const stops = this.failuresByKind.get('stopped');
    if (!stops) return false;
    // The same small arguments can be generated more than once.
    if (this.argsThatStopped.some((earlier) => isDeepStrictEqual(earlier, args))) return true;
    const count = Math.max(stops.notAllowed?.count ?? 0, stops.countIn(regionsOf(this.name, args)));
    this.isCutShort ||= count >= MAX_STOPS;
    return count >= MAX_STOPS;
  }

  private requestFor(testCase: TestCase, index: number, repeats: RepeatDetector): PendingRequest {
    const { args, expected } = testCase;
    const compare = comparatorFor(this.name, testCase, repeats);
    let hasRun = false;
    let hasFailedOrSkipped = false;

    const record = (actual: Outcome, mismatch: Mismatch | undefined): void => {
      if (!hasRun) this.ran++;
      hasRun = true;
      if (!mismatch) {
        if (this.isInSample(index)) this.passedSample.set(index, testCase);
        return;
      }
      // An earlier call of the same test case may have passed.
      this.passedSample.delete(index);
      hasFailedOrSkipped = true;
      this.recordFailure(mismatch.kind, {
        args,
        expected: resultOrError(expected),
        actual: resultOrError(actual),
        ...(mismatch.note && { note: mismatch.note }),
      });
    };

    return {
      name: this.name,
      args,
      isNeeded: () => !hasFailedOrSkipped && !this.isUnsupported && !this.isRuledOutByStops(args),
      onResponse: (response) => {
        // Once the port has run a test case of this operation, `unsupported` is a failure.
        if (response === 'unsupported' && this.ran === 0) this.isUnsupported = true;
        if (hasFailedOrSkipped || this.isUnsupported) return;
        if (response === 'skip') {
          hasFailedOrSkipped = true;
          if (!hasRun) this.skipped++;
        } else {
          const actual = response === 'unsupported' ? { error: new Error(response) } : response;
          record(actual, compare(actual));
        }
      },
      onStop: (cause, note) => {
        this.argsThatStopped.push(args);
        record({ error: new Error(cause) }, { kind: 'stopped', note });
      },
    };
  }
}
