// Looks for timing leaks as dudect does: Welch's t-test compares the times of a fixed exponent with
// those of random exponents. A t above about 4.5 means that the two classes take different times.
import { randomInt } from 'node:crypto';
import { BigNumber } from 'openssl-bignumber';
import { operands } from './mod-exp';
import { bigintModExp } from './peers';
import type { Row } from './race';

const THRESHOLD = 4.5;
// The slowest samples are mostly caused by interrupts, and can hide a small difference. So the test is
// repeated with only the fastest 90% and 50%.
const KEPT_FRACTIONS = [1, 0.9, 0.5];

interface Sample {
  readonly isFixed: boolean;
  readonly exponent: BigNumber;
  time: number;
}

function welch(samples: Sample[]): number {
  const moments = (isFixed: boolean): { mean: number; error: number } => {
    const times = samples.filter((sample) => sample.isFixed === isFixed).map(({ time }) => time);
    const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
    const variance = times.reduce((sum, time) => sum + (time - mean) ** 2, 0) / (times.length - 1);
    return { mean, error: variance / times.length };
  };
  const [fixed, random] = [moments(true), moments(false)];
  // If no sample of one class is among the fastest, the result is NaN, which counts as 0.
  return Math.abs(fixed.mean - random.mean) / Math.sqrt(fixed.error + random.error) || 0;
}

function largestT(bits: number, count: number, power: (exponent: BigNumber) => unknown): number {
  // The fixed exponent is a one and then zeros: the least work for code that skips zero bits. Both
  // classes are made the same way, so that their layout in memory is the same.
  const samples = Array.from({ length: count }, (): Sample => {
    const isFixed = randomInt(2) === 0;
    const bytes = BigNumber.random(bits).toBytesBE(bits / 8);
    if (isFixed) bytes.fill(0);
    bytes.writeUInt8(bytes.readUInt8() | 0x80);
    return { isFixed, exponent: BigNumber.fromBytesBE(bytes), time: 0 };
  });
  for (const { exponent } of samples.slice(0, count / 10)) power(exponent);
  for (const sample of samples) {
    const start = process.hrtime.bigint();
    power(sample.exponent);
    sample.time = Number(process.hrtime.bigint() - start);
  }
  samples.sort((a, b) => a.time - b.time);
  return Math.max(...KEPT_FRACTIONS.map((kept) => welch(samples.slice(0, count * kept))));
}

export function* leakage(): Generator<Row> {
  for (const [bits, count, generator] of [
    [256, 200_000],
    [256, 200_000, 7n],
    [1024, 20_000],
    [1024, 20_000, 2n],
  ] as const) {
    const { base, modulus } = operands(bits, generator);
    const ours = largestT(bits, count, (exponent) => base.modExp(exponent, modulus));
    // The control always has a full-size base, because multiplying by a tiny base is too fast to leak.
    const fullBase = operands(bits).base.toBigInt();
    const control = largestT(bits, count / 20, (exponent) =>
      bigintModExp(fullBase, exponent.toBigInt(), modulus.toBigInt()),
    );
    if (control < THRESHOLD)
      throw new Error('The control shows no leak, so this run proves nothing');
    yield [
      `${bits} bits${generator ? `, base ${generator}` : ''}`,
      {
        Samples: count.toLocaleString('en'),
        'Our t': `${ours.toFixed(1)}${ours < THRESHOLD ? '' : ' (differs)'}`,
        "bigint's t, from a twentieth of the samples": control.toFixed(0),
      },
    ];
  }
}
