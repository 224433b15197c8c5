// A call must not affect later calls, whether it succeeds, throws or is aborted.
import { getEventListeners } from 'node:events';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { checkParity } from 'openssl-bignumber/parity';
import * as srp6 from 'openssl-bignumber/srp6';
import { headerCipher } from 'openssl-bignumber/world';
import { addon } from '../lib/core/addon';
import { seeded } from './support/arbitraries';
import { modExp } from './support/model';

const n = (value) => new BigNumber(value);
const job = { base: 4, exponent: 13, modulus: 497 };
const fail = () => {
  throw new Error('broken');
};

afterEach(() => jest.restoreAllMocks());

describe.each([
  ['succeeded', (signal) => n(4).modExpAsync(13, 497, { signal })],
  ['had nothing to do', (signal) => BigNumber.modExpBatch([], { signal })],
  [
    'failed',
    (signal) => BigNumber.modExpBatch([job], { signal, onProgress: fail }).catch(() => {}),
  ],
  ['found a prime', (signal) => n(4).nextPrimeAsync({ signal })],
  ['made an account', (signal) => srp6.battleNetV1.register('a', 'b', { signal })],
])('a signal whose last call has %s', (_, use) => {
  test('aborts the next call at once, and is left with no listener', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    await use(signal);
    const next = n(4).modExpAsync(13, 497, { signal });
    controller.abort('why');
    // No chunk can have ended yet, so the call wins this race only if the abort has rejected it.
    await expect(Promise.race([next, 'still waiting'])).rejects.toBe('why');
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('still aborts a call that started earlier', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    let held;
    jest.spyOn(addon, 'modExpChunk').mockImplementationOnce((...args) => (held = args));
    const earlier = n(4).modExpAsync(13, 497, { signal });
    await use(signal);
    controller.abort('why');
    const outcome = await Promise.race([earlier, 'still waiting']).catch(String);
    addon.modExpChunk(...held);
    expect(outcome).toBe('why');
  });
});

test('a batch is cut into the same chunks after others have run, or were aborted', async () => {
  const { calls } = jest.spyOn(addon, 'modExpChunk').mock;
  const jobs = Array(700).fill(job);
  async function chunkSizes() {
    // Wait until the chunks that are still running have ended.
    for (let i = 0; i < 3; i++) await n(4).modExpAsync(13, 497);
    calls.length = 0;
    await BigNumber.modExpBatch(jobs);
    return calls.map(([operands]) => operands.length / 3);
  }
  const first = await chunkSizes();
  const controller = new AbortController();
  const aborted = BigNumber.modExpBatch(Array(9000).fill(job), { signal: controller.signal });
  controller.abort();
  await aborted.catch(() => {});
  expect(await chunkSizes()).toEqual(first);
});

test.each([
  ['fromBase64Url', BigNumber.fromBase64Url, 'AQ\nAB', ['AQAB AQAB', 'AQABAQAB=', 'AQAB']],
  ['fromHex', BigNumber.fromHex, '01:00:01', ['01:02:03:4:05', 'ff:ff:ff:ff', 'xyz']],
  ['an error of fromHex', BigNumber.fromHex, '1:0:1', ['01:02:03:04:5']],
  [
    'parse',
    ([text, radix]) => BigNumber.parse(text, radix),
    ['19', 9],
    [
      ['19', 10],
      ['1z', 9],
    ],
  ],
  ['toBytesLE', (value) => n(value).toBytesLE(4), 1, [2 ** 32, 2 ** 32 - 1]],
  ['BN_hex2bn', raw.BN_hex2bn, '1', ['ffffffff', 'z']],
  ['modInverse', (modulus) => n(3).modInverse(modulus), 7, [6, 0]],
  ['a limit', (bits) => n(2).modExp(2n ** BigInt(bits), 7), 40_000, [70_000, 9000]],
])('%s answers the same after other input', (_, call, input, others) => {
  const outcomeOf = (given) => {
    try {
      return call(given);
    } catch (error) {
      return error.message;
    }
  };
  const first = outcomeOf(input);
  for (const other of others) {
    outcomeOf(other);
    expect(outcomeOf(input)).toEqual(first);
  }
});

test("a generator's table is not used for another base or another modulus", () => {
  const exponent = seeded(1, 128);
  const [first, second] = [1, 2].map((seed) => seeded(seed, 128) | 1n);
  const uses = [
    [7n, first],
    [5n, first],
    [5n, second],
    [7n, first],
  ];
  for (const [base, modulus] of uses) {
    const results = new Set(
      Array.from({ length: 70 }, () => n(base).modExp(exponent, modulus).toBigInt()),
    );
    expect([...results]).toEqual([modExp(base, exponent, modulus)]);
  }
});

test.each(['classic', 'battleNetV1'])('%s logs one account in again and again', async (name) => {
  const variant = srp6[name];
  const row = await variant.register('a', 'b');
  for (const password of ['b', 'wrong', 'b']) {
    const server = await variant.startLogin('a', row);
    const client = await variant.answerChallenge('a', password, server);
    const result = await server.verify(client.publicKey, client.proof);
    expect(result !== null).toBe(password === 'b');
    // Unlike the server, the client may call verify more than once.
    expect([client.verify(client.proof), client.verify(result?.serverProof)]).toEqual([
      null,
      result?.sessionKey ?? null,
    ]);
  }
});

test.each(['1.12', '2.4.3', '3.3.5', '5.4.8'])(
  'a %s cipher shares no state, and a throw changes none',
  (version) => {
    const cipher = () => headerCipher(Buffer.alloc(40, 'key'), { version, side: 'client' });
    const whole = cipher().encrypt([1, 2, 3, 4]);
    const used = cipher();
    const start = used.encrypt([1, 2]);
    expect(() => used.encrypt([3, 256])).toThrow('bytes[1]');
    cipher().encrypt([5, 6, 7]);
    expect(Buffer.concat([start, used.encrypt([3, 4])])).toEqual(whole);
  },
);

test('a second parity check gives the same report', async () => {
  const port = { BN_bin2bn: (bytes) => BigInt(bytes.fill(0).length), BN_rshift: (a) => a };
  const check = async () => JSON.stringify(await checkParity(port, { cases: 30 }));
  expect(await check()).toBe(await check());
});
