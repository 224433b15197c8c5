// Checks that the addon leaves no secret in native memory. scripts/test-secrets.mjs runs this with
// heap.cc preloaded.
import { deepStrictEqual as same, ok, throws } from 'node:assert';
import { once } from 'node:events';
import { test } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { numberOf, probe, require } from './setup.mjs';

const { BigNumber } = require('openssl-bignumber');
const raw = require('openssl-bignumber/openssl');

const n = (value) => new BigNumber(value);
let seeds = 0;
const fresh = (bits) => numberOf(++seeds, bits);
/** What to search for: two words from the middle of a number, which no other data matches by chance. */
const traceOf = (value) => BigInt.asUintN(128, BigInt(value) >> 64n);
/** The same for a text: 16 of its characters, as a bigint. */
const traceOfText = (text) =>
  [...text.slice(8, 24)].reduceRight((word, each) => (word << 8n) | BigInt(each.charCodeAt(0)), 0n);

/** The names of the values that are in the heap. */
const found = (values, trace = traceOf) =>
  Object.keys(values).filter((name) => probe.inHeap(trace(values[name])) > 0);

/** The pool has one thread here, so all earlier work has ended when this call ends. */
async function untilPoolIsIdle() {
  await n(2).modExpAsync(3, 5);
  await tick();
}

test('the controls: a secret in a freed block and a secret on the stack are found', () => {
  const secret = fresh(4096);
  same(found({ secret }), []);
  // V8 frees the copy that it makes to divide by, and does not wipe it.
  void (fresh(8192) % secret);
  same(found({ secret }), ['secret']);
  // Node copies a short string to the stack to hash it.
  const text = fresh(256).toString(16);
  ok(probe.onStackAfter(() => require('node:crypto').hash('sha1', text), traceOfText(text)));
});

// The sizes lie on both sides of two limits where the addon changes buffers: 256 bytes for the class's
// byte conversions, and 4096 bits for all other calls.
for (const bits of [256, 1024, 2048, 2112, 4096, 4160]) {
  const modulus = fresh(bits);
  const POWERS = {
    modExp: (base, exponent) => n(base).modExp(exponent, modulus),
    'modExp with an even modulus': (base, exponent) => n(base).modExp(exponent, modulus - 1n),
    modExpAsync: (base, exponent) => n(base).modExpAsync(exponent, modulus),
    modExpBatch: async (base, exponent) =>
      (await BigNumber.modExpBatch(Array(2).fill({ base, exponent, modulus })))[0],
    BN_mod_exp_mont_consttime: (base, exponent) =>
      raw.BN_mod_exp_mont_consttime(base, exponent, modulus),
  };
  for (const [name, power] of Object.entries(POWERS)) {
    test(`${name} leaves no operand and no result, at ${bits} bits`, async () => {
      const [base, exponent] = [fresh(bits - 1), fresh(bits)];
      const result = await power(base, exponent);
      // The work is deleted after its callback returns.
      await tick();
      same(found({ base, exponent, result }), []);
    });
  }

  test(`the generator table leaves no exponent and no result, at ${bits} bits`, () => {
    for (let i = 0; i < 64; i++) n(7).modExp(2n ** 64n, modulus);
    const exponent = fresh(bits);
    same(found({ exponent, result: n(7).modExp(exponent, modulus) }), []);
    ok(!probe.onStackAfter(() => n(7).modExp(exponent, modulus), traceOf(exponent)));
  });

  test(`byte conversions leave no copy outside the caller's buffer, at ${bits} bits`, () => {
    const value = fresh(bits);
    const bytes = n(value).toBytesLE();
    same(BigNumber.fromBytesLE(bytes), n(value));
    bytes.fill(0);
    same(found({ value }), []);
    n(value).toBytesBE().fill(0);
    same(found({ value }), []);
  });

  test(`no call leaves a number on the stack, at ${bits} bits`, () => {
    const value = fresh(bits);
    const bytes = n(value).toBytesBE();
    const CALLS = {
      toBytesBE: () => n(value).toBytesBE(),
      fromBytesBE: () => BigNumber.fromBytesBE(bytes),
      'modExp, as the exponent': () => n(300).modExp(value, modulus),
      BN_is_odd: () => raw.BN_is_odd(value),
      BN_lshift1: () => raw.BN_lshift1(value >> 1n),
    };
    same(
      Object.keys(CALLS).filter((name) => probe.onStackAfter(CALLS[name], traceOf(value))),
      [],
    );
  });
}

test("a login's product and sum leave no operand and no result", () => {
  const { addon } = require('../../dist/core/addon.js');
  const [factor, secret, addend] = [fresh(2047), fresh(2047), fresh(2047)];
  const result = addon.multiplyAdd(factor, secret, addend, fresh(2048));
  same(found({ secret, addend, result }), []);
});

test('the raw binding leaves no operand and no result, also after a failure', () => {
  const [a, b, m] = [fresh(512), fresh(512), fresh(512)];
  const product = raw.BN_mul(a, b);
  const { quotient, remainder } = raw.BN_div(product, m);
  throws(() => raw.BN_div(a, 0n));
  const montgomery = raw.BN_to_montgomery(remainder, m);
  same(found({ a, b, m, product, quotient, remainder, montgomery, drawn: n(0).setRand(256) }), []);
});

test('the raw binding leaves no text, going in or out', () => {
  const [value, other] = [fresh(256), fresh(256)];
  const given = other.toString(16);
  raw.BN_hex2bn(given);
  same(found({ given, hex: raw.BN_bn2hex(value), decimal: raw.BN_bn2dec(value) }, traceOfText), []);
});

test('a prime search leaves no copy of its prime', async () => {
  const primes = {
    generatePrime: BigNumber.generatePrime(512),
    generatePrimeAsync: await BigNumber.generatePrimeAsync(512),
    nextPrime: n(fresh(512)).nextPrime(),
    nextPrimeAsync: await n(fresh(512)).nextPrimeAsync(),
  };
  await untilPoolIsIdle();
  same(found(primes), []);
});

test('work that is aborted leaves nothing either', async () => {
  const [exponent, modulus] = [fresh(1024), fresh(1024)];
  const controller = new AbortController();
  const aborted = n(300).modExpAsync(exponent, modulus, { signal: controller.signal });
  same(found({ exponent }).length, 1, 'the work holds its copy until the event loop runs');
  controller.abort();
  await aborted.catch(() => {});
  await untilPoolIsIdle();
  same(found({ exponent }), []);
});

/**
 * Everything that a cache holds about a 256-bit modulus. Each value reveals the modulus or its low
 * word.
 */
function cachedFor(modulus) {
  const reduced = (power) => raw.BN_mod_lshift(1n, power, modulus);
  return {
    modulus: traceOf(modulus),
    'R squared': traceOf(reduced(512)),
    n0: 2n ** 64n - raw.BN_mod_inverse(BigInt.asUintN(64, modulus), 2n ** 64n),
    'a table entry': BigInt.asUintN(64, reduced(256) >> 64n),
  };
}

test('a cache keeps the last eight moduli, and wipes the one that it evicts', () => {
  const modulus = fresh(256);
  const traces = cachedFor(modulus);
  for (let i = 0; i < 64; i++) n(7).modExp(2n ** 64n, modulus);
  for (let i = 0; i < 7; i++) n(7).modExp(3, fresh(256));
  same(found(traces, BigInt), Object.keys(traces));
  n(7).modExp(3, fresh(256));
  same(found(traces, BigInt), []);
});

test("a worker's caches are wiped when it ends", async () => {
  const [local, pooled] = [fresh(256), fresh(256)];
  const script = `
    const { parentPort } = require('node:worker_threads');
    const seven = new (require('openssl-bignumber').BigNumber)(7);
    seven.modExp(3, ${local}n);
    seven.modExpAsync(3, ${pooled}n).then(() => parentPort.once('message', () => {}).postMessage(''));`;
  const worker = new Worker(script, { eval: true });
  await once(worker, 'message');
  const whileRunning = found({ local, pooled });
  worker.postMessage('');
  await once(worker, 'exit');
  same([whileRunning, found({ local, pooled })], [['local', 'pooled'], []]);
});
