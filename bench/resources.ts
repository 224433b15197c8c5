// Measures the costs other than the time of a call: event loop stalls, memory, load time, and how the
// time grows with a number's size.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { BigNumber } from 'openssl-bignumber';
import { BN_bn2dec, BN_dec2bn, BN_div, BN_mul } from 'openssl-bignumber/openssl';
import { operands } from './mod-exp';
import { BENCH_BIGNUM } from './peers';
import { duration, median, race, ratio, repeat, type Row, seeded } from './race';

const MAX_MEGABYTES = 150;

/** The longest wait, in nanoseconds, between the ticks of a 1 ms timer while `work` runs. */
async function longestGap(work: () => Promise<unknown>): Promise<number> {
  let longest = 0;
  let last = performance.now();
  const tick = (): void => {
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  };
  const timer = setInterval(tick, 1);
  await work();
  tick();
  clearInterval(timer);
  return longest * 1e6;
}

export async function* stalls(): AsyncGenerator<Row> {
  for (const bits of [256, 1024]) {
    const jobs = Array.from({ length: 10_000 }, (_, i) => operands(bits, seeded(`${i}`, bits - 1)));
    const busy = [];
    const idle = [];
    for (let run = 0; run < 7; run++) {
      const start = performance.now();
      busy.push(await longestGap(() => BigNumber.modExpBatch(jobs)));
      idle.push(await longestGap(() => sleep(performance.now() - start)));
    }
    yield [
      `10,000 jobs of ${bits} bits`,
      {
        'Median of 7 batches': duration(median(busy)),
        Worst: duration(Math.max(...busy)),
        'Idle, median': duration(median(idle)),
      },
    ];
  }
}

/** Runs a script in a new process, and reads the number that it prints. */
function measureInChild(script: string): number {
  return Number(execFileSync(process.execPath, ['-p', script], { encoding: 'utf8' }));
}

export function* memory(): Generator<Row> {
  const megabytes = (script: string): number =>
    measureInChild(`${script}; String(process.resourceUsage().maxRSS / 1024)`);
  const m = `${seeded('modulus', 256) | 1n}n`;
  const ours = megabytes(`
    const { BigNumber } = require('openssl-bignumber');
    let x = new BigNumber(${m});
    for (let i = 0; i < 5e6; i++) {
      x = x.add(2);
      if (i % 25 === 0) new BigNumber(${m} / 3n).modExp(${m}, x);
    }`);
  const idle = megabytes('0');
  if (ours >= MAX_MEGABYTES) throw new Error(`The loop peaked at ${ours} MB`);
  yield [
    '5 million temporaries and 200,000 moduli in one loop',
    { Peak: `${ours.toFixed(0)} MB`, '÷ idle Node': ratio(ours, idle) },
  ];
}

export function* loading(): Generator<Row> {
  const load = (name: string): number =>
    measureInChild(
      `const start = performance.now(); require(${JSON.stringify(name)}); String((performance.now() - start) * 1e6)`,
    );
  for (const name of ['openssl-bignumber', 'openssl-bignumber/srp6']) {
    const runs = Array.from({ length: 15 }, () => [
      load(name),
      load('bn.js'),
      BENCH_BIGNUM ? load(BENCH_BIGNUM) : NaN,
    ]);
    const [ours = NaN, bn, bignum] = [0, 1, 2].map((i) => median(runs.map((run) => run[i] ?? NaN)));
    yield [
      `\`${name}\``,
      { Ours: duration(ours), '÷ bignum': ratio(ours, bignum), '÷ bn.js': ratio(ours, bn) },
    ];
  }
}

export async function* growth(): AsyncGenerator<Row> {
  type Pair = [ours: () => unknown, openssl: () => unknown];
  const at = (bits: number): Record<string, Pair> => {
    const [a, b, half] = [seeded('a', bits), seeded('b', bits), seeded('half', bits / 2)];
    const x = new BigNumber(a);
    const text = x.asDecStr();
    return {
      mul: [() => x.mul(b), () => BN_mul(a, b)],
      'div, by half the bits': [() => x.div(half), () => BN_div(a, half).quotient],
      'decimal out': [() => x.asDecStr(), () => BN_bn2dec(a)],
      'decimal in': [() => BigNumber.from(text), () => BN_dec2bn(text).value],
    };
  };
  const run = ([ours, openssl]: Pair): ReturnType<typeof race> =>
    race({ ours: repeat(ours), openssl: repeat(openssl) });
  const large = at(1_000_000);
  for (const [name, pair] of Object.entries(at(100_000))) {
    const before = await run(pair);
    const after = await run(large[name] as Pair);
    yield [
      name,
      {
        'Ours at 1,000,000 bits': duration(after.ours ?? NaN),
        '÷ ours at 100,000': ratio(after.ours, before.ours),
        'The same ratio for OpenSSL': ratio(after.openssl, before.openssl),
      },
    ];
  }
}
