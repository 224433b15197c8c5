// The addon in worker threads, and when a worker or the process ends while work is running.
import { seeded } from '../support/arbitraries';
import { printed, runScript } from '../support/child';
import { modExp } from '../support/model';
import { sized, thinned } from '../support/sweeps';

const inWorker = (script) =>
  `new (require('node:worker_threads').Worker)(${JSON.stringify(`
  const { parentPort } = require('node:worker_threads');
  const { BigNumber } = require('openssl-bignumber');
  ${script}`)}, { eval: true })`;

/** A script that keeps every kind of async work running. */
const IN_FLIGHT = `
  const modulus = (1n << 1023n) + 1n;
  const again = () => BigNumber.modExpBatch(Array(40).fill({ base: 3, exponent: modulus, modulus })).then(again);
  again();
  new BigNumber(modulus).isProbablePrimeAsync();
  BigNumber.generatePrimeAsync(256);
  // This one would run for days.
  BigNumber.generatePrimeAsync(4096, { safe: true });
  // Each kind of call, aborted at a random moment, again and again.
  for (const start of [
    (options) => new BigNumber(3).modExpAsync(modulus, modulus, options),
    (options) => BigNumber.modExpBatch(Array(99).fill({ base: 3, exponent: modulus, modulus }), options),
    (options) => new BigNumber(2n ** 1279n - 1n).isProbablePrimeAsync(options),
    (options) => new BigNumber(modulus).nextPrimeAsync(options),
    (options) => BigNumber.generatePrimeAsync(512, { ...options, safe: true, add: 12n, rem: 11n }),
  ]) {
    const repeat = () => start({ signal: AbortSignal.timeout(Math.floor(Math.random() * 8)), onProgress() {} })
      .catch((error) => { if (error.name !== 'TimeoutError') throw error; })
      .then(repeat);
    repeat();
  }`;

test('four workers at once each get right answers', () => {
  const moduli = Array.from({ length: 12 }, (_, i) => seeded(i, i % 2 ? 256 : 1024) | 1n);
  const sum = moduli.reduce((total, m) => total + modExp(7n, m - 2n, m), 0n) * 81n;
  const worker = inWorker(`
    const jobs = [${moduli.map((m) => `${m}n`)}].map((modulus) => ({ base: 7, exponent: modulus - 2n, modulus }));
    const batch = BigNumber.modExpBatch(jobs);
    const sum = new BigNumber();
    for (const { exponent, modulus } of jobs) {
      for (let i = 0; i < 80; i++) sum.addAssign(new BigNumber(7).modExp(exponent, modulus));
    }
    batch.then((results) => parentPort.postMessage(String(results.reduce((a, b) => a.add(b), sum))));`);
  const script = `for (let i = 0; i < 4; i++) ${worker}.on('message', console.log);`;
  expect(runScript(script)).toEqual(printed(Array(4).fill(sum).join('\n')));
});

test.each(
  thinned(
    [
      ['work on the pool', IN_FLIGHT],
      [
        'a loop of native calls',
        'for (const m = (1n << 255n) + 1n; ; ) new BigNumber(7).modExp(m, m).toBytesLE(32);',
      ],
      ['a loop of calls that fail', 'for (;;) try { new BigNumber(2).modInverse(4); } catch {}'],
      [
        'a loop of raw calls',
        "for (const raw = require('openssl-bignumber/openssl'); ; ) raw.BN_div(raw.BN_hex2bn(raw.BN_bn2hex(9n)).value, 2n);",
      ],
      [
        'a loop that loads the addon',
        "for (const path = require('node-gyp-build').resolve('.'); ; ) process.dlopen({ exports: {} }, path);",
      ],
    ],
    3,
  ),
)('a worker can be terminated during %s', (_, work) => {
  const script = `
    (async () => {
      for (let i = 0; i < 20; i += ${sized(12, 1)}) {
        const worker = ${inWorker(`parentPort.postMessage('started'); ${work}`)};
        await require('node:events').once(worker, 'message');
        await require('node:timers/promises').setTimeout(Math.random() * 5 * i);
        await worker.terminate();
      }
      console.log(String(await new BigNumber(4).modExpAsync(13, 497)));
    })();`;
  expect(runScript(script)).toEqual(printed('445'));
});

test.each(
  thinned(
    [
      ['the process exits', `${IN_FLIGHT} setTimeout(() => process.exit(7), Math.random() * 500);`],
      ['the process exits at once', `${IN_FLIGHT} process.exit(7);`],
      [
        'the process exits while a worker is busy',
        `${inWorker(`${IN_FLIGHT} parentPort.postMessage(0);`)}.on('message', () => process.exit(7));`,
      ],
      [
        'a worker exits',
        `${inWorker(`${IN_FLIGHT} process.exit(7);`)}.on('exit', (code) => (process.exitCode = code));`,
      ],
    ],
    3,
  ),
)('%s cleanly with work in flight', (_, script) => {
  expect(runScript(script)).toEqual({ status: 7, stdout: '', stderr: '' });
});
