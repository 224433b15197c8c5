// Every routine that modExp can choose gives the same result as BN_mod_exp and a bigint model.
import fc from 'fast-check';
import { BigNumber } from 'openssl-bignumber';
import { BN_mod_exp, BN_mod_exp_mont_consttime } from 'openssl-bignumber/openssl';
import { forAll, seeded } from '../support/arbitraries';
import { printed, runScript } from '../support/child';
import * as model from '../support/model';
import { sized, thinned } from '../support/sweeps';
import { describePairing } from '../support/pairing';

function expectParity(base, exponent, modulus) {
  const result = model.modExp(base, exponent, modulus);
  expect([
    new BigNumber(base).modExp(exponent, modulus).toBigInt(),
    BN_mod_exp(base, exponent, modulus),
    BN_mod_exp_mont_consttime(base, exponent, modulus),
  ]).toEqual([result, result, result]);
}

/** Uses `base` so often that the addon builds a table of its powers. */
function buildGeneratorTable(base, modulus) {
  for (let i = 0; i < 64; i++) new BigNumber(base).modExp(2n ** 64n, modulus);
}

test('more moduli than the cache holds, in any order', () => {
  const moduli = Array.from({ length: 20 }, (_, i) => seeded(i, 200 + 8 * i) | 1n);
  forAll([fc.nat(), fc.constantFrom(...moduli)], (seed, modulus) => {
    expectParity(seeded(seed, 256), seeded(seed + 1, 160), modulus);
  });
});

describePairing(() => {
  describe.each(sized([1023, 1024, 1536, 2048], [1023, 1024, 1025, 1536, 2047, 2048, 2049]))(
    'at or near a size where OpenSSL can compute two powers at once: %i bits',
    (bits) => {
      const top = 1n << BigInt(bits);

      const moduli = [
        ['an ordinary modulus', seeded(bits, bits) | 1n],
        ['a modulus of all ones', top - 1n],
        ['a modulus with few ones', top / 2n + 1n],
      ];

      test.each(thinned(moduli, bits === 1024 ? 1 : 3))('%s', (_, m) => {
        const full = seeded('exponent', bits);
        const bases = [
          0n,
          1n,
          2n,
          -2n,
          m - 1n,
          m,
          m + 1n,
          top - 1n,
          seeded(1, bits - 64),
          seeded(2, bits - 1),
          seeded(3, bits * 2),
        ];
        for (const base of thinned(bases, bits === 1024 ? 1 : 4)) expectParity(base, full, m);
        const exponents = [top - 1n, full >> 63n, full >> 64n, full << 1n];
        for (const exponent of thinned(exponents, bits === 1024 ? 1 : 4)) {
          expectParity(seeded(4, bits - 1), exponent, m);
        }
      });
    },
  );

  test('a power that is 0 mod m is 0 at a size where OpenSSL can compute two powers at once', () => {
    const modulus = 3n ** 646n;
    expect(model.bits(modulus)).toBe(1024);
    expectParity(3n, seeded(1, 1024), modulus);
    expectParity(3n ** 640n, seeded(1, 1024), modulus);
  });
});

describe('a generator that is used again and again', () => {
  test.each([
    ['the classic modulus', 0x894b645e89e1535bbdad5b8b290650530801b18ebfbf5e8fab3c82872a3e9bb7n],
    ['128 bits', seeded(1, 128) | 1n],
    ['320 bits', seeded(1, 320) | 1n],
    ['512 bits', seeded(1, 512) | 1n],
    ['1024 bits', seeded(1, 1024) | 1n],
    ['2048 bits', seeded(1, 2048) | 1n],
    ['a modulus that makes short table entries', 2n ** 256n - 189n],
    ['a modulus that is a power of the generator', 7n ** 114n],
    ['a modulus whose size is not a multiple of 64 bits', seeded(1, 250) | 1n],
  ])('%s', (_, modulus) => {
    const bits = model.bits(modulus);
    const top = 1n << BigInt(bits);
    const step = sized(33, 1);
    for (const base of [7n, 2n, 255n, 1n, 0n]) {
      // With all 100 uses, the table is built on the way.
      if (step > 1) buildGeneratorTable(base, modulus);
      for (let i = 0; i < 100; i += step)
        expectParity(base, seeded(i, 65 + ((i * 7) % (bits - 64))), modulus);
      for (const exponent of [2n ** 64n, top / 2n, top - 1n, top, top * top, 5n]) {
        expectParity(base, exponent, modulus);
      }
    }
  });
});

test("results are the same when OpenSSL may not use the processor's IFMA instructions", () => {
  const [base, exponent, modulus] = [seeded(1, 1023), seeded(2, 1024), seeded(3, 1024) | 1n];
  const script = `
    const { addon } = require('./dist/core/addon');
    console.log(addon.hasPairedPath(1024), String(new BigNumber(${base}n).modExp(${exponent}n, ${modulus}n)));`;
  expect(runScript(script, [], { OPENSSL_ia32cap: '~0:~0x200000' })).toEqual(
    printed(`false ${model.modExp(base, exponent, modulus)}`),
  );
});

test.each([576, 4096])(
  'a generator table with shared rows, at %i bits, for exponents of every length',
  (bits) => {
    const modulus = seeded(1, bits) | 1n;
    buildGeneratorTable(2n, modulus);
    for (let words = 2; words <= bits / 64; words += sized(words < 9 ? 1 : 11, 1)) {
      const exponent = seeded(words, 64 * words);
      expect(new BigNumber(2).modExp(exponent, modulus).toBigInt()).toBe(
        BN_mod_exp(2n, exponent, modulus),
      );
    }
  },
);
