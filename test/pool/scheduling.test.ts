// The scheduler: which calls share a chunk, which wait for which, and how an abort stops work. The
// tests count chunks and never measure time, so that a busy machine cannot make them fail.
import { AsyncLocalStorage } from 'node:async_hooks';
import events, { getEventListeners } from 'node:events';
import os from 'node:os';
import { setImmediate as tick } from 'node:timers/promises';
import { BigNumber } from 'openssl-bignumber';
import {
  BN_get_rfc3526_prime_2048,
  BN_get_rfc3526_prime_3072,
  BN_get_rfc3526_prime_4096,
  BN_mod_exp,
  OpenSSLError,
} from 'openssl-bignumber/openssl';
import { addon } from '../../lib/core/addon';
import { modExpOnPool } from '../../lib/pool/mod-exp';
import { millerRabinRounds, PrimeWork } from '../../lib/pool/primes';
import { poolSize, usableThreads } from '../../lib/pool/scheduler';
import { seeded } from '../support/arbitraries';
import { printed, runScript } from '../support/child';
import { failure } from '../support/errors';
import { sized, sweep } from '../support/sweeps';

const n = (value) => new BigNumber(value);
const jobOf = (bits, seed = 0) => ({
  base: seeded(seed, bits - 1),
  exponent: seeded('e', bits),
  modulus: seeded('m', bits) | 1n,
});
const call = ({ base, exponent, modulus }, options?) =>
  n(base).modExpAsync(exponent, modulus, options);
const expected = ({ base, exponent, modulus }) => n(BN_mod_exp(base, exponent, modulus));
const CONCURRENCY = 2 * usableThreads();
const BIG_PRIME = n(BN_get_rfc3526_prime_4096());

/**
 * The first argument of every chunk that has started. For modExpChunk, that is the list of
 * operands.
 */
let chunks;
/** How many chunks are running now. */
let running = 0;
const untilIdle = async () => {
  while (running > 0) await tick();
};

beforeEach(() => {
  chunks = [];
  for (const name of ['modExpChunk', 'primeTestChunk', 'primeScanChunk', 'primeSearchChunk']) {
    const real = addon[name];
    jest.spyOn(addon, name).mockImplementation((...args) => {
      chunks.push(args[0]);
      running++;
      real(...args.slice(0, -1), (...results) => {
        running--;
        args.at(-1)(...results);
      });
    });
  }
});

afterEach(async () => {
  await untilIdle();
  jest.restoreAllMocks();
  // After every test, the scheduler must still start as many chunks at once as its limit allows.
  const start = jest.spyOn(addon, 'modExpChunk');
  const pending = Array.from({ length: CONCURRENCY + 1 }, () => n(4).modExpAsync(13, 497));
  expect(start).toHaveBeenCalledTimes(CONCURRENCY);
  start.mockRestore();
  await Promise.all(pending);
});

test('below the concurrency limit, a call starts its work before it returns', async () => {
  const pending = call(jobOf(256));
  expect(chunks).toHaveLength(1);
  await pending;
});

test('calls made at once share chunks', async () => {
  const jobs = Array.from({ length: 2000 }, (_, i) => jobOf(256, i));
  expect(await Promise.all(jobs.map((job) => call(job)))).toEqual(jobs.map(expected));
  expect(chunks.length).toBeLessThan(50 + 10 * usableThreads());
});

test('calls from different ticks share chunks while all threads are busy', async () => {
  // The chunks are held back, so that the scheduler stays at its limit however fast the machine is.
  const held = [];
  const spy = jest.spyOn(addon, 'modExpChunk');
  const start = spy.getMockImplementation();
  spy.mockImplementation((...args) => held.push(args));
  const jobs = Array.from({ length: CONCURRENCY + 4 }, (_, i) => jobOf(256, i));
  const pending = [];
  for (const job of jobs) {
    pending.push(call(job));
    await tick();
  }
  spy.mockImplementation(start);
  for (const args of held) start(...args);
  expect(await Promise.all(pending)).toEqual(jobs.map(expected));
  // The four calls that waited are divided among the threads, in pairs.
  const shared = usableThreads() === 1 ? [4] : [2, 2];
  expect(chunks.map(({ length }) => length / 3)).toEqual([
    ...Array(CONCURRENCY).fill(1),
    ...shared,
  ]);
});

test.each([
  [
    'a batch of jobs of its size',
    (signal) => [BigNumber.modExpBatch(Array(200_000).fill(jobOf(256)), { signal })],
  ],
  [
    'many longer calls',
    (signal) => Array.from({ length: 3000 }, () => call(jobOf(2048), { signal })),
  ],
  ['long jobs', (signal) => [BigNumber.modExpBatch(Array(100).fill(jobOf(4096)), { signal })]],
  [
    'prime searches',
    (signal) => [1, 2, 3, 4].map(() => BigNumber.generatePrimeAsync(4096, { safe: true, signal })),
  ],
])('a short call does not wait for %s', async (_, start) => {
  const controller = new AbortController();
  const others = Promise.allSettled(start(controller.signal));
  expect(await call(jobOf(256))).toEqual(expected(jobOf(256)));
  controller.abort();
  expect((await others).at(-1).status).toBe('rejected');
});

test('every chunk of a batch has an even number of jobs, so that all can be paired', async () => {
  const jobs = Array.from({ length: 14 * usableThreads() }, (_, i) => jobOf(1024, i));
  expect(await BigNumber.modExpBatch(jobs)).toEqual(jobs.map(expected));
  expect(chunks.filter(({ length }) => length % 6 !== 0)).toEqual([]);
});

test("one job's failure rejects only its own promise", async () => {
  // The public methods refuse a zero modulus, so this calls the layer below them.
  const pending = Array.from({ length: 40 }, (_, i) =>
    modExpOnPool([4n, 13n, i === 30 ? 0n : 497n], {}, String),
  );
  const outcomes = (await Promise.allSettled(pending)).map(
    ({ value, reason }) => value ?? `${reason.name} ${reason.message.split(':')[0]}`,
  );
  expect(outcomes).toEqual(Array(40).fill('445').with(30, 'OpenSSLError BN_mod_exp'));
  expect(chunks.length).toBeLessThan(40);
});

describe.each([
  ['modExpAsync', (options) => call(jobOf(4096), options), (options) => call(jobOf(64), options)],
  [
    'modExpBatch',
    (options) => BigNumber.modExpBatch(Array(50_000).fill(jobOf(1024)), options),
    (options) => BigNumber.modExpBatch([], options),
  ],
  [
    'isProbablePrimeAsync',
    (options) => BIG_PRIME.isProbablePrimeAsync(options),
    (options) => n(1).isProbablePrimeAsync(options),
  ],
  [
    'nextPrimeAsync',
    (options) => BIG_PRIME.nextPrimeAsync(options),
    (options) => n(0).nextPrimeAsync(options),
  ],
  [
    'generatePrimeAsync',
    (options) => BigNumber.generatePrimeAsync(4096, { safe: true, ...options }),
    (options) => BigNumber.generatePrimeAsync(64, options),
  ],
])('%s', (method, slow, quick) => {
  test('starts nothing if the signal has aborted', async () => {
    for (const start of [slow, quick])
      await expect(start({ signal: AbortSignal.abort('why') })).rejects.toBe('why');
    expect(chunks).toEqual([]);
  });

  test('rejects while its chunks still run, starts no more, and leaves no listener', async () => {
    const controller = new AbortController();
    const pending = slow({ signal: controller.signal });
    const started = chunks.length;
    controller.abort('why');
    await expect(pending).rejects.toBe('why');
    expect(running).toBeGreaterThan(0);
    await untilIdle();
    await tick();
    expect([chunks.length, getEventListeners(controller.signal, 'abort')]).toEqual([started, []]);
  });

  test('rejects even if an earlier listener stops the abort event', async () => {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    const pending = slow({ signal: controller.signal });
    controller.abort('why');
    await expect(pending).rejects.toBe('why');
    expect(running).toBeGreaterThan(0);
  });

  test('rejects after a chunk if the signal aborts without an event', async () => {
    const signal = {
      aborted: false,
      reason: 'why',
      addEventListener() {},
      removeEventListener() {},
    };
    const pending = slow({ signal });
    signal.aborted = true;
    await expect(pending).rejects.toBe('why');
  });

  test.each(['addEventListener', 'removeEventListener', 'aborted'])(
    "rejects with what the signal's %s throws",
    async (key) => {
      const fault = () => {
        throw new Error('broken');
      };
      const signal = { aborted: false, addEventListener() {}, removeEventListener() {} };
      if (key !== 'aborted') signal[key] = fault;
      const pending = (key === 'aborted' ? slow : quick)({ signal });
      if (key === 'aborted') Object.defineProperty(signal, key, { get: fault });
      await expect(pending).rejects.toThrow('broken');
    },
  );

  test('shares one listener among many calls, until the last ends', async () => {
    const { signal } = new AbortController();
    const pending = Array.from({ length: 30 }, () => quick({ signal }));
    expect(getEventListeners(signal, 'abort').length).toBeLessThanOrEqual(1);
    await Promise.all(pending);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test.each([
    [{ signal: new AbortController() }, 'options.signal'],
    [{ signal: { aborted: false, addEventListener() {} } }, 'options.signal'],
    [{ signal: new EventTarget() }, 'options.signal'],
    [{ signal: { aborted: false, removeEventListener() {} } }, 'options.signal'],
    [{ onProgress: 1 }, 'options.onProgress'],
    [AbortSignal.abort(), 'options must be { signal }'],
  ])('refuses wrong options (%#)', async (options, label) => {
    await expect(quick(options)).rejects.toEqual(failure('INVALID_TYPE', `${method}: ${label}`));
  });
});

test('an abort does not affect the other calls in the same chunk', async () => {
  const controller = new AbortController();
  const pending = Array.from({ length: 600 }, (_, i) =>
    call(jobOf(256), i % 2 ? { signal: controller.signal } : {}),
  );
  controller.abort('why');
  const outcomes = (await Promise.allSettled(pending)).map(({ value, reason }) => value ?? reason);
  expect(outcomes).toEqual(pending.map((_, i) => (i % 2 ? 'why' : expected(jobOf(256)))));
});

test('an abort works where Node has no addAbortListener', async () => {
  const { addAbortListener } = events;
  const controller = new AbortController();
  events.addAbortListener = undefined;
  const pending = call(jobOf(4096), { signal: controller.signal });
  events.addAbortListener = addAbortListener;
  controller.abort('why');
  await expect(pending).rejects.toBe('why');
  expect(running).toBe(1);
});

test('a chunk that cannot start fails only its own calls', async () => {
  const fault = () => {
    throw new Error('broken');
  };
  jest.spyOn(addon, 'modExpChunk').mockImplementationOnce(fault);
  await expect(call(jobOf(64))).rejects.toThrow('broken');
  expect(await call(jobOf(64))).toEqual(expected(jobOf(64)));
});

test('a prime call that fails in OpenSSL rejects with an OpenSSLError', async () => {
  // The public methods refuse a size of one bit, so this calls the layer below them.
  const error = await PrimeWork.run(1, {}, (work) => work.search({ bits: 1, safe: false })).catch(
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(OpenSSLError);
  expect(error.message).toBe('BN_generate_prime_ex: bits too small');
});

test('no timer is needed, whatever the sizes in a batch', async () => {
  jest.useFakeTimers();
  const jobs = [64, 4096, 256, 64].map((bits) => jobOf(bits));
  const results = await Promise.all([
    BigNumber.modExpBatch(jobs),
    n(2n ** 64n).nextPrimeAsync(),
  ]).finally(jest.useRealTimers);
  expect(results).toEqual([jobs.map(expected), n(2n ** 64n + 13n)]);
});

test('short jobs still share chunks when their batch also has a long job', async () => {
  await BigNumber.modExpBatch([jobOf(4096), ...Array(1000).fill(jobOf(64))]);
  expect(chunks.length).toBeLessThan(10 + 10 * usableThreads());
});

test.each(['exponent', 'base'])(
  "a job's queue does not reveal the length of its %s in bits",
  async (key) => {
    // These sizes put the cost of a job right at the edge between two queues.
    const [job, bits] = {
      exponent: [{ ...jobOf(256), base: 7n }, 256],
      base: [{ ...jobOf(192), exponent: seeded(1, 320) }, 128],
    }[key];
    const chunkSizesFor = async (bitsOf) => {
      chunks = [];
      await BigNumber.modExpBatch(
        Array.from({ length: 64 }, (_, i) => ({ ...job, [key]: seeded(i, bitsOf(i)) })),
      );
      return chunks.map(({ length }) => length / 3);
    };
    expect(await chunkSizesFor((i) => bits - i)).toEqual(await chunkSizesFor(() => bits));
  },
);

test('each long job of a batch has a chunk to itself', async () => {
  await BigNumber.modExpBatch([64, 3072, 64, 3072, 3072, 64].map((bits) => jobOf(bits)));
  const long = chunks.filter((operands) => operands.includes(jobOf(3072).modulus));
  expect(long.map(({ length }) => length / 3)).toEqual([1, 1, 1]);
});

test('null is accepted in place of options', async () => {
  expect(await call(jobOf(64), null)).toEqual(expected(jobOf(64)));
});

test('long chunks can use one thread fewer than the pool has', () => {
  jest.spyOn(os, 'availableParallelism').mockReturnValue(2000);
  jest.isolateModules(() => {
    const scheduler = jest.requireActual('../../lib/pool/scheduler');
    const threads = poolSize(process.env.UV_THREADPOOL_SIZE);
    expect([scheduler.usableThreads(), scheduler.usableThreads(1)]).toEqual([
      threads,
      threads - 1 || 1,
    ]);
  });
});

test('modExpBatch works as the callback of Array#map', async () => {
  expect(await Promise.all([[], [jobOf(64)]].map(BigNumber.modExpBatch))).toEqual([
    [],
    [expected(jobOf(64))],
  ]);
});

describe.each([
  ['a batch', (options) => BigNumber.modExpBatch(Array(2000).fill(jobOf(256)), options)],
  ['a search', (options) => BigNumber.generatePrimeAsync(512, options)],
  ['a scan', (options) => n(seeded(1, 1024)).nextPrimeAsync(options)],
])('onProgress of %s', (_, start) => {
  test('rises to 1', async () => {
    const fractions = [];
    await start({ onProgress: ({ done, total }) => fractions.push(done / total) });
    await untilIdle();
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions[0] < 1, fractions.indexOf(1)]).toEqual([true, fractions.length - 1]);
  });

  test("runs in its caller's async context", async () => {
    const storage = new AsyncLocalStorage();
    const seen = ['a', 'b', 'c'].map(async (name) => {
      const stores = new Set();
      await storage.run(name, start, { onProgress: () => stores.add(storage.getStore()) });
      return [...stores];
    });
    expect(await Promise.all(seen)).toEqual([['a'], ['b'], ['c']]);
    storage.disable();
  });

  test('rejects the call if it throws, and is not called again', async () => {
    const onProgress = jest.fn(() => {
      throw new Error('no terminal');
    });
    await expect(start({ onProgress })).rejects.toThrow('no terminal');
    await untilIdle();
    expect(onProgress).toHaveBeenCalledTimes(1);
  });
});

describe('a prime test in chunks', () => {
  async function expectAllRounds(bits, p) {
    const whole = await new Promise((resolve) =>
      addon.primeTestChunk(2 ** 31 - 1, p, (_, result) => resolve(result)),
    );
    expect(whole).toEqual([1, millerRabinRounds(bits), p]);

    let rounds = 0;
    const spy = jest.spyOn(addon, 'primeTestChunk');
    const start = spy.getMockImplementation();
    spy.mockImplementation((time, candidate, done) =>
      start(time, candidate, (error, result) => {
        rounds += result[1];
        done(error, result);
      }),
    );
    expect(await n(p).isProbablePrimeAsync()).toBe(true);
    expect(rounds).toBeGreaterThanOrEqual(millerRabinRounds(bits));
  }

  const TITLE = 'at %i bits runs as many rounds as one BN_check_prime';
  test.each([[2048, BN_get_rfc3526_prime_2048()]])(TITLE, expectAllRounds);
  sweep.each([
    [2203, 2n ** 2203n - 1n],
    [3072, BN_get_rfc3526_prime_3072()],
  ])(TITLE, expectAllRounds);

  test('has twice the rounds above 2048 bits', () => {
    expect([2048, 2049].map(millerRabinRounds)).toEqual([64, 128]);
  });

  test('detects a composite that passes its first round', async () => {
    // The composite p(2p - 1) passes a round for a quarter of all bases. With a time limit of zero,
    // each chunk runs only one round.
    const p = 2n ** 64n + 4311n;
    expect([p % 4n, n(p).isProbablePrime(), n(2n * p - 1n).isProbablePrime()]).toEqual([
      3n,
      true,
      true,
    ]);
    const spy = jest.spyOn(addon, 'primeTestChunk');
    const start = spy.getMockImplementation();
    spy.mockImplementation((_, ...rest) => start(0, ...rest));
    for (let i = 0; i < 200; i++)
      expect(await n(p * (2n * p - 1n)).isProbablePrimeAsync()).toBe(false);
    expect(chunks.length).toBeGreaterThan(200);
  });

  test('a search starts as many chunks as the concurrency limit allows', async () => {
    const pending = BigNumber.generatePrimeAsync(256);
    expect(chunks).toHaveLength(CONCURRENCY);
    await pending;
  });

  test('a search for a large prime counts as long work', async () => {
    const controller = new AbortController();
    const pending = BigNumber.generatePrimeAsync(4096, { signal: controller.signal });
    expect(chunks).toHaveLength(usableThreads(1));
    controller.abort('why');
    await expect(pending).rejects.toBe('why');
  });
});

test.each([
  [undefined, 4],
  ['0', 1],
  ['', 1],
  ['abc', 1],
  ['0x8', 1],
  [' 3', 3],
  ['2.9', 2],
  ['1e2', 1],
  ['6 threads', 6],
  ['-1', 1024],
  ['9999', 1024],
])('UV_THREADPOOL_SIZE=%p is %i threads', (setting, size) => {
  expect(poolSize(setting)).toBe(size);
});

test.each(sized(['2'], ['abc', '2', '4']))(
  'file and DNS requests finish during prime searches, with a pool size of %s',
  (size) => {
    const script = `
    for (let i = 0; i < 12; i++) BigNumber.generatePrimeAsync(4096, { safe: true });
    require('node:fs/promises').stat('.')
      .then(() => require('node:dns/promises').lookup('localhost'))
      .then(() => { console.log('served'); process.exit(); });`;
    expect(runScript(script, [], { UV_THREADPOOL_SIZE: size })).toEqual(printed('served'));
  },
);

test.each(sized(['2'], ['2', '3']))('long work leaves one of %s threads free', (size) => {
  const script = `
    require('node:os').availableParallelism = () => 8;
    const modulus = (1n << 8191n) + 1n;
    const order = [];
    for (let i = 0; i < ${size}; i++) new BigNumber(3).modExpAsync(modulus, modulus).then(() => order.push('long'));
    new BigNumber(4).modExpAsync(13, 497).then(() => { console.log([...order, 'short'].join()); process.exit(); });`;
  expect(runScript(script, [], { UV_THREADPOOL_SIZE: size })).toEqual(printed('short'));
});
