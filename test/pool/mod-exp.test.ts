// The results and the argument checks of modExpAsync and modExpBatch.
import { BigNumber } from 'openssl-bignumber';
import { BN_mod_exp } from 'openssl-bignumber/openssl';
import { seeded } from '../support/arbitraries';
import { printed, runScript } from '../support/child';
import { failure } from '../support/errors';
import { describePairing } from '../support/pairing';
import { sized } from '../support/sweeps';

const n = (value) => new BigNumber(value);
const expected = (jobs) =>
  jobs.map(({ base, exponent, modulus }) => n(BN_mod_exp(base, exponent, modulus)));

function makeJobs(count, sizes, moduli = 11) {
  return Array.from({ length: count }, (_, i) => {
    const bits = sizes[i % sizes.length];
    return {
      base: i % 5 === 0 ? 2n : seeded(i, bits) * (i % 7 === 0 ? -1n : 1n),
      exponent: seeded(-i, i % 13 === 12 ? 40 : bits),
      modulus: (seeded(i % moduli, bits) | 1n) - (i % 17 === 16 ? 1n : 0n),
    };
  });
}

describePairing(() => {
  test.each([
    ['no job', []],
    ['one job', makeJobs(1, [1024])],
    ['an odd number of pairable jobs', makeJobs(31, [1024])],
    [
      'sizes that pair among sizes that do not',
      makeJobs(120, [1024, 256, 2048, 1024, 1536, 1025, 8]),
    ],
    ['many chunks', makeJobs(3000, [256], 1)],
    ['one generator', makeJobs(600, [256], 1).map((job) => ({ ...job, base: 7n }))],
  ])('modExpBatch keeps order for %s', async (_, jobs) => {
    expect(await BigNumber.modExpBatch(jobs)).toEqual(expected(jobs));
  });

  test('many calls at once each get their own answer', async () => {
    const jobs = makeJobs(300, [256, 1024, 70]);
    const singles = Promise.all(
      jobs.map((job) => n(job.base).modExpAsync(job.exponent, job.modulus)),
    );
    expect(await Promise.all([singles, BigNumber.modExpBatch(jobs)])).toEqual([
      expected(jobs),
      expected(jobs),
    ]);
  });
});

test('changing an operand after the call does not change the result', async () => {
  const [base, exponent, modulus] = [n(4), n(13), n(497)];
  const jobs = Array(2000).fill({ base, exponent, modulus });
  const pending = [
    BigNumber.modExpBatch(jobs),
    base.modExpAsync(exponent, modulus),
    exponent.isProbablePrimeAsync(),
  ];
  for (const number of [base, exponent, modulus]) number.assign(0);
  jobs.length = 0;
  expect(await Promise.all(pending)).toEqual([Array(2000).fill(n(445)), n(445), true]);
});

const job = { base: 1, exponent: 1, modulus: 3 };

test.each([
  [() => n(2).modExpAsync(-1, 7), 'OUT_OF_RANGE', 'modExpAsync: exponent'],
  [() => n(2).modExpAsync(1, 0), 'DIVISION_BY_ZERO', 'modExpAsync: modulus'],
  [() => n(1n << 20000n).isProbablePrimeAsync(), 'LIMIT', 'isProbablePrimeAsync'],
  [() => BigNumber.generatePrimeAsync('8'), 'INVALID_TYPE', 'generatePrimeAsync: bits'],
  [() => BigNumber.modExpBatch(job), 'INVALID_TYPE', 'modExpBatch: jobs must be an array'],
  [() => BigNumber.modExpBatch([job, null]), 'INVALID_TYPE', 'jobs[1] must be an object'],
  [
    () => BigNumber.modExpBatch([job, job, { ...job, modulus: 0 }]),
    'DIVISION_BY_ZERO',
    'jobs[2].modulus',
  ],
])('a bad argument rejects, and does not throw (%#)', async (call, code, message) => {
  await expect(call()).rejects.toEqual(failure(code, message));
});

test.each(sized(['2'], ['1', '2', '4']))(
  'files, timers and other calls finish during a long batch, with %s pool threads',
  (size) => {
    const script = `
    const modulus = (1n << 2047n) + 1n;
    const order = [];
    BigNumber.modExpBatch(Array(400).fill({ base: 3, exponent: modulus, modulus })).then(() => console.log(order.join()));
    (async () => {
      for (let i = 0; i < 5; i++) await require('node:fs/promises').stat('.');
      order.push('files');
      await require('node:timers/promises').setTimeout(1);
      order.push('timer');
      await new BigNumber(2).modExpAsync(2, 5);
      order.push('call');
    })();`;
    expect(runScript(script, [], { UV_THREADPOOL_SIZE: size })).toEqual(
      printed('files,timer,call'),
    );
  },
);
