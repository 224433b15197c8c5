// The class, the real BN_* call and a plain bigint model must all give the same answer.
import fc from 'fast-check';
import { BigNumber } from 'openssl-bignumber';
import * as raw from 'openssl-bignumber/openssl';
import { bitIndex, bytes, forAll, integer, natural, nonZero, seeded } from '../support/arbitraries';
import { failure } from '../support/errors';
import * as model from '../support/model';

const n = (value) => new BigNumber(value);
const plain = (result) => (result instanceof BigNumber ? result.toBigInt() : result);
const sign = (a) => (a < 0n ? -1n : 1n);
const bit = (i) => 1n << BigInt(i);
const WORD = 2n ** 64n - 1n;

function hexOf(a) {
  const digits = model.toBytes(a, model.byteCount(a), false).toString('hex').toUpperCase();
  return `${a < 0n ? '-' : ''}${digits || '0'}`;
}

const OPERATIONS = [
  ['add', [integer, integer], raw.BN_add, (a, b) => a + b],
  ['sub', [integer, integer], raw.BN_sub, (a, b) => a - b],
  ['mul', [integer, integer], raw.BN_mul, (a, b) => a * b],
  ['div', [integer, nonZero], (a, b) => raw.BN_div(a, b).quotient, (a, b) => a / b],
  ['rem', [integer, nonZero], raw.BN_mod, (a, b) => a % b],
  ['remAssign', [integer, nonZero], raw.BN_mod, (a, b) => a % b],
  ['mod', [integer, nonZero], raw.BN_nnmod, model.mod],
  ['exp', [integer, fc.bigInt(0n, 20n)], raw.BN_exp, (a, e) => a ** e],
  ['gcd', [integer, integer], raw.BN_gcd, model.gcd],
  ['neg', [integer], (a) => raw.BN_set_negative(a, a > 0n), (a) => -a],
  ['abs', [integer], (a) => raw.BN_set_negative(a, false), model.abs],
  ['modAdd', [integer, integer, nonZero], raw.BN_mod_add, (a, b, m) => model.mod(a + b, m)],
  ['modSub', [integer, integer, nonZero], raw.BN_mod_sub, (a, b, m) => model.mod(a - b, m)],
  ['modMul', [integer, integer, nonZero], raw.BN_mod_mul, (a, b, m) => model.mod(a * b, m)],
  ['modExp', [integer, natural, nonZero], raw.BN_mod_exp, model.modExp],
  ['shiftLeft', [integer, bitIndex], raw.BN_lshift, (a, i) => a * bit(i)],
  ['shiftRight', [integer, bitIndex], raw.BN_rshift, (a, i) => a / bit(i)],
  ['isBitSet', [integer, bitIndex], raw.BN_is_bit_set, (a, i) => (model.abs(a) & bit(i)) !== 0n],
  [
    'withBit',
    [integer, bitIndex, fc.boolean()],
    (a, i, on) => (on ? raw.BN_set_bit(a, i) : raw.BN_clear_bit(raw.BN_set_bit(a, i), i)),
    (a, i, on) => sign(a) * (on ? model.abs(a) | bit(i) : model.abs(a) & ~bit(i)),
  ],
  ['compareTo', [integer, integer], raw.BN_cmp, (a, b) => Math.sign(Number(a - b))],
  ['lt', [integer, integer], (a, b) => raw.BN_cmp(a, b) < 0, (a, b) => a < b],
  ['lte', [integer, integer], (a, b) => raw.BN_cmp(a, b) <= 0, (a, b) => a <= b],
  ['gt', [integer, integer], (a, b) => raw.BN_cmp(a, b) > 0, (a, b) => a > b],
  ['gte', [integer, integer], (a, b) => raw.BN_cmp(a, b) >= 0, (a, b) => a >= b],
  ['isZero', [integer], raw.BN_is_zero, (a) => a === 0n],
  ['isNegative', [integer], raw.BN_is_negative, (a) => a < 0n],
  ['isOdd', [integer], raw.BN_is_odd, (a) => a % 2n !== 0n],
  ['getNumBits', [integer], raw.BN_num_bits, model.bits],
  ['getNumBytes', [integer], raw.BN_num_bytes, model.byteCount],
  [
    'asDwordUnsigned',
    [integer],
    (a) => Number(raw.BN_get_word(a) % bit(32)),
    (a) => Number((model.abs(a) > WORD ? WORD : model.abs(a)) % bit(32)),
  ],
  ['asHexStr', [integer], raw.BN_bn2hex, hexOf],
  ['asDecStr', [integer], raw.BN_bn2dec, String],
  ['setQword', [integer, natural.map((w) => w & WORD)], (_, w) => raw.BN_set_word(w), (_, w) => w],
  [
    'setBinary',
    [integer, bytes, fc.boolean()],
    (_, data, little) => (little ? raw.BN_lebin2bn : raw.BN_bin2bn)(data),
    (_, data, little) => model.fromBytes(data, little),
  ],
  [
    'toByteVector',
    [integer, fc.nat(80), fc.boolean()],
    (a, size, little) =>
      (little ? raw.BN_bn2lebinpad : raw.BN_bn2binpad)(a, Math.max(size, raw.BN_num_bytes(a))),
    (a, size, little) => model.toBytes(a, Math.max(size, model.byteCount(a)), little),
  ],
];

test.each(OPERATIONS)('%s', (method, arbitraries, openssl, expected) => {
  forAll(arbitraries, (a, ...rest) => {
    const result = expected(a, ...rest);
    expect([plain(n(a)[method](...rest)), openssl(a, ...rest)]).toEqual([result, result]);
  });
});

const binary = OPERATIONS.filter(
  ([method, [, b, c]]) => (b === integer || b === nonZero) && !c && method !== 'remAssign',
);

test.each(binary)('%s with one number as both operands', (method, _, openssl, expected) => {
  forAll(
    [nonZero],
    (a) => {
      const x = n(a);
      expect([plain(x[method](x)), openssl(a, a), x]).toEqual([
        expected(a, a),
        expected(a, a),
        n(a),
      ]);
    },
    60,
  );
});

test('divRem', () => {
  forAll([integer, nonZero], (a, b) => {
    expect(n(a).divRem(b)).toEqual({ quotient: n(a / b), remainder: n(a % b) });
    expect(raw.BN_div(a, b)).toEqual({ quotient: a / b, remainder: a % b });
  });
});

test.each([
  ['setHexStr', raw.BN_hex2bn, 16],
  ['setDecStr', raw.BN_dec2bn, 10],
])('%s', (method, openssl, radix) => {
  forAll([integer, fc.nat(20)], (a, zeros) => {
    const text = a.toString(radix).replace(/^-?/, `$&${'0'.repeat(zeros)}`);
    const x = n(1);
    expect([x[method](text), x, openssl(text)]).toEqual([
      true,
      n(a),
      { value: a, consumed: text.length },
    ]);
  });
});

test('modInverse', () => {
  forAll([integer, nonZero], (a, m) => {
    if (model.gcd(a, m) === 1n && model.abs(m) > 1n) {
      const inverse = n(a).modInverse(m).toBigInt();
      expect([raw.BN_mod_inverse(a, m), model.mod(inverse, m), model.mod(a * inverse, m)]).toEqual([
        inverse,
        inverse,
        1n,
      ]);
    } else {
      expect(() => n(a).modInverse(m)).toThrow(failure('NO_INVERSE'));
      expect(() => raw.BN_mod_inverse(a, m)).toThrow(failure('OPENSSL', 'no inverse'));
    }
  });
});

// Primes that are 3 mod 4, 5 mod 8 and 1 mod 2^96: OpenSSL uses a different algorithm for each
// kind.
const prime = fc.constantFrom(
  3n,
  13n,
  17n,
  65537n,
  2n ** 127n - 1n,
  2n ** 255n - 19n,
  2n ** 224n - 2n ** 96n + 1n,
);
const legendre = (a, p) => Number(model.mod(model.modExp(a, (p - 1n) / 2n, p) + 1n, p)) - 1;

test('jacobi', () => {
  forAll([integer, prime, prime], (a, p, q) => {
    const symbol = legendre(a, p) * legendre(a, q) || 0;
    expect([n(a).jacobi(p * q), raw.BN_kronecker(a, p * q)]).toEqual([symbol, symbol]);
  });
});

test('modSqrt', () => {
  forAll([integer, prime], (a, p) => {
    if (legendre(a, p) < 0) {
      expect(() => n(a).modSqrt(p)).toThrow(failure('NO_ROOT'));
    } else {
      const root = n(a).modSqrt(p).toBigInt();
      expect([raw.BN_mod_sqrt(a, p), (root * root) % p]).toEqual([root, model.mod(a, p)]);
    }
  });
});

describe('what OpenSSL has no function for', () => {
  test('root gives the largest integer whose power is at most the value', () => {
    forAll([natural, fc.oneof(fc.bigInt(1n, 9n), fc.bigInt(10n, 5000n))], (a, degree) => {
      const root = n(a).root(degree).toBigInt();
      expect([root ** degree <= a, a < (root + 1n) ** degree]).toEqual([true, true]);
    });
  });

  test('root is exact at a perfect power, and one above and below it', () => {
    forAll(
      [fc.nat(), fc.integer({ min: 2, max: 200 }), fc.bigInt(2n, 40n)],
      (seed, bits, degree) => {
        const root = seeded(seed, bits);
        const roots = [-1n, 0n, 1n].map((offset) => n(root ** degree + offset).root(degree));
        expect(roots).toEqual([n(root - 1n), n(root), n(root)]);
      },
    );
  });

  test('lcm times gcd is the product', () => {
    forAll([integer, integer], (a, b) => {
      expect(n(a).lcm(b).mul(model.gcd(a, b))).toEqual(n(model.abs(a * b)));
    });
  });

  test("signed bytes are the shortest two's complement", () => {
    forAll([integer], (a) => {
      const data = n(a).toSignedBytesBE();
      expect(BigInt.asIntN(data.length * 8, model.fromBytes(data, false))).toBe(a);
      expect(a === 0n || BigInt.asIntN(data.length * 8 - 8, a) !== a).toBe(true);
      expect(BigNumber.fromSignedBytesLE(data.reverse())).toEqual(n(a));
    });
  });

  test('text reads back in every form', () => {
    forAll([integer, fc.integer({ min: 2, max: 36 })], (a, radix) => {
      expect(n(a).toString(radix)).toBe(a.toString(radix));
      expect([BigNumber.parse(a.toString(radix), radix), BigNumber.from(n(a).toJSON())]).toEqual([
        n(a),
        n(a),
      ]);
      expect(BigNumber.fromBase64Url(n(a).abs().toBase64Url())).toEqual(n(a).abs());
    });
  });
});
