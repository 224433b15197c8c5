// Turns a function's plan into its cases: the edges of its arguments in every combination, its fixed
// cases, and drawn ones of growing size, merged so that the smallest come first.
import { sizeOf, type Value } from '../values';
import type { Domain } from './domains';
import { SIZES } from './numbers';
import type { Source } from './source';

export interface Plan<Args extends unknown[] = Value[]> {
  readonly domains: { readonly [I in keyof Args]: Domain<Args[I]> };
  /** Adjusts drawn arguments to each other. */
  readonly adjust?: (args: Args, source: Source) => Args;
  /** Cases that drawing would not find, or that are too slow to draw many of. */
  readonly fixed?: (source: Source) => Args[];
  /** For a slow function: it gets one case in this many. */
  readonly thinning?: number;
}

// The combinations are sorted, and so held in memory.
const MAX_COMBINATIONS = 1500;

/** Up to `limit` combinations, of as many of each argument's first edges as that allows. */
function combinations(edges: (readonly Value[])[], limit: number): Value[][] {
  const count = (depth: number): number =>
    edges.reduce((total, { length }) => total * Math.min(depth, length), 1);
  let depth = 1;
  while (count(depth + 1) <= limit && count(depth + 1) > count(depth)) depth++;
  return edges.reduce<Value[][]>(
    (starts, values) =>
      starts.flatMap((start) => values.slice(0, depth).map((value) => [...start, value])),
    [[]],
  );
}

/** At most `limit` of the list, evenly spaced. */
function thinned<T>(list: T[], limit: number): T[] {
  return list.filter((_, i) => (i * limit) % list.length < limit);
}

function draw(plan: Plan, source: Source, step: number): Value[] {
  const [smaller = 1, size = 1] = [SIZES[step - 1], SIZES[step]];
  source.size = source.oneIn(4) ? size - source.below(size - smaller) : size;
  source.drawn = [];
  // Last first, so that a dividend or a base can be made from its divisor or modulus.
  const args = plan.domains
    .toReversed()
    .map((domain) => domain.draw(source))
    .reverse();
  return plan.adjust?.(args, source) ?? args;
}

/** `total` cases, or a constant's one. `attempt` makes a case, or nothing of arguments to pass over. */
export function* casesOf<Case>(
  plan: Plan,
  source: Source,
  total: number,
  attempt: (args: Value[]) => Case | undefined,
): Generator<Case> {
  const edges = plan.domains.map((domain) => domain.edges);
  const listed = [
    ...combinations(edges, Math.min(MAX_COMBINATIONS, total * 0.4)),
    ...thinned(plan.fixed?.(source) ?? [], Math.floor(total * 0.4)),
  ].sort((a, b) => sizeOf(a) - sizeOf(b));

  let left = edges.length === 0 ? 1 : total;
  function* offer(args: Value[]): Generator<Case> {
    const made = attempt(args);
    if (made === undefined) return;
    left--;
    yield made;
  }

  let next = 0;
  for (const [step, size] of SIZES.entries()) {
    const isLast = step === SIZES.length - 1;
    for (let args; (args = listed[next]) && (isLast || sizeOf(args) < size + 1); next++)
      yield* offer(args);
    const share = Math.round((left - (listed.length - next)) / (SIZES.length - step));
    for (const until = left - share; left > until;) yield* offer(draw(plan, source, step));
  }
}
