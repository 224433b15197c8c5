// The methods that the game servers' BigNumber class has, and how the class behaves in JavaScript.
import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { BigNumber } from 'openssl-bignumber';
import { failure } from '../support/errors';

const n = (value) => new BigNumber(value);

describe('the constructor', () => {
  test.each([
    [[], 0n],
    [[-5], -5n],
    [[-0], 0n],
    [[2n ** 70n], 2n ** 70n],
    [[n(9)], 9n],
    [['10'], 16n],
    [[' -0Xff\n'], -255n],
    [[Uint8Array.of(1, 2), true], 0x0201n],
    [[Uint8Array.of(0xff, 2), false], 0xff02n],
  ])('reads %p as %p', (args, value) => {
    expect(new BigNumber(...args).toBigInt()).toBe(value);
  });

  test.each([
    [['12zz'], 'INVALID_TEXT', 'unexpected "z" (U+007A) at position 2'],
    [[''], 'INVALID_TEXT', 'a digit is missing'],
    [[1.5], 'OUT_OF_RANGE', 'safe integer'],
    [[2 ** 53], 'OUT_OF_RANGE', 'safe integer'],
    [[NaN], 'OUT_OF_RANGE', 'safe integer'],
    [[null], 'INVALID_TYPE', 'not null'],
    [[undefined], 'INVALID_TYPE', 'not undefined'],
    [[{ value: 1n, other: 1 }], 'INVALID_TYPE', 'value'],
    [[Uint8Array.of(1)], 'INVALID_TYPE', 'littleEndian'],
    [[Uint8Array.of(1), 'le'], 'INVALID_TYPE', 'littleEndian'],
    [[Uint16Array.of(1), true], 'INVALID_TYPE', 'Uint16Array'],
    [['10', 10], 'INVALID_TYPE', 'BigNumber.parse'],
  ])('refuses %p', (args, code, message) => {
    expect(() => new BigNumber(...args)).toThrow(failure(code, message));
  });

  test('changing a copy does not change the original', () => {
    const original = n(1);
    n(original).addAssign(1);
    n(0).assign(original).addAssign(1);
    original.abs().addAssign(1);
    expect(original).toEqual(n(1));
  });
});

describe.each([
  ['setDword', -(2n ** 31n), 2n ** 31n - 1n],
  ['setDwordUnsigned', 0n, 2n ** 32n - 1n],
  ['setQword', 0n, 2n ** 64n - 1n],
])('%s', (method, min, max) => {
  test('takes its whole range, as a bigint or a number', () => {
    expect([min, max, 77].map((value) => n(5)[method](value))).toEqual([min, max, 77].map(n));
  });

  test('refuses a value just outside its range, and keeps the old value', () => {
    const number = n(5);
    expect(() => number[method](min - 1n)).toThrow(failure('OUT_OF_RANGE', method));
    expect(() => number[method](max + 1n)).toThrow(failure('OUT_OF_RANGE', method));
    expect(number).toEqual(n(5));
  });
});

test('setBinary is unsigned, whatever the sign was', () => {
  expect(n(-1).setBinary(Uint8Array.of(0, 0x80), true)).toEqual(n(0x8000));
  expect(n(-1).setBinary(new Uint8Array(0), false)).toEqual(n(0));
  expect(n(-1).setBinary(new Uint8Array(3), true).isNegative()).toBe(false);
  expect(() => n(1).setBinary(Uint8Array.of(1))).toThrow(failure('INVALID_TYPE', 'littleEndian'));
});

test.each([
  ['setHexStr', 'FF', 255],
  ['setHexStr', ' +0xfF\r\n', 255],
  ['setHexStr', '-0X0a', -10],
  ['setHexStr', '0b1', 0xb1],
  ['setHexStr', '-0', 0],
  ['setDecStr', '\t-0012 ', -12],
  ['setDecStr', '+7', 7],
])('%s reads %j as %i', (method, text, value) => {
  const number = n(5);
  expect(number[method](text)).toBe(true);
  expect(number).toEqual(n(value));
});

test.each([
  ...['', ' ', '0x', '-', '12zz', '1.5', '--1', '- 1', '0x-1', '1 2', '1\0'].map((text) => [
    'setHexStr',
    text,
  ]),
  ...['', '0x10', 'ff', '1.5', '1e3', '1_000', '１'].map((text) => ['setDecStr', text]),
])('%s gives false for %j and leaves the value', (method, text) => {
  const number = n(5);
  expect(number[method](text)).toBe(false);
  expect(number).toEqual(n(5));
});

test.each([1, 2, 7, 8, 9, 64, 152, 256])(
  'setRand(%i) is odd and has exactly that many bits',
  (bits) => {
    for (let i = 0; i < 50; i++) {
      const number = n(-1).setRand(bits);
      expect([number.getNumBits(), number.isOdd(), number.isNegative()]).toEqual([
        bits,
        true,
        false,
      ]);
    }
  },
);

const RESULTS = [
  ['add', 7, -9, -2],
  ['sub', 7, 9, -2],
  ['mul', -7, 9, -63],
  ['div', -7, 2, -3],
  ['div', 7, -2, -3],
  ['mod', -7, 3, 2],
  ['mod', -7, -3, 2],
  ['mod', -6, 3, 0],
  ['shiftLeft', -3, 4, -48],
];

test.each([
  ...RESULTS,
  ['exp', 0, 0, 1],
  ['exp', -2, 3, -8],
  ['exp', 0, 2n ** 200n, 0],
  ['exp', 1, 2n ** 200n, 1],
  ['exp', -1, 2n ** 200n, 1],
  ['exp', -1, 2n ** 200n + 1n, -1],
  ['shiftLeft', 0, 2 ** 40, 0],
])('%s of %p and %p is %p, and changes neither', (method, a, b, result) => {
  const [left, right] = [n(a), n(b)];
  for (const operand of [right, BigInt(b), b]) expect(left[method](operand)).toEqual(n(result));
  expect([left, right]).toEqual([n(a), n(b)]);
});

test.each(RESULTS)('%sAssign changes %i by %i and returns this', (method, a, b, result) => {
  const number = n(a);
  expect(number[`${method}Assign`](b)).toBe(number);
  expect(number).toEqual(n(result));
});

test.each([
  ['assign', 6],
  ['addAssign', 12],
  ['subAssign', 0],
  ['mulAssign', 36],
  ['divAssign', 1],
  ['modAssign', 0],
  ['shiftLeftAssign', 384],
])('x.%s(x) is %i for 6', (method, result) => {
  const x = n(6);
  expect(x[method](x)).toEqual(n(result));
});

test.each([
  [4, 13, 497, 445],
  [-4, 13, 497, 52],
  [4, 13, -497, 445],
  [3, 5, 16, 3],
  [5, 0, 1, 0],
  [0, 0, 7, 1],
])('%i^%i mod %i is %i', (base, exponent, modulus, result) => {
  expect(n(base).modExp(exponent, modulus)).toEqual(n(result));
});

test.each([
  ['div', [0], 'DIVISION_BY_ZERO', 'div: other'],
  ['mod', [0n], 'DIVISION_BY_ZERO', 'mod: modulus'],
  ['divAssign', [0], 'DIVISION_BY_ZERO', 'divAssign: other'],
  ['modAssign', [n(0)], 'DIVISION_BY_ZERO', 'modAssign: modulus'],
  ['modExp', [1, 0], 'DIVISION_BY_ZERO', 'modExp: modulus'],
  ['modExp', [-1, 7], 'OUT_OF_RANGE', 'modExp: exponent'],
  ['exp', [-1], 'OUT_OF_RANGE', 'exp: exponent'],
  ['shiftLeft', [-1], 'OUT_OF_RANGE', 'shiftLeft: bits'],
  ['shiftLeftAssign', [-1], 'OUT_OF_RANGE', 'shiftLeftAssign: bits'],
  ['shiftLeftAssign', [2 ** 31], 'LIMIT', 'shiftLeftAssign: the result'],
  ['setRand', [0], 'OUT_OF_RANGE', 'setRand: bits'],
  ['addAssign', ['1'], 'INVALID_TYPE', 'addAssign: other'],
  ['assign', [], 'INVALID_TYPE', 'assign: other'],
  ['setHexStr', [255], 'INVALID_TYPE', 'setHexStr: text'],
  ['toByteVector', [-1, true], 'OUT_OF_RANGE', 'toByteVector: minSize'],
  ['toByteVector', [4], 'INVALID_TYPE', 'toByteVector: littleEndian'],
  ['toString', [37], 'OUT_OF_RANGE', 'toString: radix'],
])('%s refuses %p and leaves the value', (method, args, code, label) => {
  const number = n(5);
  expect(() => number[method](...args)).toThrow(failure(code, label));
  expect(number).toEqual(n(5));
});

test.each([
  [0, 0, 0, 0, '0', '0x00'],
  [10, 4, 1, 10, '0A', '0x0a'],
  [-10, 4, 1, 10, '-0A', '-0x0a'],
  [-128, 8, 1, 128, '-80', '-0x80'],
  [256, 9, 2, 256, '0100', '0x0100'],
  [2 ** 32 + 5, 33, 5, 5, '0100000005', '0x0100000005'],
  [2n ** 64n - 2n, 64, 8, 4294967294, 'FFFFFFFFFFFFFFFE', '0xfffffffffffffffe'],
  [2n ** 64n, 65, 9, 4294967295, '010000000000000000', '0x010000000000000000'],
])(
  '%p has %i bits, %i bytes, the dword %i, the hex %s and the JSON %s',
  (value, bits, bytes, dword, hex, json) => {
    const x = n(value);
    expect([x.getNumBits(), x.getNumBytes(), x.asDwordUnsigned()]).toEqual([bits, bytes, dword]);
    expect([x.asHexStr(), x.asDecStr(), JSON.stringify(x)]).toEqual([hex, `${value}`, `"${json}"`]);
    expect([n(hex), n(json), BigNumber.from(json)]).toEqual([x, x, x]);
    expect([x.isZero(), x.isNegative()]).toEqual([value === 0, value < 0]);
  },
);

test('compareTo gives -1, 0 or 1', () => {
  expect([-9, 5, 900].map((other) => n(5).compareTo(other))).toEqual([1, 0, -1]);
});

describe('use from JavaScript', () => {
  test('toNumber is exact or throws', () => {
    expect(n(-(2n ** 53n) + 1n).toNumber()).toBe(Number.MIN_SAFE_INTEGER);
    expect(() => n(2n ** 53n).toNumber()).toThrow(failure('DOES_NOT_FIT'));
  });

  test('text is as a bigint prints, and console.log names the class', () => {
    expect([`${n(-10)}`, n(-10).toString(16), inspect([n(-10)])]).toEqual([
      '-10',
      '-a',
      '[ BigNumber(-10) ]',
    ]);
  });

  test('< compares numbers, not text', () => {
    expect([n(9) < n(10), n(9) > n(10), n(9).valueOf()]).toEqual([true, false, 9n]);
  });

  test('equality checks tell numbers apart', () => {
    expect([n(1).equals(1n), n(1).equals(2)]).toEqual([true, false]);
    expect(n(1)).not.toEqual(n(2));
    expect(() => deepStrictEqual(n(1), n(2))).toThrow('deep-equal');
  });

  test('a number from another copy of the package is accepted as an operand', async () => {
    await jest.isolateModulesAsync(async () => {
      const other = jest.requireActual('openssl-bignumber').BigNumber;
      expect(other).not.toBe(BigNumber);
      expect(n(1).add(new other(2))).toEqual(n(3));
    });
  });

  test('an error message never contains the value', () => {
    const secret = expect.objectContaining({
      message: expect.not.stringMatching(/987654321|3ade68b1/i),
    });
    expect(() => n('987654321z')).toThrow(secret);
    expect(() => n(987654321).toBytesBE(1)).toThrow(secret);
    expect(() => n(1).modExp(-987654321, 5)).toThrow(secret);
    expect(() => n(1).add('987654321')).toThrow(secret);
  });
});
