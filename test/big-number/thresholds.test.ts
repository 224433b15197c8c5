// Each fast path is used only up to some size. These tests try every size around that threshold,
// with the values that are hardest for the fast path. gcd.test.ts does the same for gcd.
import { createHash } from 'node:crypto';
import { BigNumber, LIMITS } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { sha1, sha256 } from '../../lib/protocol/hash';
import { seeded } from '../support/arbitraries';
import { failure } from '../support/errors';

const n = (value) => new BigNumber(value);
const ones = (bits) => (1n << BigInt(bits)) - 1n;
const from = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

test('text of every length is read exactly, in every radix', () => {
  const wrong = from(2, 36).flatMap((radix) =>
    from(1, 70)
      .flatMap((length) => [1n, 2n].map((less) => BigInt(radix) ** BigInt(length) - less))
      .filter((value) => !BigNumber.parse(value.toString(radix), radix).equals(value)),
  );
  expect(wrong).toEqual([]);
});

test.each([2n, 3n, 7n, 100n])(
  'roots of degree %i are exact, below and above the sizes where a double gives the first estimate',
  (degree) => {
    // Near the end of a double's precision, the estimate is too low for a few roots in a hundred.
    const seedsFor = (bits) => from(1, bits >= 44 && bits <= 54 ? 50 : 1);
    const wrong = from(2, 110)
      .flatMap((bits) => [
        ones(bits),
        ones(bits) + 1n,
        ...seedsFor(bits).map((i) => seeded(i, bits)),
      ])
      .filter((root) => {
        const power = n(root ** degree);
        return (
          !power.root(degree).equals(root) ||
          !power
            .sub(1)
            .root(degree)
            .equals(root - 1n)
        );
      });
    expect(wrong).toEqual([]);
  },
);

test('a number of every size in bytes is unchanged after going to OpenSSL and back', () => {
  // The thresholds are 256 bytes for the addon's scratch number, 512 for its buffer on the stack,
  // and 1024 for the scratch buffer in lib/core/buffers.ts.
  const wrong = from(1, 1040).filter((size) => {
    const value = seeded(size, 8 * size);
    const bytes = Buffer.from(value.toString(16), 'hex');
    return !(
      n(value).toBytesBE().equals(bytes) &&
      raw.BN_bn2bin(-value).equals(bytes) &&
      BigNumber.fromBytesBE(bytes).equals(value) &&
      BigNumber.fromBase64Url(bytes.toString('base64')).equals(value) &&
      raw.BN_add(-value, 0n) === -value &&
      n(1n << BigInt(8 * size)).getNumBits() === 8 * size + 1
    );
  });
  expect(wrong).toEqual([]);
});

test.each([1023, 1024, 1025])(
  "a login's hash functions are right for an input of %i bytes",
  (size) => {
    const data = Buffer.alloc(size, 'abc');
    expect([sha1, sha256].map((hash) => hash(data.subarray(0, 500), data.subarray(500)))).toEqual(
      ['sha1', 'sha256'].map((name) => createHash(name).update(data).digest()),
    );
  },
);

test('the shortcut for powers of 0, 1 and -1 is right, and is not used for other bases', () => {
  for (const base of [-2n, -1n, 0n, 1n, 2n]) {
    const exponents = from(0, 6).map(BigInt);
    expect(exponents.map((e) => n(base).exp(e))).toEqual(exponents.map((e) => n(base ** e)));
  }
  expect([2n ** 99n, 2n ** 99n + 1n].map((e) => n(-1).exp(e))).toEqual([n(1), n(-1)]);
});

test('a number is accepted or returned only if it is a safe integer', () => {
  const safe = Number.MAX_SAFE_INTEGER;
  for (const sign of [1, -1]) {
    expect(n(sign * safe).toNumber()).toBe(sign * safe);
    expect(() => n(sign * (safe + 1))).toThrow(failure('OUT_OF_RANGE'));
    expect(() =>
      n(sign * safe)
        .add(sign)
        .toNumber(),
    ).toThrow(failure('DOES_NOT_FIT'));
  }
});

test('asDwordUnsigned changes its rule at 2^64', () => {
  const values = [2n ** 64n - 2n, 2n ** 64n - 1n, 2n ** 64n, 2n ** 64n + 1n];
  expect(values.map((value) => n(value).asDwordUnsigned())).toEqual(
    values.map((value) => Number(BigInt.asUintN(32, raw.BN_get_word(value)))),
  );
});

// Small operands skip the check of the result's size.
test.each([8191, 8192, 8193, LIMITS.valueBits - 65_536, LIMITS.valueBits - 1])(
  'a number of %i bits can grow to the limit, and no further',
  (bits) => {
    const [value, spareBits] = [n(ones(bits)), LIMITS.valueBits - bits];
    expect(value.shiftLeft(spareBits).getNumBits()).toBe(LIMITS.valueBits);
    const tooLarge = failure('LIMIT', 'the result');
    expect(() => value.shiftLeft(spareBits + 1)).toThrow(tooLarge);
    expect(() => value.mul(ones(spareBits + 2))).toThrow(tooLarge);
    expect(() => n(ones(spareBits + 2)).mul(value)).toThrow(tooLarge);
  },
);
