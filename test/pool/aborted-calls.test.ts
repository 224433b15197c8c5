// Aborted calls must not delay other calls. The delay is not timed, but counted in the chunks of a
// batch that runs in the background.
import { BigNumber } from 'openssl-bignumber';
import { BN_get_rfc3526_prime_4096 } from 'openssl-bignumber/openssl';
import { battleNetV2 } from 'openssl-bignumber/srp6';
import { seeded } from '../support/arbitraries';
import { thinned } from '../support/sweeps';

const ABORTED_CALLS = 2000;
const LARGE_PRIME = new BigNumber(BN_get_rfc3526_prime_4096());
const jobOf = (bits) => ({
  base: seeded('b', bits - 1),
  exponent: seeded('e', bits),
  modulus: seeded('m', bits) | 1n,
});

test.each(
  thinned(
    [
      ['password hashes', 1024, (options) => battleNetV2.register('a', 'b', options)],
      [
        'prime tests',
        1024,
        (options) => new BigNumber(2n ** 127n - 1n).isProbablePrimeAsync(options),
      ],
      ['prime searches', 1024, (options) => BigNumber.generatePrimeAsync(128, options)],
      ['long prime tests', 4096, (options) => LARGE_PRIME.mul(3).isProbablePrimeAsync(options)],
      ['exponentiations', 1024, (options) => BigNumber.modExpBatch([jobOf(256)], options)],
    ],
    2,
  ),
)('a call does not wait behind aborted %s', async (_, batchBits, call) => {
  const [background, toAbort] = [new AbortController(), new AbortController()];
  let chunks = 0;
  const batch = BigNumber.modExpBatch(Array(100_000).fill(jobOf(batchBits)), {
    signal: background.signal,
    onProgress: () => chunks++,
  });
  const aborted = Array.from({ length: ABORTED_CALLS }, () => call({ signal: toAbort.signal }));
  toAbort.abort();
  await Promise.allSettled(aborted);

  const first = await Promise.race([call().then(() => 'the call'), batch.then(() => 'the batch')]);
  background.abort();
  expect(first).toBe('the call');
  // If each aborted call kept its place in the round-robin, the batch would have run a chunk for each.
  expect(chunks).toBeLessThan(ABORTED_CALLS / 4);
});
