// Turns a function's plan into its cases: the edges of its arguments in every combination, its fixed
// cases, and then drawn ones of each kind.
import { sizeOf, type CaseValue } from '../values';
import type { ArgGenerator } from './generators';
import { growingFrom, type Scenes, sharesOf } from './categories';
import type { Profile, Random } from './random';

export interface CaseSpec<Args extends unknown[] = CaseValue[]> {
  readonly generators: { readonly [I in keyof Args]: ArgGenerator<Args[I]> };
  /** Adjusts drawn arguments to each other. */
  readonly adjust?: (args: Args, random: Random) => Args;
  /** Cases that drawing would not find, or that are too slow to draw many of. */
  readonly fixed?: (random: Random) => Args[];
  /** For a slow function: it gets one case in this many. */
  readonly casesDivisor?: number;
  /** For one that grows slow with size: the most bits to draw, whatever `maxBits` is. */
  readonly bitsLimit?: number;
  /** How many bits the result has, where it is random or too slow to compute first. */
  readonly resultBits?: (args: Args) => number;
}

/** Under 4,000 decimal digits, which is about where Python stops converting. */
export const DEFAULT_MAX_BITS = 13_280;
// What a `maxBits` above that adds.
const EXTRA_CASES = 32;
// Under a small `maxBits`, some scenes have no case at all.
const TRIES = 24;

// The combinations are sorted, and so held in memory.
const MAX_COMBINATIONS = 1000;

/** Up to `limit` combinations, of as many of each argument's first edges as that allows. */
function combinations(edges: (readonly CaseValue[])[], limit: number): CaseValue[][] {
  const count = (depth: number): number =>
    edges.reduce((total, { length }) => total * Math.min(depth, length), 1);
  let depth = 1;
  while (count(depth + 1) <= limit && count(depth + 1) > count(depth)) depth++;
  return edges.reduce<CaseValue[][]>(
    (starts, values) =>
      starts.flatMap((start) => values.slice(0, depth).map((value) => [...start, value])),
    [[]],
  );
}

/** At most `limit` of the list, evenly spaced. */
function thinned<T>(list: T[], limit: number): T[] {
  return list.filter((_, i) => (i * limit) % list.length < limit);
}

function generate(spec: CaseSpec, random: Random, profile: Profile): CaseValue[] {
  random.profile = profile;
  random.drawn = [];
  // Last first, so that a dividend or a base can be made from its divisor or modulus.
  const args = spec.generators
    .toReversed()
    .map((domain) => domain.generate(random))
    .reverse();
  return spec.adjust?.(args, random) ?? args;
}

/** How many cases a plan gets: first those that are `asked` for, then those above the default size. */
export function countsOf(spec: CaseSpec, asked: number, maxBits: number): [number, number] {
  if (spec.generators.length === 0) return [1, 0];
  const share = Math.max(Math.min(asked, 40), Math.ceil(asked / (spec.casesDivisor ?? 1)));
  const isRaised = Math.min(maxBits, spec.bitsLimit ?? Infinity) > DEFAULT_MAX_BITS;
  return [share, isRaised ? Math.min(asked, EXTRA_CASES) : 0];
}

/** `attempt` makes a case, or nothing of arguments to pass over. */
export function* casesOf<TestCase>(
  spec: CaseSpec,
  random: Random,
  asked: number,
  attempt: (args: CaseValue[]) => TestCase | undefined,
): Generator<TestCase> {
  const { maxBits } = random;
  const [total, extra] = countsOf(spec, asked, maxBits);
  let left = total;

  function* drawn(scenes: Scenes, count: number): Generator<TestCase> {
    const most = Math.min(random.maxBits, spec.bitsLimit ?? Infinity);
    for (let i = 0; i < count; i++) {
      let made;
      for (let tries = 0; !made && tries < TRIES; tries++)
        made = attempt(generate(spec, random, scenes(i, count, most, random)));
      if (!made) continue;
      left--;
      yield made;
    }
  }

  // A raised limit only adds cases, and leaves these as they are.
  random.maxBits = Math.min(maxBits, DEFAULT_MAX_BITS);
  const edges = spec.generators.map((domain) => domain.edges);
  const listed = [
    ...combinations(edges, Math.min(MAX_COMBINATIONS, total * 0.4)),
    ...thinned(spec.fixed?.(random) ?? [], Math.floor(total * 0.4)),
  ].sort((a, b) => sizeOf(a) - sizeOf(b));
  for (const args of listed) {
    const made = attempt(args);
    if (!made) continue;
    left--;
    yield made;
  }

  let shares = 100;
  for (const [scenes, share] of sharesOf(spec.generators.some((domain) => domain.isModulus))) {
    yield* drawn(scenes, Math.round((left * share) / shares));
    shares -= share;
  }
  random.maxBits = maxBits;
  yield* drawn(growingFrom(DEFAULT_MAX_BITS), extra);
}
