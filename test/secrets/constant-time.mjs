// Checks that no branch and no memory address depends on a secret. scripts/test-secrets.mjs runs this
// under Valgrind, with taint.cc. "The ladder" is OpenSSL's BN_mod_exp_mont_consttime.
import { deepStrictEqual as same, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { numberOf, probe, require } from './setup.mjs';

const { BigNumber } = require('openssl-bignumber');
const srp6 = require('openssl-bignumber/srp6');
const { addon } = require('../../dist/core/addon.js');
const { modExpOnPool } = require('../../dist/pool/mod-exp.js');

const USES_BEFORE_TABLE = 64;
const n = (value) => new BigNumber(value);

async function watch(secrets, call) {
  probe.start(...secrets);
  await call();
  return probe.counts();
}

/**
 * Checks that nothing leaked, and that Valgrind tracked the secrets all the way to `results` results.
 * Returns the number of Montgomery multiplications.
 */
async function expectHidden(secrets, call, { ladders = 0, results = ladders }) {
  const { products, ...counts } = await watch(secrets, call);
  same(counts, { leaks: 0, ladders, pairs: 0, secretResults: results, skippedZeros: 0 });
  return products;
}

/** Uses a small base often enough that it gets a generator table. The exponent is short, for speed. */
function useRepeatedly(base, modulus, times = USES_BEFORE_TABLE) {
  for (let i = 0; i < times; i++) n(base).modExp(2n ** 64n, modulus);
}

test('the control: a routine that is not constant-time is reported as leaking', async () => {
  const [base, exponent, modulus] = [numberOf(1, 255), numberOf(2, 128), numberOf(3, 256)];
  for (const call of [
    () => addon.modExpPublic(base, exponent, modulus),
    () => modExpOnPool([base, exponent, modulus], {}, String, 'public'),
  ]) {
    ok((await watch([exponent], call)).leaks > 0);
  }
});

for (const bits of [256, 512, 1024, 2048]) {
  const [base, exponent, modulus] = [numberOf(1, bits - 1), numberOf(2, bits), numberOf(3, bits)];
  const job = { base, exponent, modulus };

  test(`the ladder hides the exponent and the base, at ${bits} bits`, async () => {
    await expectHidden([exponent, base], () => n(base).modExp(exponent, modulus), { ladders: 1 });
  });

  test(`the ladder hides them on the thread pool too, at ${bits} bits`, async () => {
    const call = () =>
      Promise.all([n(base).modExpAsync(exponent, modulus), BigNumber.modExpBatch([job])]);
    await expectHidden([exponent, base], call, { ladders: 2 });
  });

  test(`the generator table hides the exponent, at ${bits} bits`, async () => {
    useRepeatedly(7, modulus);
    // Memcheck does not track the top word. So this tries its lowest, a middle and its highest value,
    // and checks that the number of multiplications is the same.
    const low = BigInt.asUintN(bits - 64, exponent);
    const products = new Set();
    for (const top of [1n, 2n ** 32n, 2n ** 64n - 1n]) {
      const secret = (top << BigInt(bits - 64)) | low;
      products.add(
        await expectHidden([secret], () => n(7).modExp(secret, modulus), { results: 1 }),
      );
    }
    same([products.size, products.has(0)], [1, false]);
  });

  // These are the sizes of u in a classic and in a Battle.net login. OpenSSL's window differs for them.
  for (const uBits of [160, 256]) {
    test(`a public exponent of ${uBits} bits hides the base, also on the pool, at ${bits} bits`, async () => {
      const operands = [base, numberOf(4, uBits), modulus];
      await expectHidden([base], () => addon.modExpPublic(...operands), { results: 1 });
      await expectHidden([base], () => modExpOnPool(operands, {}, String, 'public'), {
        results: 1,
      });
    });
  }
}

// A peer chooses the factor, and OpenSSL has other routines for a short one.
for (const bits of [256, 1024, 2048]) {
  for (const factorBits of [2, bits - 64, bits - 1]) {
    test(`multiplyAdd hides its operands, at ${bits} bits with a factor of ${factorBits}`, async () => {
      // The secrets have leading zero bytes, which must not be skipped.
      const [secret, addend] = [numberOf(1, bits - 20), numberOf(2, bits - 9)];
      const call = () =>
        addon.multiplyAdd(numberOf(4, factorBits), secret, addend, numberOf(3, bits));
      await expectHidden([secret, addend], call, { results: 1 });
    });
  }
}

test('no leading zero byte of a secret is skipped on its way to bytes', async () => {
  const { skippedZeros } = await watch([], () => n(numberOf(1, 240)).toBytesLE(32));
  same(skippedZeros, 0);
});

// Valgrind has no IFMA, so OpenSSL runs a pair as two ladders. Our own code runs as it does with IFMA.
for (const bits of [1024, 2048]) {
  test(`pairing hides the exponents, at ${bits} bits`, async (t) => {
    addon.forcePairing(1);
    t.after(() => addon.forcePairing(-1));
    const [exponents, modulus] = [[numberOf(1, bits), numberOf(2, bits)], numberOf(3, bits)];
    const jobs = exponents.map((exponent) => ({ base: 256, exponent, modulus }));
    for (const call of [
      () => n(256).modExp(exponents[0], modulus),
      () => BigNumber.modExpBatch(jobs),
    ]) {
      const { leaks, pairs, secretResults } = await watch(exponents, call);
      same({ leaks, pairs, secretResults }, { leaks: 0, pairs: 1, secretResults: 2 });
    }
  });
}

for (const [name, base, exponentBits, modulus] of [
  ['the shortest secret exponent', 256, 65, numberOf(5, 256)],
  ['an exponent with more words than the modulus', 7, 257, numberOf(5, 256)],
  ['a base of 256, which may be a secret', 256, 256, numberOf(6, 256)],
  // With a table for these moduli, some products would have a zero top word, which changes the time.
  ['a modulus that is not whole words', 7, 192, numberOf(7, 255)],
  ['a modulus that makes short table entries', 7, 256, 2n ** 256n - 189n],
]) {
  test(`the ladder, and never a table, is used for ${name}`, async () => {
    useRepeatedly(base, modulus);
    const exponent = numberOf(8, exponentBits);
    await expectHidden([exponent], () => n(base).modExp(exponent, modulus), { ladders: 1 });
  });
}

test('the call that builds the table hides its exponent too', async () => {
  const [exponent, modulus] = [numberOf(1, 256), numberOf(9, 256)];
  const call = () => n(255).modExp(exponent, modulus);
  useRepeatedly(255, modulus, USES_BEFORE_TABLE - 2);
  await expectHidden([exponent], call, { ladders: 1 });
  await expectHidden([exponent], call, { results: 1 });
});

const logins = JSON.parse(readFileSync('test/data/logins.json', 'utf8'));
for (const [name, [known]] of Object.entries(logins)) {
  test(`a ${name} server hides b, v and their powers`, async (t) => {
    const hex = (text) => Buffer.from(text, 'hex');
    const read = name === 'classic' ? hex : n;
    const row = { salt: hex(known.salt), verifier: hex(known.verifier) };
    const login = async () => {
      const options = { privateKey: known.b };
      const server = await srp6[name].startLogin(known.email ?? known.username, row, options);
      ok(await server.verify(read(known.A), read(known.M1)));
    };
    // A first login shows the secrets: v, g^b, v^u and A * v^u.
    const { mock } = t.mock.method(addon, 'multiplyAdd');
    await login();
    const [[, v, gToTheB], [, vToTheU]] = mock.calls.map((call) => call.arguments);
    const secrets = [BigInt(known.b), v, gToTheB, vToTheU, mock.calls[1].result];
    const { leaks, secretResults } = await watch(secrets, login);
    // Three exponentiations and two products.
    same({ leaks, secretResults }, { leaks: 0, secretResults: 5 });
  });
}

// The logins above have 256-bit keys. A real Battle.net server draws 384-bit keys, and once it is busy
// it has a generator table for g.
for (const name of ['battleNetV1', 'battleNetV2']) {
  test(`a busy ${name} server hides a b of the size that it draws`, async () => {
    const variant = srp6[name];
    const row = await variant.register('a', 'b');
    for (let i = 0; i < USES_BEFORE_TABLE; i++) await variant.startLogin('a', row);
    const options = { privateKey: numberOf(4, 384) };
    const client = await variant.answerChallenge(
      'a',
      'b',
      await variant.startLogin('a', row, options),
    );
    const { leaks, secretResults } = await watch([options.privateKey], async () => {
      const server = await variant.startLogin('a', row, options);
      ok(await server.verify(client.publicKey, client.proof));
    });
    same({ leaks, secretResults }, { leaks: 0, secretResults: 2 });
  });
}
