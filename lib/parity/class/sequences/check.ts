// The second pass of a class check. It runs sequences that start from test cases which passed, and
// reports a failed sequence if the fault is in its first call.
import { Queue } from '../../../core/queue';
import { isMethod } from '../rows';
import { type DifferenceKind, isAllowed, regionsOf } from '../../vocabulary/difference';
import { MAX_STOPS, type PendingRequest, type TestSuite } from '../../checking/suite';
import type { Settings } from '../../options';
import type { MethodName } from '../../vocabulary/values';
import { controlTestsOf } from './controls';
import { firstCallOf, firstWrongResult, sequenceRequest, type WrongResult } from './expectation';
import { type Sequence, SequenceGenerator } from './generator';

// Sequences call these methods even if `only` leaves them out, because they are fast in any class.
// prettier-ignore
const ALWAYS_CALLED: readonly MethodName[] = [
  'setDecStr', 'addAssign', 'subAssign', 'mulAssign', 'divAssign', 'add', 'sub', 'div',
  'compareTo', 'isZero', 'isNegative', 'getNumBytes', 'getNumBits',
];

/** What the sequences that start from one test case share. At most one of them is reported. */
interface CaseState {
  readonly suite: TestSuite;
  readonly changedInputSequences: () => Sequence[];
  /** Whether a sequence has shown that the first call changes one of its inputs. */
  changesInput: boolean;
  isReported: boolean;
}

export class SequenceCheck {
  private readonly suites: Map<string, TestSuite>;
  private readonly newRequests: Generator<PendingRequest, undefined>;
  /** The requests that look for the cause of a failure. They go before new ones. */
  private readonly diagnosticRequests = new Queue<PendingRequest>();
  /** For each method, how many of its sequences made the port's process hang or die. */
  private readonly stopCounts = new Map<TestSuite, number>();

  constructor(
    suites: readonly TestSuite[],
    private readonly settings: Settings,
  ) {
    this.suites = new Map(suites.map((suite) => [suite.name, suite]));
    this.newRequests = this.requests();
  }

  get warnings(): string[] {
    return [...this.stopCounts]
      .filter(([, count]) => count >= MAX_STOPS)
      .map(
        ([{ name }]) =>
          `${MAX_STOPS} sequences of ${name} stopped, so its other sequences were not run`,
      );
  }

  /** A failure adds requests, so this can return a request after it has returned undefined. */
  readonly nextRequest = (): PendingRequest | undefined =>
    this.diagnosticRequests.shift() ?? this.newRequests.next().value;

  private *requests(): Generator<PendingRequest, undefined> {
    const checked = [...this.suites.values()].filter(({ ran }) => ran > 0);
    const laterMethods = [
      ...checked.map(({ name }) => name).filter(isMethod),
      ...ALWAYS_CALLED.filter((name) => !this.settings.names.includes(name)),
    ];
    for (const suite of checked) {
      const generator = new SequenceGenerator(
        suite.name as MethodName,
        laterMethods,
        this.settings,
      );
      for (const testCase of suite.takePassedSample()) {
        const state: CaseState = {
          suite,
          changedInputSequences: () => generator.changedInputSequences(testCase),
          changesInput: false,
          isReported: false,
        };
        for (const sequence of generator.sequencesFor(testCase))
          if (this.hasOnlyReliableCalls(sequence)) yield this.requestFor(sequence, state);
      }
    }
  }

  /**
   * A call is unreliable if its method has failed on new objects in the same regions, or is allowed
   * to fail there. A wrong result from such a call says nothing about the method under test.
   */
  private hasOnlyReliableCalls({ pattern, expectation: { calls } }: Sequence): boolean {
    const methodUnderTest = calls[0]?.name;
    // The first call has already passed, unless the pattern gives it other arguments.
    const untestedCalls = pattern.firstCallArgs ? calls : calls.slice(1);
    return untestedCalls.every(({ name, args }) => {
      const regions = regionsOf(name, args);
      if (this.suites.get(name)?.hasFailedIn(regions)) return false;
      return name === methodUnderTest || !isAllowed(this.settings.allow, name, regions);
    });
  }

  private stopCountOf({ suite }: CaseState): number {
    return this.stopCounts.get(suite) ?? 0;
  }

  private countStop(state: CaseState): void {
    this.stopCounts.set(state.suite, this.stopCountOf(state) + 1);
  }

  private requestFor(sequence: Sequence, state: CaseState): PendingRequest {
    const { steps, expectation } = sequence;
    let hasStopped = false;
    return {
      ...sequenceRequest(firstCallOf(expectation), steps, expectation),
      isNeeded: () => !hasStopped && !state.isReported && this.stopCountOf(state) < MAX_STOPS,
      onResponse: (response) => {
        if (response === 'skip' || response === 'unsupported') return;
        const wrong = firstWrongResult(response, sequence, this.settings.maxBits);
        if (wrong) this.diagnose(sequence, state, 'value', wrong);
      },
      onStop: (cause) => {
        hasStopped = true;
        this.countStop(state);
        const wrong = { expected: expectation.results.at(-1), actual: new Error(cause) };
        this.diagnose(sequence, state, 'stopped', wrong);
      },
    };
  }

  /**
   * Looks for the cause of a failed sequence. It is reported only if all its control tests pass,
   * because the fault could otherwise be in another method. If the first call turns out to change
   * one of its inputs, that simpler cause is reported instead.
   */
  private diagnose(
    sequence: Sequence,
    state: CaseState,
    kind: DifferenceKind,
    wrong: WrongResult,
  ): void {
    const { steps, pattern, expectation } = sequence;
    if (pattern.findsChangedInput) {
      state.changesInput = true;
    } else {
      for (const simpler of state.changedInputSequences())
        this.diagnosticRequests.push(this.requestFor(simpler, state));
    }
    const pendingControls = new Set(controlTestsOf(sequence, this.settings.maxBits));
    let hasOtherCause = false;
    for (const control of pendingControls) {
      this.diagnosticRequests.push({
        ...control.request,
        isNeeded: () => pendingControls.has(control) && !hasOtherCause && !state.isReported,
        onResponse(response) {
          hasOtherCause ||= typeof response === 'string' || !control.passes(response);
          hasOtherCause ||= state.changesInput && !pattern.findsChangedInput;
          pendingControls.delete(control);
          if (hasOtherCause || pendingControls.size > 0 || state.isReported) return;
          state.isReported = true;
          const { args } = firstCallOf(expectation);
          state.suite.recordFailure(kind, { args, ...wrong, steps, note: pattern.note });
        },
        onStop: () => {
          hasOtherCause = true;
          this.countStop(state);
        },
      });
    }
  }
}
