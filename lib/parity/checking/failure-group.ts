// The cases that showed one difference: how many, the smallest, and which of them are allowed.
import { formatStep } from '../reporting/calls';
import { formatInFull } from '../reporting/format';
import type { Step } from '../sequences/steps';
import { type OperationName, sizeOf } from '../values';
import {
  type Difference,
  type DifferenceExample,
  type DifferenceKind,
  type InputRegion,
  REGIONS,
} from './difference';

export interface Failure extends Omit<DifferenceExample, 'sequence'> {
  readonly note?: string;
  readonly steps?: readonly Step[];
}

/** The cases that are in just these regions. */
interface Group {
  readonly regions: readonly InputRegion[];
  readonly example: Failure;
}

/** By the number of steps, and then by the size of the arguments. */
const isSmaller = (a: Failure, b: Failure): boolean =>
  ((a.steps?.length ?? 0) - (b.steps?.length ?? 0) || sizeOf(a.args) - sizeOf(b.args)) < 0;

function merged(examples: readonly Failure[]): Failure {
  const smallest = examples.reduce((best, each) => (isSmaller(each, best) ? each : best));
  return { ...smallest, count: examples.reduce((sum, { count }) => sum + count, 0) };
}

const exampleOf = (groups: readonly Group[]): Failure =>
  merged(groups.map(({ example }) => example));

function published({ args, expected, actual, count, steps }: Failure): DifferenceExample {
  const sequence = steps?.map((step) => formatStep(step, formatInFull));
  return { args, expected, actual, count, ...(sequence && { sequence }) };
}

export class FailureGroup {
  /** `operation:kind` */
  readonly title: string;
  private readonly groups = new Map<string, Group>();

  constructor(
    readonly operation: OperationName,
    readonly kind: DifferenceKind,
    private readonly allow: readonly string[],
  ) {
    this.title = `${operation}:${kind}`;
  }

  add(regions: readonly InputRegion[], example: Failure): void {
    const known = this.groups.get(regions.join());
    this.groups.set(regions.join(), {
      regions,
      example: known ? merged([known.example, example]) : example,
    });
  }

  /** How many of its cases are in just these regions. */
  countIn(regions: readonly InputRegion[]): number {
    return this.groups.get(regions.join())?.example.count ?? 0;
  }

  /** The smallest case that is not allowed, with the count of those. */
  get unallowed(): Failure | undefined {
    const open = this.open();
    return open.length > 0 ? exampleOf(open) : undefined;
  }

  /** The smallest ordinary case that is not allowed, with the count of those. */
  get ordinary(): Failure | undefined {
    return this.open().find(({ regions }) => regions.includes('ordinary'))?.example;
  }

  /** The case to print: an ordinary one if there is one, and one that is allowed only if all are. */
  get example(): Failure {
    return this.ordinary ?? this.unallowed ?? exampleOf([...this.groups.values()]);
  }

  /** The entries of `allow` that cover some of its cases. */
  get matches(): string[] {
    return [...this.groups.values()].flatMap(({ regions }) => this.entriesFor(regions));
  }

  /** The fewest regions that `allow` still needs. */
  get narrowest(): string[] {
    const open = this.open();
    const needed = new Set(open.flatMap(({ regions }) => (regions.length === 1 ? regions : [])));
    // Either serves for a case that is in both, and zero hides less.
    if (open.some(({ regions }) => !regions.some((region) => needed.has(region))))
      needed.add('zero');
    return REGIONS.filter((region) => needed.has(region)).map(
      (region) => `${this.title}:${region}`,
    );
  }

  get difference(): Difference<OperationName> {
    const groups = [...this.groups.values()];
    const regions = REGIONS.flatMap((region) => {
      const inside = groups.filter((group) => group.regions.includes(region));
      return inside.length === 0 ? [] : { region, ...published(exampleOf(inside)) };
    });
    const { operation, kind } = this;
    const example = exampleOf(groups);
    return {
      operation,
      kind,
      ...published(example),
      ...(example.note && { note: example.note }),
      regions,
      ...(!this.unallowed && { allowed: true }),
    };
  }

  private entriesFor(regions: readonly InputRegion[]): string[] {
    const entries = [this.title, ...regions.map((region) => `${this.title}:${region}`)];
    return entries.filter((entry) => this.allow.includes(entry));
  }

  private open(): Group[] {
    return [...this.groups.values()].filter(({ regions }) => this.entriesFor(regions).length === 0);
  }
}
