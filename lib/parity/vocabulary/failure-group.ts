// Collects the failed test cases of one operation and one kind, which make one `Difference`.
import { formatStep } from '../class/calls';
import { formatInFull } from './format';
import type { Step } from './steps';
import { type OperationName, sizeOf } from './values';
import {
  type Difference,
  type DifferenceExample,
  type DifferenceKind,
  type InputRegion,
  REGIONS,
} from './difference';

/** A failed test case. With a `count` above 1, it is the smallest of that many. */
export interface Failure extends Omit<DifferenceExample, 'sequence'> {
  readonly note?: string;
  /** Present if a sequence failed. */
  readonly steps?: readonly Step[];
}

/** The failed test cases that are in exactly these regions. */
interface Bucket {
  readonly regions: readonly InputRegion[];
  readonly failure: Failure;
}

function isSmaller(a: Failure, b: Failure): boolean {
  const [stepsOfA, stepsOfB] = [a.steps?.length ?? 0, b.steps?.length ?? 0];
  return stepsOfA === stepsOfB ? sizeOf(a.args) < sizeOf(b.args) : stepsOfA < stepsOfB;
}

/** The smallest failure, with the total count. */
function merge(failures: readonly Failure[]): Failure {
  const smallest = failures.reduce((best, each) => (isSmaller(each, best) ? each : best));
  return { ...smallest, count: failures.reduce((sum, { count }) => sum + count, 0) };
}

const mergeBuckets = (buckets: readonly Bucket[]): Failure =>
  merge(buckets.map(({ failure }) => failure));

function toExample({ args, expected, actual, count, steps }: Failure): DifferenceExample {
  const sequence = steps?.map((step) => formatStep(step, formatInFull));
  return { args, expected, actual, count, ...(sequence && { sequence }) };
}

export class FailureGroup {
  /** `operation:kind`, which is the entry of `allow` that covers the whole group. */
  readonly id: string;
  private readonly buckets = new Map<string, Bucket>();

  constructor(
    readonly operation: OperationName,
    readonly kind: DifferenceKind,
    private readonly allow: readonly string[],
  ) {
    this.id = `${operation}:${kind}`;
  }

  add(regions: readonly InputRegion[], failure: Failure): void {
    const earlier = this.buckets.get(regions.join())?.failure;
    this.buckets.set(regions.join(), {
      regions,
      failure: earlier ? merge([earlier, failure]) : failure,
    });
  }

  /** The number of failed test cases that are in exactly these regions. */
  countIn(regions: readonly InputRegion[]): number {
    return this.buckets.get(regions.join())?.failure.count ?? 0;
  }

  /** The failures that `allow` does not cover, merged. Undefined if it covers all. */
  get notAllowed(): Failure | undefined {
    const buckets = this.bucketsNotAllowed();
    return buckets.length > 0 ? mergeBuckets(buckets) : undefined;
  }

  /** Like `notAllowed`, but only the failures on ordinary inputs. */
  get ordinaryNotAllowed(): Failure | undefined {
    return this.bucketsNotAllowed().find(({ regions }) => regions.includes('ordinary'))?.failure;
  }

  /** The most useful failure for the text report. */
  get failureToShow(): Failure {
    return this.ordinaryNotAllowed ?? this.notAllowed ?? mergeBuckets([...this.buckets.values()]);
  }

  /** The entries of `allow` that cover at least one failure. */
  get usedAllowEntries(): string[] {
    return [...this.buckets.values()].flatMap(({ regions }) => this.allowEntriesFor(regions));
  }

  /** The narrowest entries to add to `allow` so that it covers every failure. */
  get missingAllowEntries(): string[] {
    const regionLists = this.bucketsNotAllowed().map(({ regions }) => regions);
    const needed = new Set(regionLists.filter((regions) => regions.length === 1).flat());
    // A test case that is both negative and zero needs only one of the two, and zero hides less.
    const isCovered = (regions: readonly InputRegion[]): boolean =>
      regions.some((region) => needed.has(region));
    if (!regionLists.every(isCovered)) needed.add('zero');
    return REGIONS.filter((region) => needed.has(region)).map((region) => `${this.id}:${region}`);
  }

  get difference(): Difference<OperationName> {
    const buckets = [...this.buckets.values()];
    const regions = REGIONS.flatMap((region) => {
      const inRegion = buckets.filter((bucket) => bucket.regions.includes(region));
      return inRegion.length === 0 ? [] : { region, ...toExample(mergeBuckets(inRegion)) };
    });
    const failure = mergeBuckets(buckets);
    return {
      operation: this.operation,
      kind: this.kind,
      ...toExample(failure),
      ...(failure.note && { note: failure.note }),
      regions,
      ...(!this.notAllowed && { allowed: true }),
    };
  }

  private allowEntriesFor(regions: readonly InputRegion[]): string[] {
    const entries = [this.id, ...regions.map((region) => `${this.id}:${region}`)];
    return entries.filter((entry) => this.allow.includes(entry));
  }

  private bucketsNotAllowed(): Bucket[] {
    const buckets = [...this.buckets.values()];
    return buckets.filter(({ regions }) => this.allowEntriesFor(regions).length === 0);
  }
}
