// Generates an operation's test cases from its spec: first the combinations of edge values and the
// fixed cases, and then random cases of each category.
import { type CaseOptions, DEFAULT_MAX_BITS } from '../vocabulary/settings';
import { type CaseValue, sizeOf } from '../vocabulary/values';
import { type Category, categoryShares, sizesAbove } from './categories';
import type { Draft } from './numbers';
import { Random } from './random';
import { type CaseSpec, type Definition, type TestCase, testCaseOf } from './test-case';

// How many test cases are added when `maxBits` is above its default.
const EXTRA_CASES = 32;
// `casesDivisor` does not reduce the number of test cases below this.
const MIN_CASES = 40;
// Attempts to generate one valid test case. With a small `maxBits`, some profiles have none.
const MAX_ATTEMPTS = 24;
// The combinations of edge values are limited, because they are all held in memory to be sorted.
const MAX_COMBINATIONS = 1000;
// Edge values get at most this share of the test cases, and so do fixed cases.
const MAX_LISTED_SHARE = 0.4;

/**
 * Every combination of the first n edge values of each argument, for the largest n that `limit`
 * allows.
 */
function combinations(edges: (readonly CaseValue[])[], limit: number): CaseValue[][] {
  const countFor = (n: number): number =>
    edges.reduce((total, { length }) => total * Math.min(n, length), 1);
  let n = 1;
  while (countFor(n + 1) <= limit && countFor(n + 1) > countFor(n)) n++;
  let rows: CaseValue[][] = [[]];
  for (const values of edges)
    rows = rows.flatMap((row) => values.slice(0, n).map((value) => [...row, value]));
  return rows;
}

/** At most `limit` items of the list, evenly spaced. */
function evenSample<T>(list: T[], limit: number): T[] {
  return list.filter((_, i) => (i * limit) % list.length < limit);
}

/** The arguments of the test cases that have edge values or are fixed, smallest first. */
function listedArgs(spec: CaseSpec, random: Random, caseCount: number): CaseValue[][] {
  const edges = spec.generators.map((generator) => generator.edges);
  const limit = caseCount * MAX_LISTED_SHARE;
  return [
    ...combinations(edges, Math.min(MAX_COMBINATIONS, limit)),
    ...evenSample(spec.fixed?.(random) ?? [], Math.floor(limit)),
  ].sort((a, b) => sizeOf(a) - sizeOf(b));
}

function randomArgs(spec: CaseSpec, draft: Draft): CaseValue[] {
  // The last argument is generated first, so that a dividend can be derived from its divisor.
  const args = spec.generators
    .toReversed()
    .map((generator) => generator.generate(draft))
    .reverse();
  return spec.adjust?.(args, draft) ?? args;
}

/** How many test cases a spec gets. The `extra` ones are larger than `DEFAULT_MAX_BITS`. */
export function caseCounts(
  spec: CaseSpec,
  { cases, maxBits }: CaseOptions,
): { normal: number; extra: number } {
  if (spec.generators.length === 0) return { normal: 1, extra: 0 };
  const divided = Math.ceil(cases / (spec.casesDivisor ?? 1));
  const isAboveDefault = Math.min(maxBits, spec.bitsLimit ?? Infinity) > DEFAULT_MAX_BITS;
  return {
    normal: Math.max(divided, Math.min(cases, MIN_CASES)),
    extra: isAboveDefault ? Math.min(cases, EXTRA_CASES) : 0,
  };
}

/** The test cases of the function or method `name`, which is part of their seed. */
export function* cases(name: string, row: Definition, options: CaseOptions): Generator<TestCase> {
  const { spec } = row;
  const random = new Random(`${options.seed} ${name}`);
  const { normal, extra } = caseCounts(spec, options);
  let casesLeft = normal;

  function* randomCases(category: Category, count: number, maxBits: number): Generator<TestCase> {
    const limit = Math.min(maxBits, spec.bitsLimit ?? Infinity);
    for (let i = 0; i < count; i++) {
      let testCase;
      for (let attempt = 0; !testCase && attempt < MAX_ATTEMPTS; attempt++) {
        const draft = { random, maxBits, operands: [], ...category(i, count, limit, random) };
        testCase = testCaseOf(row, randomArgs(spec, draft), maxBits);
      }
      if (!testCase) continue;
      casesLeft--;
      yield testCase;
    }
  }

  // A `maxBits` above the default must not change the normal cases. It only adds the extra ones.
  const normalBits = Math.min(options.maxBits, DEFAULT_MAX_BITS);
  for (const args of listedArgs(spec, random, normal)) {
    const testCase = testCaseOf(row, args, normalBits);
    if (!testCase) continue;
    casesLeft--;
    yield testCase;
  }

  // If a category gives fewer cases than its share, the later categories make up for them.
  const hasModulus = spec.generators.some((generator) => generator.isModulus);
  let percentLeft = 100;
  for (const [category, percent] of categoryShares(hasModulus)) {
    yield* randomCases(category, Math.round((casesLeft * percent) / percentLeft), normalBits);
    percentLeft -= percent;
  }

  yield* randomCases(sizesAbove(DEFAULT_MAX_BITS), extra, options.maxBits);
}
