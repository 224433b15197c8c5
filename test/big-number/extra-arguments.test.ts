// An extra argument that asks for another result is honoured or refused, and any other is ignored.
import BN from 'bn.js';
import fc from 'fast-check';
import { BigNumber, LIMITS } from 'openssl-bignumber';
import { forAll, integer } from '../support/arbitraries';
import { failure } from '../support/errors';

const number = new BigNumber(258);
const bytes = Buffer.of(1, 2);

const ORDERS = {
  LE: [
    ['le'],
    ['LE'],
    ['little'],
    ['Little-Endian'],
    ['littleEndian'],
    ['le', null],
    [16, 'le'],
    [{ endian: 'little', size: 'auto' }],
    [{ endian: 'little', size: 4 }],
    [{ endian: 'little' }],
    [{ endian: -1, size: 'auto' }],
    [{ littleEndian: true }],
  ],
  BE: [
    ['be'],
    ['BE'],
    ['big'],
    ['big-endian'],
    ['bigEndian'],
    [10, 'be'],
    [{ endian: 'big', size: 'auto' }],
    [{ endian: 1 }],
    [{ littleEndian: false }],
  ],
};
// In long.js and C#, a boolean after the bytes means "unsigned".
const NO_ORDER = [
  undefined,
  null,
  1,
  -1,
  NaN,
  {},
  true,
  false,
  'left',
  'bigint',
  'table',
  'cube',
].map((extra) => [extra]);

describe.each([
  ['BE', 'LE'],
  ['LE', 'BE'],
])('a method that ends in %s', (own, other) => {
  describe.each([
    ['fromBytes', BigNumber, bytes],
    ['fromSignedBytes', BigNumber, bytes],
    ['toBytes', number, 4],
    ['toSignedBytes', number, 4],
  ])('%s', (stem, owner, first) => {
    const call = (...extras) => owner[stem + own](first, ...extras);

    test('refuses the other order, and names the right method', () => {
      for (const extras of ORDERS[other]) {
        expect(() => call(...extras)).toThrow(failure('INVALID_TYPE', `${stem}${own}: `));
        expect(() => call(...extras)).toThrow(`; use ${stem}${other}`);
      }
    });

    test('takes its own order, and arguments that name none', () => {
      for (const extras of [...ORDERS[own], ...NO_ORDER]) expect(call(...extras)).toEqual(call());
    });
  });
});

test.each([
  [{ endian: 'little' }, true],
  [{ endian: 'little', size: 2 }, false],
  [{ endian: 'little', size: 'auto' }, false],
  ['le', false],
])("the error for %j names bignum's result only if that is big-endian", (extra, isExplained) => {
  const explanation = 'to keep it, remove the options';
  expect(() => BigNumber.fromBytesBE(bytes, extra)).toThrow(
    expect.objectContaining({
      message: (isExplained ? expect : expect.not).stringContaining(explanation),
    }),
  );
});

test.each([
  [BigNumber, 'fromBytesLE', Buffer.of(1, 2, 3, 4)],
  [BigNumber, 'fromBytesLE', [1, 2, 3, 4]],
  [BigNumber, 'fromBytesLE', new ArrayBuffer(4)],
  [number, 'toBytesLE', 4],
])("bignum's little-endian words are refused if there are several (%#)", (owner, method, first) => {
  const call = (size) => owner[method](first, { endian: 'little', size });
  expect(() => call(2)).toThrow(failure('INVALID_TYPE', 'little-endian words of 2 bytes'));
  expect([1, 4, 'auto'].map(call)).toEqual(Array(3).fill(owner[method](first)));
});

test('the methods work as callbacks, whatever the key', () => {
  const texts = Array(20).fill('258');
  const results = [
    ...[bytes, bytes].map(BigNumber.fromBytesBE),
    ...Array.from(texts, BigNumber.from),
    ...['0102', '0102'].map(BigNumber.fromHex),
    BigNumber.fromBytesBE(bytes, 'little', { little: bytes }),
    BigNumber.from('258', 'hex', { hex: '258' }),
  ];
  expect(results).toEqual(Array(26).fill(number));
});

test.each([
  ['fromHex', '0201', 'le'],
  ['parse', '0201', 16, 'le'],
  ['from', '0x0201', 'le'],
])('%s refuses little-endian text, with a hint that works', (method, ...args) => {
  const hint = "BigNumber.fromBytesLE(Buffer.from(text, 'hex'))";
  expect(() => BigNumber[method](...args)).toThrow(failure('INVALID_TYPE', hint));
  expect(BigNumber.fromBytesLE(Buffer.from('0201', 'hex'))).toEqual(number);
  expect(BigNumber[method](...args.slice(0, -1), 'be')).toEqual(new BigNumber(0x0201));
});

test.each([
  ['7', 7],
  ['17', 23],
  ['-fF', -255],
  ['0x102', 258],
  ['0b1', 177],
  [' 01:02\r\n', 258],
  [258, 258],
])("from(%j, 'hex') is %i", (value, expected) => {
  expect([BigNumber.from(value, 'hex'), BigNumber.from(value, 'HEX', 'be')]).toEqual(
    Array(2).fill(new BigNumber(expected)),
  );
});

test("from(text, 'hex') refuses text that is not hex, and little-endian text", () => {
  expect(() => BigNumber.from('0o7', 'hex')).toThrow(failure('INVALID_TEXT', 'base-16'));
  expect(() => BigNumber.from('ff', 'hex', 'le')).toThrow(failure('INVALID_TYPE', 'fromBytesLE'));
});

describe('toString', () => {
  test.each([
    [258, 16, 2, '0102'],
    [258, 16, 3, '102'],
    [-258, 16, 8, '-00000102'],
    [0, 10, 3, '000'],
    [2n ** 251n, 16, 64, `08${'0'.repeat(62)}`],
    [258, 16, 4n, '0102'],
    [258, 16, new BigNumber(4), '0102'],
    [258, 16, Symbol(), '102'],
  ])('pads %s in radix %i to a multiple of %s digits', (value, radix, padding, text) => {
    expect(new BigNumber(value).toString(radix, padding)).toBe(text);
  });

  test('pads as bn.js does', () => {
    const padding = fc.oneof(fc.nat(70), fc.constantFrom(-4, 2.5, NaN, '8', 'le', null, undefined));
    forAll([integer, fc.integer({ min: 2, max: 36 }), padding], (value, ...args) => {
      expect(new BigNumber(value).toString(...args)).toBe(new BN(String(value)).toString(...args));
    });
  });

  test('pads up to the limit', () => {
    expect(number.toString(2, LIMITS.valueBits)).toHaveLength(LIMITS.valueBits);
    for (const padding of [LIMITS.valueBits + 1, Infinity])
      expect(() => number.toString(2, padding)).toThrow(failure('LIMIT', 'toString: padding'));
  });

  test('works as a callback', () => {
    const x = new BigNumber(255);
    expect([2, 16, 10].map(x.toString, x)).toEqual(['11111111', 'ff', '255']);
  });
});
