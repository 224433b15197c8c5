// modExpBatch allocates room for at most a million jobs in advance, but it must take any number.
import { BigNumber } from 'openssl-bignumber';
import { addon } from '../../lib/core/addon';
import { sweep } from '../support/sweeps';

afterEach(() => jest.restoreAllMocks());

sweep('a batch of more than a million jobs has a result for each', async () => {
  // To save time, the addon answers each job with its base, which is right for these jobs.
  jest.spyOn(addon, 'modExpChunk').mockImplementation((operands, callback) => {
    const bases = operands.filter((_, i) => i % 3 === 0);
    queueMicrotask(() => callback(null, bases));
  });
  const job = { base: 3n, exponent: 7n, modulus: 7n };
  const jobs = Array(1_000_000).fill(job);
  jobs.push({ ...job, base: 5n });
  const results = await BigNumber.modExpBatch(jobs);
  expect([results.length, ...results.slice(-2).map(String)]).toEqual([1_000_001, '3', '5']);
});
