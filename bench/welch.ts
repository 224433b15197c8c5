// Looks for a timing leak as dudect does: Welch's t-test compares the times of two groups of calls.
import type { Row } from './race';

// Above this t, the two groups probably take different times.
const SUSPECT = 4.5;
// Above this t, chance is no explanation, and the benchmark fails.
const CERTAIN = 10;
// The slowest samples are mostly caused by interrupts, and can hide a small difference. So the test is
// repeated with only the fastest 90% and 50%.
const KEPT_FRACTIONS = [1, 0.9, 0.5];

/** The time of one call, in nanoseconds. */
export interface Sample {
  readonly isInFirstGroup: boolean;
  readonly time: number;
}

export const nanosecondsSince = (start: bigint): number => Number(process.hrtime.bigint() - start);

function welch(samples: Sample[]): number {
  const moments = (group: boolean): { mean: number; error: number } => {
    const times = samples.filter((each) => each.isInFirstGroup === group).map(({ time }) => time);
    const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
    const variance = times.reduce((sum, time) => sum + (time - mean) ** 2, 0) / (times.length - 1);
    return { mean, error: variance / times.length };
  };
  const [first, second] = [moments(true), moments(false)];
  // If no sample of one group is among the fastest, the result is NaN, which counts as 0.
  return Math.abs(first.mean - second.mean) / Math.sqrt(first.error + second.error) || 0;
}

function largestT(samples: Sample[]): number {
  const sorted = samples.toSorted((a, b) => a.time - b.time);
  return Math.max(...KEPT_FRACTIONS.map((kept) => welch(sorted.slice(0, sorted.length * kept))));
}

/** Throws if our samples show a leak, or if those of the control, which is known to leak, do not. */
export function leakageRow(name: string, ours: Sample[], control: Sample[]): Row {
  const [ourT, controlT] = [largestT(ours), largestT(control)];
  if (controlT < SUSPECT)
    throw new Error(`${name}: the control shows no leak, so this run proves nothing`);
  if (ourT >= CERTAIN) throw new Error(`${name}: the time leaks, with t = ${ourT.toFixed(1)}`);
  return [
    name,
    {
      Samples: ours.length.toLocaleString('en'),
      'Our t': `${ourT.toFixed(1)}${ourT < SUSPECT ? '' : ' (differs)'}`,
      "The control's t": controlT.toFixed(0),
    },
  ];
}
