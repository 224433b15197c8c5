// Times several implementations of the same work, which are called contenders. They run in alternating
// rounds, their results must be equal, and the times reported are medians.
import { createHash } from 'node:crypto';

/** Does the work `count` times, and returns the last result. */
export type Contender = (count: number) => unknown;

/** One line of a table: a name, and the text under each heading. */
export type Row = readonly [name: string, cells: Record<string, string>];

/** A round repeats the work `count` times. Without `count`, it lasts about `roundTime` nanoseconds. */
interface Pace {
  readonly roundTime?: number;
  readonly count?: number;
  readonly rounds?: number;
}

const ROUNDS = 41;
const ROUND_NANOSECONDS = 8e6;
// A contender that needs longer than this to do the work once runs only in every tenth round.
const SLOW_NANOSECONDS = 50e6;
const WARM_UP_NANOSECONDS = 60e6;

export function repeat(work: (index: number) => unknown): Contender {
  return (count) => {
    let result;
    // Count down, so that the last result is always that of index 0, and contenders can be compared.
    for (let index = count - 1; index >= 0; index--) result = work(index);
    return result;
  };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >>> 1] ?? NaN;
}

/** A pseudo-random number of exactly `bits` bits. The same seed always gives the same number. */
export function seeded(seed: string, bits: number): bigint {
  const hash = createHash('shake256', { outputLength: Math.ceil(bits / 8) }).update(seed);
  return BigInt.asUintN(bits, BigInt(`0x${hash.digest('hex')}`)) | (1n << BigInt(bits - 1));
}

async function time(contender: Contender, count: number): Promise<[number, unknown]> {
  const start = process.hrtime.bigint();
  const result = await contender(count);
  return [Number(process.hrtime.bigint() - start), result];
}

/** Warms the contender up, and finds the count that fills a round. */
async function calibrate(contender: Contender, roundTime: number): Promise<number> {
  for (let count = 1, spent = 0; ;) {
    const [elapsed] = await time(contender, count);
    const fitting = Math.ceil((count * roundTime) / elapsed);
    if (spent >= WARM_UP_NANOSECONDS && elapsed > roundTime / 2) return fitting;
    spent += elapsed;
    count = Math.min(fitting, count * 4);
  }
}

/** A number of any package, or bytes, as text that can be compared. */
function canonical(result: unknown): string {
  return Buffer.isBuffer(result)
    ? BigInt(`0x${result.toString('hex')}`).toString()
    : String(result);
}

/**
 * Returns the nanoseconds that each contender needs to do the work once. For the first contender, that
 * is its median time. Each other contender's time is computed from its median ratio to the first within
 * a round, because that ratio stays the same when the machine's speed drifts.
 */
export async function race(
  contenders: Record<string, Contender | undefined>,
  { roundTime = ROUND_NANOSECONDS, count, rounds = ROUNDS }: Pace = {},
): Promise<Record<string, number>> {
  const entries = [];
  for (const [name, run] of Object.entries(contenders)) {
    if (run)
      entries.push({
        name,
        run,
        count: count ?? (await calibrate(run, roundTime)),
        times: [] as number[],
      });
  }
  for (let round = 0; round < rounds; round++) {
    const results = new Map<string, string>();
    for (const entry of round % 2 ? entries.toReversed() : entries) {
      const { name, run, count, times } = entry;
      const isSlow = entry !== entries[0] && (times[0] ?? 0) > SLOW_NANOSECONDS;
      if (isSlow && round % 10 !== 0) continue;
      const [elapsed, result] = await time(run, count);
      times[round] = elapsed / count;
      if (round === 0) results.set(canonical(result), name);
    }
    if (results.size > 1) throw new Error(`Results differ: ${[...results.values()].join(', ')}`);
  }
  const first = entries[0]?.times ?? [];
  const scaled = (times: number[]): number =>
    median(first) * median(times.flatMap((value, round) => value / (first[round] ?? NaN)));
  return Object.fromEntries(entries.map(({ name, times }) => [name, scaled(times)]));
}

export function duration(nanoseconds: number): string {
  const [scale, unit] =
    nanoseconds < 1e3 ? [1, 'ns'] : nanoseconds < 1e6 ? [1e3, 'µs'] : [1e6, 'ms'];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

export function ratio(ours = NaN, theirs = NaN): string {
  const value = ours / theirs;
  return Number.isNaN(value) ? '' : value.toFixed(value < 0.095 ? 3 : 2);
}

/** The cells of a row: our time, and our time divided by each other contender's. */
export function compared({
  ours = NaN,
  ...others
}: Record<string, number>): Record<string, string> {
  const ratios = Object.entries(others).map(
    ([name, theirs]) => [`÷ ${name}`, ratio(ours, theirs)] as const,
  );
  return { Ours: duration(ours), ...Object.fromEntries(ratios) };
}
