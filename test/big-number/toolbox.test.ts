// The methods that the game servers' class does not have: roots, bits, primes and random numbers.
import { BigNumber } from 'openssl-bignumber';
import { addon } from '../../lib/core/addon';
import { failure } from '../support/errors';
import { isPrime } from '../support/model';

const n = (value) => new BigNumber(value);

test.each([
  [2, 'exp', [63], 9223372036854775808n],
  [2147483647, 'mul', [2147483647], 4611686014132420609n],
  [4611686014132420609n, 'asIntN', [32], 1],
  [400000, 'asIntN', [8], -128],
  [-1, 'asUintN', [8], 255],
  [5, 'asUintN', [0], 0],
  [5, 'neg', [], -5],
  [-5, 'abs', [], 5],
  [-7, 'rem', [3], -1],
  [15, 'sqrt', [], 3],
  [16, 'sqrt', [], 4],
  [-30, 'root', [3], -3],
  [1000, 'root', [2n ** 80n], 1],
  [-12, 'gcd', [18], 6],
  [0, 'gcd', [0], 0],
  [-4, 'lcm', [6], 12],
  [0, 'lcm', [0], 0],
  [-5, 'shiftRight', [1], -2],
  [-5, 'shiftRight', [2n ** 80n], 0],
  [-5, 'withBit', [1, true], -7],
  [-1, 'withBit', [0, false], 0],
  [5, 'withBit', [2 ** 40, false], 5],
  [-5, 'and', [0xff], 251],
  [-5, 'or', [4], -1],
  [-5, 'xor', [1], -6],
  [5, 'not', [], -6],
  [5, 'modAdd', [4, 7], 2],
  [4, 'modSub', [5, 7], 6],
  [-5, 'modMul', [4, -7], 1],
  [3, 'modInverse', [7], 5],
  [-3, 'modInverse', [7], 2],
  [-9, 'nextPrime', [], 2],
  [2, 'nextPrime', [], 3],
  [113, 'nextPrime', [], 127],
  [2n ** 64n, 'nextPrime', [], 2n ** 64n + 13n],
])('%p.%s(%p) is %p', (value, method, args, result) => {
  expect(n(value)[method](...args)).toEqual(n(result));
});

test.each([
  [1, 'remAssign', [0], 'DIVISION_BY_ZERO'],
  [1, 'rem', [0], 'DIVISION_BY_ZERO'],
  [1, 'divRem', [0], 'DIVISION_BY_ZERO'],
  [1, 'modAdd', [1, 0], 'DIVISION_BY_ZERO'],
  [1, 'modSub', [1, 0], 'DIVISION_BY_ZERO'],
  [1, 'modMul', [1, 0], 'DIVISION_BY_ZERO'],
  [1, 'modInverse', [0], 'DIVISION_BY_ZERO'],
  [6, 'modInverse', [9], 'NO_INVERSE'],
  [5, 'modInverse', [1], 'NO_INVERSE'],
  [3, 'modSqrt', [7], 'NO_ROOT'],
  [696, 'modSqrt', [697], 'NO_ROOT'],
  [4, 'modSqrt', [8], 'NO_ROOT'],
  [-1, 'sqrt', [], 'NO_ROOT'],
  [-1, 'root', [4], 'NO_ROOT'],
  [8, 'root', [0], 'OUT_OF_RANGE'],
  [1, 'jacobi', [4], 'OUT_OF_RANGE'],
  [1, 'jacobi', [-3], 'OUT_OF_RANGE'],
  [1, 'shiftRight', [-1], 'OUT_OF_RANGE'],
  [1, 'isBitSet', [-1], 'OUT_OF_RANGE'],
  [1, 'asIntN', [-1], 'OUT_OF_RANGE'],
  [1, 'withBit', [1], 'INVALID_TYPE'],
])('%p.%s(%p) throws %s', (value, method, args, code) => {
  expect(() => n(value)[method](...args)).toThrow(failure(code, `${method}: `));
});

test.each([
  ['modInverse', 'BN_mod_inverse'],
  ['modSqrt', 'BN_mod_sqrt'],
])(
  "%s passes on OpenSSL's other failures, and does not report them as a missing answer",
  (method, name) => {
    const spy = jest.spyOn(addon, name).mockImplementation(() => {
      throw Object.assign(new Error('malloc failure'), { code: 'ERR_BN_OPENSSL' });
    });
    expect(() => n(2)[method](7)).toThrow(failure('OPENSSL', 'malloc failure'));
    spy.mockRestore();
  },
);

describe('primes', () => {
  test("generatePrime tries again if OpenSSL's prime has too many bits", () => {
    const spy = jest.spyOn(addon, 'BN_generate_prime_ex').mockReturnValueOnce(271n);
    expect(BigNumber.generatePrime(8, { add: 30 }).getNumBits()).toBe(8);
    spy.mockRestore();
  });

  test('add and rem may be null, as in JSON', () => {
    expect(BigNumber.generatePrime(8, { add: null, rem: null }).getNumBits()).toBe(8);
  });

  test('agree with trial division from -10 to 2000', () => {
    const numbers = Array.from({ length: 2011 }, (_, i) => i - 10);
    expect(numbers.filter((value) => n(value).isProbablePrime())).toEqual(numbers.filter(isPrime));
  });

  test.each([
    ['a Carmichael number', 561n, false],
    ['a Carmichael number with large factors', 1171n * 2341n * 3511n, false],
    ['a strong pseudoprime to base 2', 2047n, false],
    ['a strong pseudoprime to bases 2 to 7', 3215031751n, false],
    ['a strong pseudoprime to bases 2 to 37', 318665857834031151167461n, false],
    ['a negative prime', -7n, false],
    ['one', 1n, false],
    ['two', 2n, true],
    ['a Mersenne prime', 2n ** 521n - 1n, true],
  ])('%s', async (_, value, verdict) => {
    expect(n(value).isProbablePrime()).toBe(verdict);
    expect(await n(value).isProbablePrimeAsync()).toBe(verdict);
  });

  test('nextPrimeAsync agrees with nextPrime', async () => {
    const starts = [
      ...Array.from({ length: 300 }, (_, i) => BigInt(i - 5)),
      1693182318746371n,
      2n ** 700n,
    ].map(n);
    expect(await Promise.all(starts.map((start) => start.nextPrimeAsync()))).toEqual(
      starts.map((start) => start.nextPrime()),
    );
    await expect(n(2n ** 16384n - 1n).nextPrimeAsync()).rejects.toEqual(
      failure('LIMIT', 'the result'),
    );
  });

  describe.each(['generatePrime', 'generatePrimeAsync'])('%s', (method) => {
    const generate = async (...args) => BigNumber[method](...args);

    test.each([2, 3, 4, 5, 8, 17, 33, 256])('makes a prime of exactly %i bits', async (bits) => {
      const prime = await generate(bits);
      expect([prime.getNumBits(), prime.isProbablePrime()]).toEqual([bits, true]);
    });

    test.each([3, 6, 7, 8, 9, 128, 256])('makes a safe prime of exactly %i bits', async (bits) => {
      const prime = await generate(bits, { safe: true });
      const verdicts = [prime.isProbablePrime(), prime.shiftRight(1).isProbablePrime()];
      expect([prime.getNumBits(), ...verdicts]).toEqual([bits, true, true]);
    });

    test.each([
      [128, { add: 12n, rem: 11n }, 11],
      [64, { add: 24, rem: n(23), safe: true }, 23],
      [256, { add: 12, rem: 11, safe: true }, 11],
      [64, { add: 10 }, 1],
      [64, { add: 4, safe: true }, 3],
      [4, { add: 2, safe: true }, 1],
      [7, { add: 30, rem: 1 }, undefined],
      [8, { add: 30, rem: 1 }, 1],
      [100, { add: 2n ** 90n + 1n, rem: 7 }, 7],
    ])('honours add and rem at exactly %i bits (%#)', async (bits, options, remainder) => {
      if (remainder === undefined) {
        await expect(generate(bits, options)).rejects.toEqual(
          failure('OUT_OF_RANGE', 'no odd prime of 7 bits'),
        );
        return;
      }
      for (let i = 0; i < 10; i++) {
        const prime = await generate(bits, options);
        const verdicts = [
          prime.isProbablePrime(),
          !options.safe || prime.shiftRight(1).isProbablePrime(),
        ];
        expect([prime.getNumBits(), prime.mod(options.add), ...verdicts]).toEqual([
          bits,
          n(remainder),
          true,
          true,
        ]);
      }
    });

    test.each([
      [[64, { rem: 3 }], 'OUT_OF_RANGE'],
      [[64, { add: 12, rem: 9 }], 'OUT_OF_RANGE'],
      [[64, { add: '12' }], 'INVALID_TYPE'],
      [[1], 'OUT_OF_RANGE'],
      [[4, { safe: true }], 'OUT_OF_RANGE'],
      [[16, { safe: 1 }], 'INVALID_TYPE'],
      [[16, true], 'INVALID_TYPE'],
    ])('refuses %j', async (args, code) => {
      await expect(generate(...args)).rejects.toEqual(failure(code, method));
    });
  });
});

describe('random values', () => {
  // Chi-squared over `cells`. The bound lets a fair source fail less than once in 10^9 runs.
  test.each([
    ['the top byte of random(256)', 256, () => BigNumber.random(256).shiftRight(248)],
    ['the low byte of random(256)', 256, () => BigNumber.random(256).and(255)],
    ['random(5)', 32, () => BigNumber.random(5)],
    ['the top byte of randomBelow', 137, () => BigNumber.randomBelow(137n << 248n).shiftRight(248)],
    ['randomBelow(3)', 3, () => BigNumber.randomBelow(3)],
  ])('%s is uniform', (_, cells, draw) => {
    const counts = Array(cells).fill(0);
    for (let i = 0; i < cells * 200; i++) counts[draw().toNumber()]++;
    const chiSquared = counts.reduce((sum, count) => sum + (count - 200) ** 2 / 200, 0);
    expect(counts).toHaveLength(cells);
    expect(chiSquared).toBeLessThan(cells + 10 * Math.sqrt(cells) + 42);
  });

  test('the smallest ranges hold only zero', () => {
    expect([BigNumber.random(0), BigNumber.randomBelow(1)]).toEqual([n(0), n(0)]);
    expect(() => BigNumber.randomBelow(0)).toThrow(failure('OUT_OF_RANGE', 'randomBelow: bound'));
  });
});
