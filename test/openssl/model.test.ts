// Compares raw functions with a plain bigint model. The functions that define a method of the class
// are in test/big-number/against-openssl.test.ts instead.
import { getDiffieHellman } from 'node:crypto';
import fc from 'fast-check';
import * as raw from 'openssl-bignumber/openssl';
import { bitIndex, bytes, forAll, integer, natural, nonZero, seeded } from '../support/arbitraries';
import { failure } from '../support/errors';
import { abs, bits, byteCount, fromBytes, isPrime, mod, modExp, toBytes } from '../support/model';
import { sized } from '../support/sweeps';

const bit = (i) => 1n << BigInt(i);
const word = natural.map((w) => BigInt.asUintN(64, w));
const divisorWord = word.filter((w) => w > 0n);
const odd = integer.map((m) => m | 1n);
const exponent = integer.map((e) => e % bit(300));
const power = (a, e, m) => modExp(a, abs(e), m);
const R = (m) => bit(64 * Math.ceil(bits(m) / 64));

const NIST = {
  192: bit(192) - bit(64) - 1n,
  224: bit(224) - bit(96) + 1n,
  256: bit(256) - bit(224) + bit(192) + bit(96) - 1n,
  384: bit(384) - bit(128) - bit(96) + bit(32) - 1n,
  521: bit(521) - 1n,
};

function mpiOf(a) {
  const body = toBytes(a, a === 0n ? 0 : Math.ceil((bits(a) + 1) / 8), false);
  if (a < 0n) body[0] |= 0x80;
  return Buffer.concat([toBytes(BigInt(body.length), 4, false), body]);
}

function twoPowers(a1, e1, a2, e2, m) {
  if (e1 === 0n && e2 === 0n) return 1n;
  if (a1 % m === 0n || a2 % m === 0n) return 0n;
  const sign = (a, e) => (a < 0n && e % 2n !== 0n ? -1n : 1n);
  return (sign(a1, e1) * sign(a2, e2) * power(abs(a1), e1, m) * power(abs(a2), e2, m)) % m;
}

test.each([
  ['BN_sqr', [integer], (a) => a * a],
  ['BN_uadd', [integer, integer], (a, b) => abs(a) + abs(b)],
  ['BN_ucmp', [integer, integer], (a, b) => Math.sign(Number(abs(a) - abs(b)))],
  ['BN_lshift1', [integer], (a) => a * 2n],
  ['BN_rshift1', [integer], (a) => a / 2n],
  ['BN_reciprocal', [nonZero, bitIndex], (m, len) => bit(len) / m],
  ['BN_is_one', [integer], (a) => a === 1n],
  ['BN_add_word', [integer, word], (a, w) => a + w],
  ['BN_sub_word', [integer, word], (a, w) => a - w],
  ['BN_mul_word', [integer, word], (a, w) => a * w],
  ['BN_div_word', [integer, divisorWord], (a, w) => ({ quotient: a / w, remainder: abs(a) % w })],
  ['BN_mod_word', [integer, divisorWord], (a, w) => abs(a) % w],
  ['BN_is_word', [integer, word], (a, w) => a === w],
  ['BN_abs_is_word', [integer, word], (a, w) => abs(a) === w],
  ['BN_num_bits_word', [word], bits],
  ['BN_mod_sqr', [integer, nonZero], (a, m) => mod(a * a, m)],
  ['BN_mod_lshift', [integer, bitIndex, nonZero], (a, n, m) => mod(a * bit(n), m)],
  ['BN_mod_lshift1', [integer, nonZero], (a, m) => mod(a * 2n, m)],
  ['BN_mod_exp_mont', [integer, exponent, odd], power],
  ['BN_mod_exp_mont_word', [word, exponent, odd], power],
  ['BN_mod_exp_recp', [integer, exponent, nonZero], power],
  ['BN_mod_exp_simple', [integer, exponent, nonZero], power],
  ['BN_mod_exp2_mont', [integer, exponent, integer, exponent, odd], twoPowers],
  [
    'BN_mod_exp_mont_consttime_x2',
    [natural, exponent, odd, natural, exponent, odd],
    (...args) => [power(...args.slice(0, 3)), power(...args.slice(3))],
  ],
  ['BN_bn2bin', [integer], (a) => toBytes(a, byteCount(a), false)],
  ['BN_bn2mpi', [integer], mpiOf],
  ['BN_native2bn', [bytes], (data) => fromBytes(data, true)],
  ['BN_bn2nativepad', [integer, fc.integer({ min: 513, max: 520 })], (a, n) => toBytes(a, n, true)],
  ...Object.entries(NIST).map(([size, p]) => [`BN_nist_mod_${size}`, [integer], (a) => mod(a, p)]),
  ...Object.entries(NIST).map(([size, p]) => [`BN_get0_nist_prime_${size}`, [], () => p]),
])('%s', (name, arbitraries, expected) => {
  forAll(arbitraries, (...args) => expect(raw[name](...args)).toEqual(expected(...args)));
});

test('BN_mod_exp_mont_consttime_x2 at the sizes where it can compute both powers at once', () => {
  for (const size of [1024, 1536, 2048]) {
    const args = [1, 2, 3, 4, 5, 6].map((seed) => seeded(seed, size) | 1n);
    expect(raw.BN_mod_exp_mont_consttime_x2(...args)).toEqual([
      power(...args.slice(0, 3)),
      power(...args.slice(3)),
    ]);
    expect(() => raw.BN_mod_exp_mont_consttime_x2(...args.with(3, -args[3]))).toThrow(
      failure('OUT_OF_RANGE', 'a2 must not be negative'),
    );
  }
});

test('BN_usub', () => {
  forAll([integer, integer], (a, b) => {
    if (abs(a) >= abs(b)) expect(raw.BN_usub(a, b)).toBe(abs(a) - abs(b));
    else expect(() => raw.BN_usub(a, b)).toThrow(failure('OUT_OF_RANGE', 'at least |b|'));
  });
});

test('BN_mask_bits', () => {
  forAll([integer, bitIndex], (a, n) => {
    if (bit(n) < R(a)) expect(raw.BN_mask_bits(a, n)).toBe(a % bit(n));
    else expect(() => raw.BN_mask_bits(a, n)).toThrow(failure('OPENSSL'));
  });
});

test('BN_mpi2bn and BN_asc2bn', () => {
  forAll([integer], (a) => {
    const hex = a.toString(16).replace(/^-?/, '$&0x');
    expect([raw.BN_mpi2bn(mpiOf(a)), raw.BN_asc2bn(`${a}`), raw.BN_asc2bn(hex)]).toEqual([a, a, a]);
  });
});

test('the functions of reduced operands', () => {
  forAll([integer, integer, bitIndex, odd.map(abs)], (x, y, n, m) => {
    const [a, b] = [mod(x, m), mod(y, m)];
    expect([
      raw.BN_mod_add_quick(a, b, m),
      raw.BN_mod_sub_quick(a, b, m),
      raw.BN_mod_lshift_quick(a, n, m),
      raw.BN_mod_lshift1_quick(a, m),
      raw.BN_to_montgomery(a, m),
      raw.BN_from_montgomery(mod(a * R(m), m), m),
      raw.BN_mod_mul_montgomery(mod(a * R(m), m), b, m),
    ]).toEqual([a + b, a - b, a * bit(n), a * 2n, a * R(m), a, a * b].map((r) => mod(r, m)));
  });
});

test.each([
  [2409, 768, 1],
  [2409, 1024, 2],
  [3526, 1536, 5],
  [3526, 2048, 14],
  [3526, 3072, 15],
  [3526, 4096, 16],
  [3526, 6144, 17],
  [3526, 8192, 18],
])('the prime of RFC %i with %i bits is that of group %i', (rfc, size, group) => {
  expect(raw[`BN_get_rfc${rfc}_prime_${size}`]()).toBe(
    fromBytes(getDiffieHellman(`modp${group}`).getPrime(), false),
  );
});

test.each([
  [1023, -1, 0],
  [1024, -1, 80],
  [2048, -1, 112],
  [3072, 200, 100],
  [7680, 158, 0],
  [15360, 600, 256],
])('BN_security_bits(%i, %i) is %i', (L, N, strength) => {
  expect(raw.BN_security_bits(L, N)).toBe(strength);
});

test('the private generator gives every value allowed, and no other', () => {
  const seen = (draw) =>
    [...new Set(Array.from({ length: 500 }, draw))].map(Number).sort((a, b) => a - b);
  expect(seen(() => raw.BN_priv_rand(4, raw.BN_RAND_TOP_ONE, raw.BN_RAND_BOTTOM_ODD))).toEqual([
    9, 11, 13, 15,
  ]);
  expect(seen(() => raw.BN_priv_rand_range(5n))).toEqual([0, 1, 2, 3, 4]);
});

test('OpenSSL_version names the OpenSSL in Node', () => {
  expect(raw.OpenSSL_version()).toContain(`OpenSSL ${process.versions.openssl}`);
});

describe('BN_generate_prime_ex with add and rem', () => {
  test.each([false, true])(
    'returns a prime or throws, for every small size, add and rem (safe: %p)',
    (safe) => {
      const fits = (p) => p % 2 === 1 && isPrime(p) && (!safe || isPrime(p >> 1));
      for (let size = 2; size <= sized(5, 7); size++) {
        const primes = Array.from(
          { length: 2 ** (size - 1) },
          (_, i) => i + 2 ** (size - 1),
        ).filter(fits);
        for (let add = 1; add < 2 ** size; add++) {
          for (let rem = 0; rem < add; rem++) {
            const make = () =>
              Number(raw.BN_generate_prime_ex(size, safe, BigInt(add), BigInt(rem)));
            // If p or (p - 1) / 2 divides add, no other prime fits add and rem. Such a request is
            // refused.
            const isAlone = (p) => add % p === 0 || (safe && add % (p === 5 ? 4 : p >> 1) === 0);
            if (primes.some((p) => p % add === rem && !isAlone(p))) {
              const p = make();
              expect([fits(p), p % add, p >= 2 ** (size - 1)]).toEqual([true, rem, true]);
            } else {
              expect(make).toThrow(RangeError);
            }
          }
        }
      }
    },
  );

  test.each([
    [false, 10n, undefined, 1n],
    [true, 4n, undefined, 3n],
    [true, 2n, undefined, 1n],
    [true, 24n, 23n, 23n],
    [false, bit(70), 3n, 3n],
    [false, bit(120), 3n, 3n],
  ])('safe: %p, add: %p, rem: %p', (safe, add, rem, remainder) => {
    const p = raw.BN_generate_prime_ex(128, safe, add, rem);
    expect([raw.BN_check_prime(p), p % add]).toEqual([true, remainder]);
  });

  test.each([
    [false, 0n, undefined, 'add must be positive'],
    [false, -4n, 1n, 'add must be positive'],
    [false, bit(128), 1n, 'no more bits'],
    [false, 4n, 4n, 'rem must be from 0'],
    [false, 4n, -1n, 'rem must be from 0'],
    [false, 12n, 9n, 'shares a factor'],
    [true, 12n, undefined, 'shares a factor'],
    [true, 4n, 1n, 'no safe prime'],
    [true, 12n, 7n, 'no safe prime'],
    [false, bit(127), 1n, 'no odd prime of 128 bits'],
  ])('refuses safe: %p, add: %p, rem: %p', (safe, add, rem, cause) => {
    expect(() => raw.BN_generate_prime_ex(128, safe, add, rem)).toThrow(
      failure('OUT_OF_RANGE', cause),
    );
  });
});
