// A native search or scan only proposes a candidate, which lib/pool/primes.ts must then check. These
// tests make it propose wrong candidates, which are too rare for a test of a real search to meet.
import { BigNumber } from 'openssl-bignumber';
import { addon } from '../../lib/core/addon';

const [OUT_OF_TIME, YES] = [-1, 1];

/** Makes the next call of this addon function end with the given error or result. */
function answerOnce(name, error, result?) {
  jest.spyOn(addon, name).mockImplementationOnce((...args) => {
    queueMicrotask(() => args.at(-1)(error, result));
  });
}

afterEach(() => jest.restoreAllMocks());

test.each([
  ['a composite', YES, 2n ** 63n + 1n, {}],
  ['a prime with a bit too many', YES, 2n ** 64n + 13n, {}],
  ['a prime that is not safe', YES, 2n ** 63n + 29n, { safe: true }],
  ['the candidate of a chunk that ran out of time', OUT_OF_TIME, 2n ** 63n + 29n, {}],
])('a search does not return %s', async (_, outcome, candidate, options) => {
  answerOnce('primeSearchChunk', null, [outcome, 1, candidate]);
  const prime = await BigNumber.generatePrimeAsync(64, options);
  expect([prime.equals(candidate), prime.isProbablePrime()]).toEqual([false, true]);
});

test('a scan continues after a composite that has passed its first round', async () => {
  answerOnce('primeScanChunk', null, [YES, 1, 115n]);
  expect(await new BigNumber(113).nextPrimeAsync()).toEqual(new BigNumber(127));
});

test.each([
  ['primeTestChunk', 'BN_check_prime', () => new BigNumber(7).isProbablePrimeAsync()],
  ['primeScanChunk', 'BN_check_prime', () => new BigNumber(7).nextPrimeAsync()],
  ['modExpChunk', 'BN_mod_exp', () => new BigNumber(7).modExpAsync(2, 5)],
])('a failure in %s names %s', async (addonFunction, name, call) => {
  answerOnce(addonFunction, Object.assign(new Error('malloc failure'), { code: 'ERR_BN_OPENSSL' }));
  await expect(call()).rejects.toThrow(`${name}: malloc failure`);
});

test('a search expects one prime in bits / 18 candidates', async () => {
  answerOnce('primeSearchChunk', null, [OUT_OF_TIME, 3, 0n]);
  const onProgress = jest.fn();
  await BigNumber.generatePrimeAsync(180, { onProgress });
  expect(onProgress).toHaveBeenNthCalledWith(1, { done: 3, total: 13 });
});
